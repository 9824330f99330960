// bench/models/phold.m as one would write it in JavaScript: a binary heap in typed arrays, and the
// generator of docs/random.md, so that each node gets the same number of messages.
const bits = new DataView(new ArrayBuffer(8));
const rotate = (word, count) => (word << count) | (word >>> (32 - count));

function mix(word) {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

function ln(x) {
  bits.setFloat64(0, x, true);
  const high = bits.getInt32(4, true);
  const exponent = (high - 0x3fe6a09e) >> 20;
  bits.setInt32(4, high - (exponent << 20), true);
  const mantissa = bits.getFloat64(0, true);
  const t = (mantissa - 1) / (mantissa + 1);
  const z = t * t;
  const tail = 1 / 11 + z * (1 / 13 + z * (1 / 15 + z * (1 / 17 + z * (1 / 19))));
  const series = 1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * tail))));
  return exponent * Math.LN2 + 2 * t * series;
}

function seedStreams(nodes) {
  const streams = new Int32Array(4 * nodes);
  for (let node = 0; node < nodes; node++) {
    const words = streams.subarray(4 * node, 4 * node + 4);
    words[2] = node + 1;
    for (let turn = 0, carried = 0; turn < 8; turn++) {
      carried = words[turn % 4] = mix((carried + words[turn % 4] + 0x9e3779b9) | 0);
    }
    words[3] |= 1;
  }
  return streams;
}

function next(streams, node) {
  const at = 4 * node;
  const s0 = streams[at];
  const s1 = streams[at + 1];
  const s2 = streams[at + 2] ^ s0;
  const s3 = streams[at + 3] ^ s1;
  streams[at] = s0 ^ s3;
  streams[at + 1] = s1 ^ s2;
  streams[at + 2] = s2 ^ (s1 << 9);
  streams[at + 3] = rotate(s3, 11);
  return Math.imul(rotate(Math.imul(s1, 5), 7), 9);
}

function delay(streams, node) {
  const unit = ((next(streams, node) >>> 5) * 2 ** 26 + (next(streams, node) >>> 6)) / 2 ** 53;
  return Math.round(-ln(1 - unit) * 1e6);
}

function siftDown(times, owners, from, time, owner) {
  const size = times.length;
  let hole = from;
  for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size && times[child + 1] < times[child]) child++;
    if (times[child] >= time) break;
    times[hole] = times[child];
    owners[hole] = owners[child];
    hole = child;
  }
  times[hole] = time;
  owners[hole] = owner;
}

/** The number of messages that each node has had at `until` nanoseconds. */
export function phold(nodes, until) {
  const streams = seedStreams(nodes);
  const hops = new Int32Array(nodes);
  const owners = Int32Array.from(hops.keys());
  const times = Float64Array.from(owners, (node) => delay(streams, node));
  for (let at = nodes >> 1; at >= 0; at--) siftDown(times, owners, at, times[at], owners[at]);

  const unusedBits = Math.clz32(nodes - 1);
  while (times[0] <= until) {
    const node = owners[0];
    hops[node]++;
    let peer;
    do peer = next(streams, node) >>> unusedBits;
    while (peer >= nodes);
    siftDown(times, owners, 0, times[0] + delay(streams, node), peer);
  }
  return [...hops];
}
