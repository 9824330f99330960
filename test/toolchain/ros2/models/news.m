// A publisher with two subscribers. Each gets read and pause in turn, on two topics.
const PERIOD: timespan = 50ms;
const EDITIONS: int = 5;

def Channel class[connection] {
  var subscribers: map{actor, string};

  do subscribe(listener: actor, callback: string) {
    subscribers[listener] = callback;
  }

  do publish(text: string) {
    foreach (var listener, callback in subscribers.pairs()) {
      listener!callback(text);
      listener!pause();
    }
  }
}

def Publisher class[actor] {
  var channel: connection;
  var[state] count: int;

  do[every(PERIOD)] tick {
    count++;
    channel!publish("Edition ${count}");
    if (count == EDITIONS) cancel tick;
  }
}

def Subscriber class[actor] {
  var[state] heard: int;

  do read(text: string) {
    heard++;
    println("${self} reads '${text}'");
  }

  do pause {}
}

main {
  var news = Channel();
  var publisher = Publisher(channel: news);
  var left = Subscriber();
  var right = Subscriber();
  news!subscribe(left, "read");
  news!subscribe(right, "read");
}
