// PHOLD: each node passes every message that it gets on to a random node, after a random delay.
const NODES: int = 1000;
const MEAN_DELAY: double = 1.0; // in milliseconds

def Node class[actor] {
  var peers: array{Node};
  var[state] hops: int = 0;

  do initialize {
    self!hop() with(after: exponential(MEAN_DELAY) as timespan);
  }

  do hop {
    hops++;
    peers[randomInt(0, NODES - 1)]!hop() with(after: exponential(MEAN_DELAY) as timespan);
  }
}

main {
  var nodes: array{Node};
  while (length(nodes) < NODES) {
    add(nodes, Node());
  }
  foreach (var node in values(nodes)) {
    node.peers = nodes;
  }
}
