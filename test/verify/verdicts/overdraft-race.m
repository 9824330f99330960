//! A wage and the rent arrive at one instant. A plain run takes the wage first.

def Account class[actor] {
    var[state] balance: int = 20;

    do[private] book(amount: int) {
        balance += amount;
        assert(balance >= 0, "the account is overdrawn");
    }
};

def Order class[actor] {
    var account: Account;
    var amount: int;

    do initialize {
        account!book(amount) with(after: 30d);
    }
};

main {
    var account = Account();
    var wage = Order(account: account, amount: 100);
    var rent = Order(account: account, amount: -70);
}
