// Text that would end a literal or a comment, or be taken for a format, in some target.
def Quote enum { plain, odd[name: "a \"b\" \\ */ %s\n`\${x}`"] };

external function show(text: string, letter: char, quote: Quote);

def Talker class[actor, name: "Tal\"ker */"] {
    var[state, name: "la\"st\n"] last: string;
    var[state] counts: map{string, int};

    do initialize {
        foreach (var text in values([
            "\"double\" 'single' `back` \\ \\n",
            "*/ /* // ??/ ??= ?? %s %d %n 100%",
            "line\nbreak\r\ttab \u2028 \u2029 \u202E \x7F \x01",
            "\${not} \$ {x} </script> R\"(x)\"",
            "zero\0one\01 é 😀 \xE9a",
            ""
        ])) {
            self!say(text);
        }
        counts = {"10": 1, "9": 2, "__proto__": 3, "\0": 4};
    }

    do quit { assert(false, "it says \"no\" */ %s\n"); }

    do[name: "s\"ay\\"] say(text: string) {
        last = text;
        show(text, '\'', Quote.odd);
        show("`${text}` \${", '\\', Quote.plain);
        println("${length(text)} ${split(text, "")} ${toUpper(text)} ${padLeft(text, 30, '😀')}");
        if (isEmpty(text)) return;
        var changed = text + '"';
        changed = changed + changed;
        println("${text[length(text) - 1] as int} ${substring(changed, 1, 12)} ${indexOf(text, "😀")}");
        println(sort(["😀", "\uFFFD", text, "a"]));
        println("😀" > "\uFFFD" && '😀' > '\uFFFD');
    }
};

main {
    var talker = Talker();
    println("${1e21} ${1e20} ${1e-7} ${0.000001} ${-0.0} ${5e-324} ${0.1 as float} ${1 / 0} ${0 / 0}");
    println("${fixed(2.5, 0)} ${fixed(-0.0, 2)} ${scientific(12345.678, 2)} ${significant(0.00001234, 2)}");
    println("${significant(100, 0)} ${fixed(1e22, 1)} ${scientific(0, 0)} ${fixed(-1 / 0, 1)} ${hex(-255)}");
    println("${parseReal("+.5e1")} ${parseReal("1.")} ${parseInt("+007")} ${trim(" \t x \n")}|");
    talker!quit with(after: 1s);
}
