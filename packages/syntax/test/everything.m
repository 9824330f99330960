//! Every form of the grammar, as the printer writes it.
//!
//! It is well-formed, and not meant to be well-typed.

@model[name: "all of it"];

@target[platform: "sim", fast]{= free "text" { // with anything =};
@note("ends with =} early");
@`always`;

use units.*;
use units.Metre;

library units {
    const G: double = 9.81;

    def Metre double;
}

/// Doc of a constant,
/// on two lines.
@tunable
const[name: "top speed", min: 0] top_speed: units.Metre = -1.5e-7;
const inferred = [Infinity, -Infinity, NaN, -0.0, 1e+21, -9223372036854775808];

def[name: "Tür"] Door enum { none[hidden], Open[name: "wide open"] = 5, Shut, Gone = -1 };

def Point record {
    /// Across.
    x[name: "x axis", unit: "m"]: float = 1.0;
    tags[constant]: map{string, list{tuple{char, set{uint8}}}};
};

def Row array{int16, 3};

external function first(of: array{#T}): #T;
external function[name: "log it"] log_it(text[name: "the text"]: string);

function list(`if`: any): array{any} {
    return `list`(`if`);
}

def Base class[object] {};

@deploy[node: 2]
def Lamp class[actor, name: "desk lamp", `actor`] extends Base, Other {
    const limit: int;
    var[state, discretize: 1000] level: real = 0;
    var[input] dark: bool;
    var[region] door: Door;
    var[`state`] peer: connection = null;

    external function[resultInput: dark] isDark(): bool;

    /// Ticks.
    do[every(1500ms), internal] tick {
        // One remark
        // on two lines.

        // Another.
        level = (level + 1) * -(2) - -level % 3 << 1 & ~limit | 4 ^ 5;
        level += dark ? 1 : !dark && (true || false) ? 2 : 3;
        println("a\t\"${level + 1}\" \${not} ${{"k": "${'\''}"}["k"]} \u{0}");
        var next = cases (door) {
            case Door.Open, Door.Shut: list(1, 2)[0];
            otherwise: (level - 1) as int as uint8;
        };
        ({1: 2}.clear());
        (-1).abs();
        next = ::top_speed + ::first(set()) + mcore::length(map());
    }

    do[on(prev(level) < 1 && in(Open)), private] rise {
        if (dark) {
            level++;
        } else if (--level > 0) {
            return;
        } else {
            raise dimmed(tuple(1, 'x'));
        }
        cancel *;
        cancel tick, rise;
    }

    do[miss, open, accepts: prefixed, name: "turn on"] turn_on(to: int) {
        @trace
        const[name: "a b"] a_b: timespan = 2d;
        foreach (var k, v: int in pairs(table)) {
            cases (k) {
                case 1: continue;
                case 2:
                    // First.
                    {
                        break;
                    }
                    // Last.
                otherwise:;
            }
        }
        while (true) {}
        do {
            message.sender!hear(message.reply) with(after: 1m, deadline: 1h, sender: self, hop: 1);
        } while (false);
        peers[0]!ping with(`after`: 1);
    }
};

main {
    var lamp: Lamp = Lamp(
        level: 100000000000000000000.0,
        limit: aVeryLongNameOfAConstant + anotherVeryLongNameOfAConstant,
        dark: true
    );
}

@always[name: "in range"]{= lamp.level <= 9 =}
@reachable{= lamp.in("wide open") =}
@eventually[within: 5s]{= in(Shut) =}
@whenever[within: 5s, name: "answers"]{= lamp.dark => lamp.level > 0 =}
