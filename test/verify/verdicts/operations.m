//! Every kind of value and operation, on variables that a generator cannot fold away.

def Colour enum { Red, Green = 5, Blue };
def Point record { x: int; y: int = 7; tags: list{Colour}; };

function factorial(n: int): int {
    return n <= 1 ? 1 : n * factorial(n - 1);
}

def Bench class[actor] {
    var[state] a: int;
    var[state] b: int;
    var[state] ratio: real;
    var[state] span: timespan;
    var[state] word: string;
    var[state] done: int;
    var[state] offsets: array{int, 3} = [-1, 0, 4];

    function bump(): int {
        return ++b;
    }

    do initialize {
        a = -7;
        b = 2;
        ratio = 1.5;
        span = 3s;
        word = "texts";
        self!integers;
        self!reals;
        self!collections(Point(x: a, tags: [Colour.Blue]));
        self!word;
        self!late with(after: span, deadline: 1s, urgency: b);
    }

    do[private] integers {
        assert(a % b == -1 && div(a, b) == -3 && a >> 1 == -4 && a << b == -28 && a >> b == -2);
        assert((a & 12) == 8 && (a | b) == -5 && (a ^ b) == -5 && ~a == 6 && abs(a) == 7);
        assert(factorial(b + 3) == 120 && (b + 3) as Colour == Colour.Green);
        assert(b + bump() * b == 11 && b-- == 3 && b == 2);
        offsets[b] += offsets[0];
        assert(offsets == [-1, 0, 3]);
        var sum = 0;
        foreach (var row in values(offsets)) {
            var left = 3;
            while (left > 0) {
                left--;
                if (left == 1) continue;
                if (row == 0) break;
                sum += row * 10 + left;
            }
        }
        assert(sum == 44);
        done++;
    }

    do[private] reals {
        assert(ratio * b == 3 && ratio + a == -5.5 && a / 2 == -3.5 && pow(b, 3) == 8);
        assert(floor(-ratio) == -2 && ceil(ratio) == 2 && round(-ratio) == -2 && ratio as int == 1);
        assert(span * ratio == 4500ms && span / 2s == ratio && span % 2s == 1s && span as int == 3000);
        done++;
    }

    do[private] collections(point: Point) {
        var copy = point;
        add(copy.tags, Colour.Red);
        assert(length(point.tags) == 1 && last(copy.tags) == Colour.Red && copy.y == 7 && copy != point);
        var numbers: list{int} = [b, a];
        insert(numbers, 1, 0);
        assert(sort(numbers)[0] == a && reverse(numbers)[2] == b && indexOf(numbers, 0) == 1);
        var unique: set{int} = [a, b, a];
        var counts = { word: a };
        counts["other"] = b;
        counts[word] += 10;
        assert(length(unique) == 2 && counts["texts"] == 3 && keys(counts)[1] == "other");
        assert(remove(counts, word) && !contains(counts, "texts"));
        done++;
    }

    do[private] texts {
        assert(word == "texts" && !isEmpty(word));
        done++;
    }

    do[private] late {
        assert(false);
    }

    do[miss] late {
        assert(message.urgency == 2 && message.sender == self && clock() == span);
        done++;
    }
};

main {
    var bench = Bench();
}

@eventually[name: "all of it runs", within: 3s]{= bench.done == 5 =}
