//! A heater keeps a room between two temperatures, unless the window is open.
//!
//! Try: mhub run examples/thermostat.m --until 1h --send "30m room.windowOpen = true" --trace csv

const LOW: real = 19.0;
const HIGH: real = 21.0;
const OUTSIDE: real = 5.0;

def Room class[actor] {
    var[state] temperature: real = 20.0;
    var[state] heating: bool;
    var[input] windowOpen: bool;

    /// Left to the platform. The trace records each call.
    external function relay(closed: bool);

    do[every(1m)] drift {
        var loss = windowOpen ? 0.08 : 0.02;
        temperature += (heating ? 0.6 : 0.0) - loss * (temperature - OUTSIDE);
    }

    do[on(!heating && temperature < LOW && !windowOpen)] switchOn {
        heating = true;
        relay(true);
    }

    do[on(heating && (temperature > HIGH || windowOpen))] switchOff {
        heating = false;
        relay(false);
    }
};

main {
    var room = Room();
}
