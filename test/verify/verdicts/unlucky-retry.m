//! A sender tries again each second over a line that can lose every packet.

def Sender class[actor] {
    var[state] delivered: bool;

    do[every(1s)] attempt {
        if (bernoulli(0.1)) return;
        delivered = true;
        cancel attempt;
    }
};

main {
    var sender = Sender();
}

@eventually[name: "it gets through"]{= sender.delivered =}
