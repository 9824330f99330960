//! An M/M/1 queue: customers arrive at random, and one server takes them in order.
//!
//! Theory gives the mean wait as rho * MEAN_SERVICE / (1 - rho), where rho is
//! MEAN_SERVICE / MEAN_GAP. Try: mhub run examples/queue.m --seed 7 --trace none

const SIM_TIME_UNIT: timespan = 1s;

const CUSTOMERS: int = 200000;
/// Mean seconds between two arrivals.
const MEAN_GAP: real = 2.0;
/// Mean seconds for which a customer occupies the server.
const MEAN_SERVICE: real = 1.0;

def Source class[actor] {
    var server: Server;
    var sent: int;

    do initialize {
        planArrival();
    }

    do[private] produce {
        server!arrive;
        if (++sent < CUSTOMERS) {
            planArrival();
        }
    }

    function planArrival() {
        self!produce with(after: exponential(MEAN_GAP) as timespan);
    }
};

def Server class[actor] {
    var[state] inSystem: int;
    /// When each of those who wait arrived.
    var waiting: list{real};
    var served: int;
    var totalWait: real;

    do arrive {
        waiting.add(now());
        if (++inSystem == 1) {
            serveNext();
        }
    }

    do[private] depart {
        if (--inSystem > 0) {
            serveNext();
        }
        if (++served == CUSTOMERS) {
            var rho = MEAN_SERVICE / MEAN_GAP;
            println("mean wait: ${fixed(totalWait / served, 4)} s");
            println("in theory: ${fixed(rho * MEAN_SERVICE / (1 - rho), 4)} s");
        }
    }

    function serveNext() {
        totalWait += now() - waiting.removeAt(0);
        self!depart with(after: exponential(MEAN_SERVICE) as timespan);
    }
};

main {
    var server = Server();
    var source = Source(server: server);
}
