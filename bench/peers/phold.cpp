// bench/models/phold.m as one would write it in C++: a binary heap in an array, and the generator of
// docs/random.md, so that each node gets the same number of messages.
//
// Usage: phold <nodes> <nanoseconds>. It prints each node's count as a JSON array.
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {

struct Node {
  uint32_t s[4];
  int64_t hops = 0;

  explicit Node(uint32_t stream) : s{0, 0, stream, 0} {
    uint32_t x = 0;
    for (int i = 0; i < 8; i++) {
      x += s[i % 4] + 0x9e3779b9;
      x = (x ^ x >> 16) * 0x85ebca6b;
      x = (x ^ x >> 13) * 0xc2b2ae35;
      s[i % 4] = x ^= x >> 16;
    }
    s[3] |= 1;
  }

  uint32_t next() {
    const uint32_t fivefold = s[1] * 5, shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 11 | s[3] >> 21;
    return (fivefold << 7 | fivefold >> 25) * 9;
  }

  int64_t delay() {
    const uint32_t high = next() >> 5, low = next() >> 6;
    double x = 1 - (high * 0x1p26 + low) / 0x1p53;
    int64_t bits;
    std::memcpy(&bits, &x, 8);
    const int64_t exponent = ((bits >> 32) - 0x3fe6a09e) >> 20;
    bits -= exponent * (int64_t{1} << 52);
    std::memcpy(&x, &bits, 8);
    const double t = (x - 1) / (x + 1), z = t * t;
    const double tail = 1. / 11 + z * (1. / 13 + z * (1. / 15 + z * (1. / 17 + z * (1. / 19))));
    const double series = 1 + z * (1. / 3 + z * (1. / 5 + z * (1. / 7 + z * (1. / 9 + z * tail))));
    return static_cast<int64_t>(-(exponent * M_LN2 + 2 * t * series) * 1e6 + 0.5);
  }
};

struct Event {
  int64_t time;
  uint32_t node;
};

void siftDown(std::vector<Event>& heap, size_t hole, Event event) {
  const size_t size = heap.size();
  for (size_t child; (child = 2 * hole + 1) < size; hole = child) {
    if (child + 1 < size) child += heap[child + 1].time < heap[child].time;
    if (heap[child].time >= event.time) break;
    heap[hole] = heap[child];
  }
  heap[hole] = event;
}

}  // namespace

int main(int, char** argv) {
  const uint32_t count = std::atoi(argv[1]);
  const int64_t until = std::atoll(argv[2]);
  std::vector<Node> nodes;
  std::vector<Event> heap;
  for (uint32_t node = 0; node < count; node++) heap.push_back({nodes.emplace_back(node + 1).delay(), node});
  for (size_t at = count / 2; at-- > 0;) siftDown(heap, at, heap[at]);

  const int unusedBits = __builtin_clz(count - 1);
  while (heap[0].time <= until) {
    Node& node = nodes[heap[0].node];
    node.hops++;
    uint32_t peer;
    do peer = node.next() >> unusedBits;
    while (peer >= count);
    siftDown(heap, 0, {heap[0].time + node.delay(), peer});
  }
  for (const Node& node : nodes) std::printf("%c%lld", &node == nodes.data() ? '[' : ',', (long long)node.hops);
  std::puts("]");
}
