"""Runs DEVSMap documents from standard input on the simulator of xdevs."""

import json
import sys

from xdevs.models import Atomic, Coupled, Port
from xdevs.sim import Coordinator

INFINITY = float("inf")


class Bag:
    def __init__(self, port):
        self.messages = list(port.values)

    def bagSize(self):
        return len(self.messages)

    def bag(self, position):
        return self.messages[position]


def evaluate(text, names):
    return eval(text.replace("&&", "and"), {"inf": INFINITY}, names)


def add_ports(component, definition):
    for name in definition["x"]:
        component.add_in_port(Port(int, name))
    for name in definition["y"]:
        component.add_out_port(Port(int, name))


class Mapped(Atomic):
    def __init__(self, name, definition, values, log):
        super().__init__(name)
        add_ports(self, definition)
        self.definition, self.log = definition, log
        self.values = {key: evaluate(text, {}) for key, text in values.items()}

    def follow(self, branch, extra, store):
        taken = False
        for key, inner in branch.items():
            names = {**self.values, **extra}
            if isinstance(inner, str):
                store(key, evaluate(inner, names))
            elif not taken and (key == "otherwise" or evaluate(key, names)):
                taken = True
                self.follow(inner, extra, store)

    def transition(self, function, elapsed):
        bags = {port.name: Bag(port) for port in self.in_ports}
        self.follow(self.definition[function], {"e": elapsed, **bags}, self.values.__setitem__)
        self.initialize()

    def initialize(self):
        guards = self.definition["ta"].items()
        self.sigma = next(
            evaluate(value, self.values)
            for guard, value in guards
            if guard == "otherwise" or evaluate(guard, self.values)
        )

    def deltint(self):
        self.transition("delta_int", 0)

    def deltext(self, e):
        self.transition("delta_ext", e)

    def deltcon(self):
        if "delta_con" in self.definition:
            self.transition("delta_con", self.sigma)
        else:
            super().deltcon()

    def lambdaf(self):
        def emit(port, value):
            self.get_out_port(port).add(value)
            self.log(self.name, port, value)

        self.follow(self.definition["lambda"], {}, emit)

    def exit(self):
        pass


class Environment(Atomic):
    """Sends the inputs, each at its time."""

    def __init__(self, inputs):
        super().__init__("environment")
        add_ports(self, {"x": [], "y": ["p", "q"]})
        self.inputs, self.now = inputs, 0

    def initialize(self):
        self.sigma = self.inputs[0][0] - self.now if self.inputs else INFINITY

    def lambdaf(self):
        for time, port, value in self.inputs:
            if time == self.inputs[0][0]:
                self.get_out_port(port).add(value)

    def deltint(self):
        self.now = self.inputs[0][0]
        self.inputs = [entry for entry in self.inputs if entry[0] > self.now]
        self.initialize()

    def deltext(self, e):
        pass

    def exit(self):
        pass


def build(document, kind, name, values, atomics, log):
    definition = document[kind]
    if "components" not in definition:
        atomics.append(Mapped(name, definition, values, log))
        return atomics[-1]
    coupled = Coupled(name)
    add_ports(coupled, definition)
    parts = {}
    for part in definition["components"]:
        parts[part["id"]] = build(document, part["model"], part["id"], values[part["id"]], atomics, log)
        coupled.add_component(parts[part["id"]])
    for link in definition["eic"] + definition["ic"] + definition["eoc"]:
        source, target = parts.get(link.get("component_from")), parts.get(link.get("component_to"))
        coupled.add_coupling(
            source.get_out_port(link["port_from"]) if source else coupled.get_in_port(link["port_from"]),
            target.get_in_port(link["port_to"]) if target else coupled.get_out_port(link["port_to"]),
        )
    return coupled


def run(document, inputs, until):
    outputs, atomics = {}, []

    def log(name, port, value):
        outputs.setdefault(name, []).append([coordinator.clock.time, f"{port}({value})"])

    top = build(document, "top", "top", document["init_states"]["top"], atomics, log)
    environment, root = Environment(inputs), Coupled("root")
    root.add_component(top)
    root.add_component(environment)
    for port in top.in_ports:
        root.add_coupling(environment.get_out_port(port.name), port)
    coordinator = Coordinator(root)
    coordinator.initialize()
    while coordinator.time_next <= until:
        coordinator.simulate(num_iters=1)
    states = {
        atomic.name: {key: "Infinity" if value == INFINITY else value for key, value in atomic.values.items()}
        for atomic in atomics
    }
    return {"outputs": outputs, "states": states}


cases = json.load(sys.stdin)
print(json.dumps([run(case["document"], case["inputs"], float(sys.argv[1])) for case in cases]))
