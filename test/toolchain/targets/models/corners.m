// Shapes that a compiler of the target may refuse or warn of, though M allows them.
def Nothing record {};
def Only enum { one };
def Cell class[object] { var value: int; };
def Idle class[actor] {};
def Unmade class[actor] { var[state] never: int; do[open] unheard(a: float, b: Nothing) {} };

const SHARED: list{int} = list(1, 2);
const SMALLEST: int = -9223372036854775807 - 1;

external function measure(unit: string): array{double, 2};

function endless(): int { while (true) { return 1; } }
function unread(parameter: int) { var unused = 1; var written = 2; written = 3; }
function early(n: int): string {
    cases (n) { case 1, 2: return "low"; case 3: { var three = "three"; return three; } }
    if (n == 4) { if (n == 5) return "never"; return "four"; }
    return cases (n * 1s) { case 5s: "five"; otherwise: toString("x") == "y" ? "no" : "many"; };
}
function nothing() { print("-"); }

main {
    var idle = Idle();
    unread(endless());
    foreach (var n in values([1, 3, 4, 5, 6])) print(early(n));
    var flag = true;
    if (flag == false || 1 == 2 || "a" == "b" || 0 / 0 == NaN || Only.one != Only.one) print("wrong");
    cases (flag) { case true: nothing(); case false: print("wrong"); }
    cases ('é') { case 'e': print("wrong"); case 'é': nothing(); }
    cases (tuple(1, "a")) { case tuple(1, "a"): nothing(); }
    var cell: Cell = null;
    if (cell != null) print(cell.value);
    var nobody: actor = null;
    println("${nobody == idle} ${nobody} ${cell} ${Nothing()} ${Nothing() == Nothing()} ${measure("m")}");
    var mine = SHARED;
    add(mine, 3);
    var smallest: int8 = -128;
    var largest: uint32 = 4294967295;
    println("${SHARED} ${mine} ${SMALLEST} ${SMALLEST % -1} ${smallest >> 70} ${~largest} ${largest >= 0} ${-1s % 300ms}");
    println("${min(smallest, 3)} ${max(1.5 as float, 2)} ${abs(-2s)} ${3 * 1ms} ${1s / 3} ${1s / 0.3} ${round(-2.5)}");
    println(join([1s, 2ms], "+") + join(set('a', 'b'), "") + join([Only.one], ""));
    [1, 2][0];
}
