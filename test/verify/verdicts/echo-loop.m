//! Two mirrors keep each other up to date without a delay, and one of them alters the value.

def Mirror class[actor] {
    var other: Mirror;
    var bias: int;
    var[state] shown: int;

    do[private] show(value: int) {
        if (value == shown) return;
        shown = value;
        other!show((value + bias) % 3);
    }
};

main {
    var left = Mirror(other: right, bias: 0);
    var right = Mirror(other: left, bias: 1);
    left!show(1) with(after: 1s);
}
