// Values are copied and objects are shared, however a target holds them.
def Tree record { label: string; kids: list{Tree}; };
def Point record { x: int; y: double; };
def Code enum { high = 9, low = -1, next };

def Named class[object] {
    var tag: string = "named";
    function describe(): string { return tag; }
};
def Left class[object] extends Named { var size: int = 1; function side(): int { return size; } };
def Right class[object] extends Named { var size: int = 2; var link: Named; };
def Both class[object] extends Left, Right {
    var size: int = 3;
    function describe(): string { return "both ${tag} ${size}"; }
};

def Link class[object] {
    var next: Link;
    var all: list{Link};
    function cut(owner: Link): int { owner.next = null; return length(all); }
};

def Base class[actor] {
    var[state] peer: Base;
    var[state] kept: list{list{int}};
    do keep(given: list{list{int}}) { kept = given; add(given[0], 9); add(kept[0], 8); println(given); }
};
def Derived class[actor] extends Base {
    var[state] extra: int = 1;
    do[on(length(prev(kept)) < length(kept))] grown { println(prev(kept)); }
};

function grow(tree: Tree): Tree { add(tree.kids, tree); return tree; }

main {
    var tree = Tree(label: "root");
    add(tree.kids, tree);
    tree.kids[0] = tree;
    add(tree.kids[0].kids, tree);
    tree.kids[0].kids[0].kids = tree.kids;
    println(grow(tree) == tree);
    println(tree);
    tree = tree.kids[0].kids[1];
    println(tree);

    var grid: array{array{int, 2}, 2};
    grid[0][1] = 5;
    var rows = values(grid);
    rows[1][0] = 6;
    foreach (var row in values(grid)) { row[0] = 7; grid[1][1]++; println(row); }
    println("${grid} ${rows} ${reverse(grid)} ${first(grid)}");

    var key = Point(x: 1, y: 0 / 0);
    var byPoint: map{Point, set{double}};
    byPoint[key] = set(0 / 0, 0 / 0, 0.0, -0.0);
    key.y = -0.0;
    byPoint[key] = set(1.0);
    foreach (var k, v in pairs(byPoint)) { k.x = 3; add(v, 4.0); println(keys(byPoint)); remove(byPoint, key); }
    println("${byPoint} ${contains(byPoint, Point(1, 0 / 0))} ${set(1, 2) == set(2, 1)}");
    var numbers: set{int};
    while (length(numbers) < 40) add(numbers, length(numbers));
    foreach (var n in values(numbers)) if (n % 3 != 1) remove(numbers, n);
    println("${numbers} ${numbers[5]} ${removeAt(numbers, 0)} ${last(numbers)} ${indexOf(numbers, 7)}");

    var small: int8 = 3;
    var places = tuple(small, small);
    var point: Point = places;
    println("${point} ${point as tuple{int, double}} ${[small] as set{double}} ${{small: 'c'} as map{int, string}}");
    println("${9 as Code} ${Code.next == Code.high} ${Code.next as int}");
    var byte: uint8 = 255;
    var wide: uint64 = 18446744073709551615;
    println("${byte >= 0} ${byte <= 255} ${~byte} ${wide >> 63} ${wide == wide} ${(byte & 1) == 2} ${wide as double}");

    var both = Both();
    var left: Left = both;
    var right: Right = both;
    var only: object = both;
    left.size += 10;
    right.link = left;
    right.tag = "changed";
    println("${right.size} ${left.side()} ${right.link.describe()} ${(only as Both).size} ${right}");

    var chain = Link();
    var count = 0;
    while (count++ < 100000) chain = Link(next: chain);
    chain.next.all = list(chain);
    println(chain.next.cut(chain));
    chain.next = chain;
    add(chain.all, chain);

    var lists = list(list(1));
    var base = Base();
    var derived: Base = Derived();
    derived.peer = base;
    base!keep(lists);
    derived!keep(lists);
    add(lists[0], 2);
}
