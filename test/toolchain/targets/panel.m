// A model for people to talk to: by stimuli, settings and hooks.
const GREETING: string = "hello";
const PERIOD: timespan = 1h;

def Colour enum { RED, GREEN[name: "light green"] };
def Order record { dish: string; count: uint8 = 1; };

external function lookup(key: string): int;

def Panel class[actor] {
    var[input] locked: bool;
    var[state] total: int;

    external function beep(times: int);

    do[open, name: "insert coin"] insert_coin(cents: int) { total += cents; }
    do[open] paint(colour: Colour, shade: double, wait: timespan) { println("${colour} ${shade} ${wait}"); }
    do[open] order(orders: list{Order}, notes: map{string, char}, by: actor) { println("${orders} ${notes} ${by}"); }
    do[open] greet { println("${GREETING} ${lookup(GREETING)}"); beep(2); }
    do[open] crash { println(div(1, total - total)); }
    do[open] quit { terminate(); }
    do[every(PERIOD)] tick { println("tick"); }
};

def Sink class[actor] {
    do take { println(message.sender); }
};

def Source class[actor] {
    var sink: Sink;
    do[open] fire { sink!take; }
};

main {
    var panel = Panel();
    var sink = Sink();
    var left = Source(sink: sink);
    var right = Source(sink: sink);
    Panel();
}
