//! A ball that loses half of its speed in each bounce.

const GRAVITY: real = 10.0;
const STEP: timespan = 20ms;
const DROP: real = 1.0;
const RESTITUTION: real = 0.5;

def Ball class[actor] {
    var[state, discretize] height: real = DROP;
    var[state, discretize] speed: real;
    var[state] resting: bool;

    do[every(STEP)] move {
        speed -= GRAVITY * (STEP / 1s);
        height += speed * (STEP / 1s);
        if (height >= 0) return;
        height = 0;
        speed = -RESTITUTION * speed;
        if (speed < 0.5) {
            resting = true;
            cancel move;
        }
    }
};

main {
    var ball = Ball();
}

@always[name: "never below the ground"]{= ball.height >= 0 =}
@always[name: "never above the start"]{= ball.height <= DROP =}
@eventually[name: "comes to rest", within: 3s]{= ball.resting =}
