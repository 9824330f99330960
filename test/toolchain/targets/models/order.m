// Each line prints something else if operands are not evaluated from left to right.
def Pair record { a: int; b: int = randomInt(1, 99); c: array{int, 2}; };

def Probe class[object] {
    var count: int;
    var next: Probe;
    function bump(by: int): int { count += by; return count; }
};

external function seen(a: int, b: int, c: int);

def Tester class[actor] {
    var[state] n: int;
    var[state] xs: list{int} = list(10, 20, 30);
    var[state] table: map{int, list{int}};
    var probe: Probe = Probe();

    function tick(): int { print("t${n} "); return ++n; }
    function replace(): int { xs = list(7, 8, 9); return 1; }
    function swap(): int { probe = Probe(count: 100); return 1; }
    function sum(all: list{int}, extra: int): int { xs[0] = 1000; return all[0] + extra; }
    function none() { print("none "); }

    do initialize {
        seen(tick(), n, tick());
        println(n - tick() * n);
        println([n, tick(), n++, n]);
        println(xs[replace()]);
        xs[tick() % 3] += tick();
        xs = list(1, 2, 3);
        xs[0] = replace();
        println("${xs} ${sum(xs, 0)} ${xs}");
        println(probe.bump(swap()) + probe.count);
        probe.count = swap();
        probe.next = probe;
        probe.next.next.count += probe.bump(2);
        println(probe.count);
        println(Pair(b: tick(), a: tick()));
        println(Pair(a: tick()));
        table[tick()] = list(tick());
        add(table[n - 1], tick());

        var i = 0;
        var row = [0, 0, 0, 0];
        row[i++] = i++;
        row[i] = row[--i] + i++;
        i += i++ + (i = 10);
        println("${row} ${i} ${i > 0 && i++ > 99 && tick() > 0} ${i < 0 || (i -= 2) > 0} ${i}");
        println(i > 0 ? i++ : i--);
        println(cases (i++) { case tick(), i: "first"; case i - 1: "second"; otherwise: "other"; });
        cases (n) { case n++ + 1: print("no"); case n - 1: print("old"); otherwise: print("new"); }
        while (removeAt(xs, 0) > 8) { print("w"); continue; }
        i = 0;
        do { if (i == 1) continue; print(i); } while (++i < 3);
        foreach (var k in values([1, 2, 3])) {
            cases (k) { case 1: continue; case 2: break; }
            print("never");
        }
        { var i = i + 1; { var i = i * 2; print(i); } }
        self!take(tick(), n) with(after: tick() as timespan, extra: tick());
        println(random() - random() * (randomInt(1, 9) - randomInt(1, 9)));
    }

    do take(a: int, b: int) {
        println("${a} ${b} ${message.extra}");
        println(table[99][0] + xs[99] + div(1, n - n));
    }
};

main {
    var tester = Tester();
}
