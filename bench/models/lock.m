//! A combination lock with three dials of a hundred positions: a million states.

const POSITIONS: int = 100;

def Dial class[actor] {
    var[state] position: int;

    do[open] left {
        position = (position + POSITIONS - 1) % POSITIONS;
    }

    do[open] right {
        position = (position + 1) % POSITIONS;
    }
};

main {
    var a = Dial();
    var b = Dial();
    var c = Dial();
}

@always{= a.position + b.position + c.position < 3 * POSITIONS =}
