//! A ball that falls and bounces until it rests.
//!
//! The flight between two bounces has a closed form, so the model jumps from one impact to the
//! next and needs no time step. Try: mhub run examples/ball.m --set RESTITUTION=0.5 --trace none

const SIM_TIME_UNIT: timespan = 1s;

/// In metres a second, each second.
const GRAVITY: real = 9.81;
/// In metres.
const DROP_HEIGHT: real = 2.0;
/// The share of its speed that the ball keeps in a bounce.
const RESTITUTION: real = 0.8;
/// Below this speed the ball stays down. Else it would bounce endlessly in a finite time.
const REST_SPEED: real = 0.5;

def Ball class[actor] {
    var[state] bounces: int;
    /// The height of the present flight.
    var[state] peak: real = DROP_HEIGHT;

    do initialize {
        var fall = sqrt(2 * DROP_HEIGHT / GRAVITY);
        self!impact(GRAVITY * fall) with(after: fall as timespan);
    }

    do[private] impact(speed: real) {
        var rebound = RESTITUTION * speed;
        if (rebound < REST_SPEED) {
            peak = 0;
            println("${fixed(now(), 3)} s: at rest after ${bounces} bounces");
            return;
        }
        bounces++;
        peak = rebound * rebound / (2 * GRAVITY);
        println("${fixed(now(), 3)} s: bounces to ${fixed(peak, 3)} m");
        self!impact(rebound) with(after: (2 * rebound / GRAVITY) as timespan);
    }
};

main {
    var ball = Ball();
}
