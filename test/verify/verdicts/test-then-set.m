//! Mutual exclusion by a flag that is tested in one message and set in another.

def Place enum { Thinking, Asking, Inside };

def Flag class[actor] {
    var[state] taken: bool;

    do[private] test {
        message.sender!answer(taken);
    }

    do[private] put(value: bool) {
        taken = value;
    }
};

def Client class[actor] {
    var flag: Flag;
    var pause: timespan;
    var[region] place: Place;

    do[every(pause)] attempt {
        if (place != Place.Thinking) return;
        place = Place.Asking;
        flag!test;
    }

    do[private] answer(taken: bool) {
        place = taken ? Place.Thinking : Place.Inside;
        if (taken) return;
        flag!put(true);
        self!leave with(after: 500ms);
    }

    do[private] leave {
        place = Place.Thinking;
        flag!put(false);
    }
};

main {
    var flag = Flag();
    var ann = Client(flag: flag, pause: 2s);
    var bob = Client(flag: flag, pause: 3s);
}

@always[name: "one at a time"]{= !(ann.in(Inside) && bob.in(Inside)) =}
