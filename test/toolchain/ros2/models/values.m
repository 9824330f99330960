// Every shape of value crosses a topic, under names that ROS 2 does not allow.
const GREETING: string = "hello";

def Mood enum { None, name = 5, value = -2 };
def Point record { class: int8; float: float; Label: string; label: char; };
def Tree record { size: int; children: list{Tree}; };

def Echo class[actor] {
  var[state] count: int;

  do[name:"in"] take(envelope: uint64, lambda: string, `__x`: double, span: timespan, moods: set{Mood}, who: actor) {
    println("${envelope} ${lambda} ${`__x`} ${1.0 / `__x`} ${span} ${moods} ${who} ${message.sender} ${message.route}");
    message.sender!Envelope(map("a": [Point(class: -128, float: 0.1, label: '😀')], "": list() as array{Point}), [[true], [false, true]]);
    count += randomInt(1, 1000);
  }

  do grow(tree: Tree, pair: tuple{uint8, array{uint8}}) {
    println("${tree} ${pair}");
  }

  do[miss] grow(tree: Tree, pair: tuple{uint8, array{uint8}}) {
    println("late");
  }
}

def Asker class[actor] {
  var echo: Echo;
  var[input] level: int;

  do[open] ask(text: string) {
    var helper = Echo();
    echo!take(18446744073709551615 as uint64, text + "\u{0}\u{ffff}0'\"*/%\n", -0.0, 90s, set(Mood.value, Mood.None), helper) with(route: tuple(1, "a"));
    helper!take(0 as uint64, GREETING, 0.0 / 0.0, -1ns, set(Mood.name), self) with(after: 1ms);
    var tree = Tree(size: 2, children: list(Tree(size: 1)));
    var pair: tuple{uint8, array{uint8}} = tuple(255, [0, 7]);
    echo!grow(tree, pair);
    echo!grow(tree, pair) with(after: 2ms, deadline: 1ms);
  }

  do Envelope(points: map{string, array{Point}}, grid: array{array{bool}}) {
    println("${points} ${grid} ${level}");
  }
}

main {
  var[name:"Tür 1/../~"] first = Echo();
  var yes = Asker(echo: first);
}
