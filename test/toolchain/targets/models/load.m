// Enough messages, ties and cancelled timers to make a scheduler reorganise itself on the way.
const WORKERS: int = 60;

def Worker class[actor] {
    var peers: array{Worker};
    var digest: int;
    var[state] result: int;

    function note(value: int) {
        digest = (digest * 31 + value + nanoseconds(clock()) % 1000003) % 1000000007;
    }

    do[internal] work(left: int, from: int) {
        note(from);
        cancel watchdog;
        self!watchdog with(after: 1h + randomInt(0, 3) * 1s);
        if (left == 0) return;
        // Delays on three scales, with many that end at one time.
        var delay = cases (randomInt(0, 9)) {
            case 0: 0s;
            case 1, 2, 3: 1ms - clock() % 1ms;
            case 4: left < 20 ? 10s : 1ns;
            otherwise: exponential(1) as timespan;
        };
        peers[randomInt(0, WORKERS - 1)]!work(left - 1, digest) with(after: delay);
    }

    do watchdog {
        result = digest;
    }
};

main {
    var workers: array{Worker};
    while (length(workers) < WORKERS) add(workers, Worker());
    foreach (var number, worker in pairs(workers)) {
        worker.peers = workers;
        worker!work(200, number);
        worker!work(100, number);
    }
}
