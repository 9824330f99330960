"""Runs generated Python packages on their jobs, with a list in place of the network.

Usage: without_ros.py <folder with the packages> <module>...; each writes <module>.out there.
Two hosts share the actors, as two processes would, and values cross between them as JSON.
"""

import importlib
import json
import sys
import traceback
from collections import deque
from pathlib import Path


class Network:
    def __init__(self, world):
        self.world = world

    def open(self, actor):
        self.world.drivers_by_actor[actor.identity.name] = self.driver

    def publish(self, message):
        self.world.later(self.world.deliver, message)

    def listen_for_orders(self, process, callback):
        self.world.listeners[process] = callback

    def report(self, report):
        self.world.later(self.world.conductor.hear, json.loads(json.dumps(report)))

    def show(self, actor, outcome):
        pass

    def finish(self):
        pass


class World:
    def __init__(self, module, job):
        self.module = module
        self.job = job
        self.lines = []
        self.work = deque()
        self.listeners = {}
        self.drivers_by_actor = {}
        self.conductor = self.part('conductor.conductor').Conductor(job, self.order, self.lines.append)

    def part(self, name):
        return importlib.import_module(f'{self.module}.{name}')

    def later(self, work, argument):
        self.work.append((work, argument))

    def order(self, process, order):
        self.later(self.listeners[process], json.loads(json.dumps(order)))

    def deliver(self, message):
        driver = self.drivers_by_actor[message.receiver.identity.name]
        host = driver.host
        host.activate(trusts_names=True)

        def carried(kind, value):
            return kind.admit(json.loads(kind.json(value)))

        actor_type = self.part('m').ACTOR
        message.receiver = carried(actor_type, message.receiver)
        message.sender = carried(actor_type, message.sender)
        message.values = self.carry_values(message, host)
        message.keys = {key: carried(host.model.keys[key], value) for key, value in message.keys.items()}
        driver.arrive(message)

    def carry_values(self, message, host):
        def carried(kind, value):
            # JSON has no -0, which the fields of a ROS message do have.
            return value if isinstance(value, float) else kind.admit(json.loads(kind.json(value)))

        return [carried(kind, value) for kind, value in zip(message.handler.types, message.values)]

    def start(self, share):
        model = self.part('behaviour').MODEL
        host = self.part('node.host').Host(model, self.job.get('seed', 0), self.job['limits'])
        constants = {constant.identifier: constant for constant in model.constants}
        for name, value in self.job['set']:
            host.set(constants[name], value)
        outcome = host.run_main()
        if share < max(len(outcome.created), 1):
            network = Network(self)
            network.driver = self.part('node.exact_order').ExactOrder(host, network)
            network.driver.start(outcome, lambda actor: (actor.identity.number - 1) % 2 == share)

    def run(self):
        self.start(0)
        self.start(1)
        while self.work:
            work, argument = self.work.popleft()
            work(argument)
        return ''.join(f'{line}\n' for line in self.lines)


def share_runtime(module, first):
    """The runtime is the same in all packages, so it is compiled once."""
    for name in [name for name in sys.modules if name.startswith(f'{first}.')]:
        if name.split('.')[1] not in ('behaviour', 'hooks'):
            sys.modules[module + name[len(first):]] = sys.modules[name]


folder, *modules = sys.argv[1:]
sys.path.insert(0, folder)
for module in modules:
    try:
        share_runtime(module, modules[0])
        job = json.loads(Path(folder, f'{module}.json').read_text(encoding='utf-8'))
        text = World(module, job).run()
    except Exception:
        text = traceback.format_exc()
    Path(folder, f'{module}.out').write_text(text, encoding='utf-8')
