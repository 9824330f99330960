//! Names that C++, TypeScript, Python or their libraries have a use for. */ \
const NULL: int = 1;
const INT64_MAX: int = 2;
const EOF: string = "eof";
const undefined: double = 0.5;
const __LINE__: int = 3;
const model: int = 4;
const name: string = "constant";

def Object enum { delete, new, NULL, name, length, prototype, constructor, __proto__, toString, linux };
def Map record { class: int = 1; __proto__: string; constructor: Object; Map: bool; create: int = NULL; };
def Array record { this: Map; toString: list{Map}; };

/// A comment that ends in a backslash \
/// and one with ??/ and */ and @ts-expect-error ??/
def String class[object] {
    var identity: int;
    var lifetime: int;
    function className(): string { return "mine"; }
    function toString(): string { return "not the runtime's"; }
    function constructor(new: int): int { return new + identity++; }
};

external function valueOf(void: int): int;
external function hooks(self_: string);

function add(list: list{int}, operator: int): int { return length(list) + operator; }
function text(template: string): string { return template + name; }
function main_(errno: int, stdin: int): int { return errno - stdin; }
function eval(arguments: int, yield: int, await: int): int { return arguments + yield + await; }
function Math(m: int): int { return m; }

def Actor class[actor] {
    var[state] int: int64;
    var[state] __proto__: Map;
    var[state] constructor: Object = Object.__proto__;
    var[state] größe: int64 = 1;
    var[state] grosse: int64 = 2;
    var[state] größé: int64 = 3;
    var[state] 温度: double;
    var[state, name: "7"] seven: int64;
    var[input] switch: bool;
    var react: int64;
    var description: string;
    var type: int64;

    external function react_(static: Array);
    function create(): int64 { return react++; }

    do initialize {
        var this = 1;
        var counted = 2;
        var react = self.react + 3;
        var events = String();
        var Actor_ = events.constructor(this) + counted + react + create();
        var let = Array();
        var unix = ::add(list(1, 2), Actor_) + eval(1, 2, 3) + Math(4) + main_(9, 2) + valueOf(1);
        let.this.class = unix + NULL + INT64_MAX + __LINE__ + model;
        int = let.this.class;
        größe += 10; grosse += 20; größé += 30; 温度 = undefined; seven = 7;
        println("${let} ${events} ${events.className()} ${events.toString()} ${text(EOF)} ${name}");
        react_(let);
        hooks("x");
        self!delete(Object.length, Map(class: 5)) with(after: 1s, default: 2, constructor: "c");
        self!toString;
        self!__proto__;
    }

    do delete(typeof: Object, export: Map) {
        __proto__ = export;
        constructor = typeof;
        println("${message.default} ${message.constructor}");
    }

    do toString { println(self); }
    do __proto__ { println(message.constructor); }
    do[every(1s)] react { cancel react; type++; }
};

main {
    var namespace = Actor();
    var __proto__ = Actor(react: 5);
}
