"""Runs the DEVStone that xdevs ships, and prints its counts and the time of its simulation loop."""

import json
import sys
import time

from xdevs.examples.devstone.devstone import DEVStone
from xdevs.sim import Coordinator

kind, width, depth = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
model = DEVStone("devstone", kind, width, depth, 0, 0, test=True)
coordinator = Coordinator(model)
coordinator.initialize()
start = time.perf_counter()
coordinator.simulate_time()
seconds = time.perf_counter() - start
counts = {"atomics": model.n_atomics, "internals": model.n_internals, "externals": model.n_externals}
print(json.dumps({"seconds": seconds, "result": counts}))
