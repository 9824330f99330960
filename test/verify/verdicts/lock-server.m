//! Mutual exclusion by a server with a waiting list.

def Place enum { Thinking, Waiting, Inside };

def Lock class[actor] {
    var[state] waiting: list{actor};

    do[private] acquire {
        add(waiting, message.sender);
        if (length(waiting) == 1) first(waiting)!granted;
    }

    do[private] release {
        removeAt(waiting, 0);
        if (!isEmpty(waiting)) first(waiting)!granted;
    }
};

def Client class[actor] {
    var lock: Lock;
    var[region] place: Place;

    do[open] want {
        if (place != Place.Thinking) return;
        place = Place.Waiting;
        lock!acquire;
    }

    do[private] granted {
        place = Place.Inside;
        self!leave with(after: 1s);
    }

    do[private] leave {
        place = Place.Thinking;
        lock!release;
    }
};

main {
    var lock = Lock();
    var ann = Client(lock: lock);
    var bob = Client(lock: lock);
}

@always[name: "one at a time"]{= !(ann.in(Inside) && bob.in(Inside)) =}
@whenever[name: "nobody starves", within: 1s]{= ann.in(Waiting) => ann.in(Inside) =}
