/** Its first requirement is violated, and its second holds. */
export const AWKWARD_NAMES = String.raw`
def Scheduler enum { NOW, QUIET, null_ };
def Environment class[actor, name: "*/ #error \"x\" <a> & %s ??/"] {
    var other: actor;
    var[state] timeout: int;
    var[state] fault: int;
    var[state] turn: Scheduler;
    var[state] größe: bool;
    var[state] __proto__: bool;
    var[state] select: int;
    var[state] outbox: int;
    var[state] text: string;

    function settle(now: int, sender: int): int { return now + sender; }
    do[open, name: "press */ %n \\"] goto { timeout = settle(timeout, 1) % 3; other!Debug(timeout); text = "*/ ]]>\n"; }
    do[private] Debug(after: int) { fault = after; turn = Scheduler.NOW; other!debug; }
    do[private] debug { größe = !größe; __proto__ = größe; select = fault; outbox = select; assert(text != "x", "*/ // \n #endif"); }
};
def Abstract class[actor] {
    do[private] Debug(after: int) { message.sender!Debug(after); }
    do[private] debug { message.sender!debug; }
};
main {
    var init = Environment(other: linux);
    var[name: "until 2"] linux = Abstract();
}
@always[name: "9 */ <b>"]{= init.outbox < 2 || !init.__proto__ && init.größe || init.turn == Scheduler.QUIET =}
@reachable[name: "always"]{= init.timeout == 2 =}
`;

/** Fifty branches, each the `else` of the one before, on a parameter. Its requirement holds. */
export const DEEP_BRANCHES = `
def A class[actor] {
    var[state] n: int;
    function after(k: int): int {
        var found = 0;
        ${Array.from({ length: 50 }, (_, at) => `if (k == ${at}) found = k + 1;`).join(' else ')}
        return found;
    }
    do[every(1s)] step { n = after(n); }
};
main { var a = A(); }
@eventually[within: 50s]{= a.n == 50 =}
`;

/** A ring of states that one event steps through. It goes round twice, so its requirement holds. */
export function largeChart(states) {
  const arrows = Array.from(
    { length: states - 1 },
    (_, at) => `S${at} --> S${at + 1} : next [laps < 2] / odd = !odd; last = ${at % 7}`,
  );
  const checks = `S${states - 1} --> S0 : next / laps++; assert(last >= 0 || odd)`;
  return [
    '@startuml',
    '[*] --> S0',
    ...arrows,
    checks,
    'legend',
    '@always{= laps < 3 =}',
    'end legend',
    '@enduml',
    '',
  ].join('\n');
}
