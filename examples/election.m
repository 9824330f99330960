//! Ten stations in a ring elect the one with the highest number (Chang and Roberts, 1979).
//!
//! Each sends its number round. A station passes on only numbers above its own, so just one
//! number comes home. Try: mhub run examples/election.m

/// The time that a message takes from one station to the next.
const HOP: timespan = 10ms;

def Role enum { Candidate, Follower, Leader };

def Station class[actor] {
    const number: int;
    var next: Station;
    var[state] role: Role;
    /// The winner's number, or 0 while that is not known.
    var[state] leader: int;

    do initialize {
        next!propose(number) with(after: HOP);
    }

    do[private] propose(candidate: int) {
        if (candidate > number) {
            role = Role.Follower;
            next!propose(candidate) with(after: HOP);
        } else if (candidate == number) {
            role = Role.Leader;
            next!announce(number) with(after: HOP);
        }
    }

    do[private] announce(winner: int) {
        leader = winner;
        if (role == Role.Leader) {
            println("${self} leads, and all know it at ${clock()}");
        } else {
            next!announce(winner) with(after: HOP);
        }
    }
};

main {
    Station alder(number: 31, next: birch);
    Station birch(number: 4, next: cedar);
    Station cedar(number: 59, next: elm);
    Station elm(number: 26, next: fir);
    Station fir(number: 53, next: hazel);
    Station hazel(number: 97, next: larch);
    Station larch(number: 8, next: maple);
    Station maple(number: 62, next: oak);
    Station oak(number: 43, next: pine);
    Station pine(number: 17, next: alder);
}

@always[name: "no false leader"]{= cedar.role != Role.Leader && maple.role != Role.Leader =}
@eventually[within: 200ms, name: "all agree"]{= alder.leader == 97 && hazel.leader == 97 =}
