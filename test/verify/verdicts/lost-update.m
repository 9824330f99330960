//! Two tellers each read the balance and write it back with one more.

def Account class[actor] {
    var[state] balance: int;
    var[state] writes: int;

    do[private] read {
        message.sender!answer(balance);
    }

    do[private] write(value: int) {
        balance = value;
        writes++;
    }
};

def Teller class[actor] {
    var account: Account;

    do initialize {
        account!read with(after: 1s);
    }

    do[private] answer(balance: int) {
        account!write(balance + 1);
    }
};

main {
    var account = Account();
    var east = Teller(account: account);
    var west = Teller(account: account);
}

@always[name: "no deposit is lost"]{= account.balance == account.writes =}
