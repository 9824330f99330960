//! A token goes round, and a station keeps it for one or two seconds as a coin falls.

def Station class[actor] {
    var next: Station;
    var[state] holds: bool;

    do[private] token {
        holds = true;
        self!pass with(after: bernoulli(0.5) ? 1s : 2s);
    }

    do[private] pass {
        holds = false;
        next!token;
    }
};

main {
    var a = Station(next: b);
    var b = Station(next: c);
    var c = Station(next: a);
    a!token;
}

@whenever[name: "it comes round", within: 4s]{= a.holds => c.holds =}
@whenever[name: "it always returns"]{= c.holds => a.holds =}
