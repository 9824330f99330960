"""The nodes of one process, with their topics and their timer."""

import importlib

from rcl_interfaces.msg import ParameterDescriptor
from rclpy.node import Node

from .. import link, m
from .naming import node_name
from .wire import Wire

# How many messages from outside the model may wait on one topic.
_OUTSIDE_DEPTH = 1000


class ActorNode(Node):
    """One actor. Hooks get it, and may add publishers, subscriptions and attributes of their own."""

    def __init__(self, actor, network):
        is_quiet = network.output == 'none'
        super().__init__(
            node_name(actor.identity.name), namespace=network.node.get_namespace(),
            use_global_arguments=False, start_parameter_services=not is_quiet, enable_rosout=not is_quiet)
        self.actor = actor
        self.outlets = {}
        self._network = network

    def send(self, event, *values):
        """Gives the actor an event from outside the model, or sets an input: `send('set x', 1)`.

        It is for callbacks of this node. The event is handled when they have returned.
        """
        handlers = self.actor.description.handlers
        handler = next((each for each in handlers if each.public and each.name == event), None)
        if handler is None or len(values) != len(handler.types):
            raise ValueError(f'{self.actor} takes no event {event!r} with {len(values)} arguments.')
        values = [kind.admit(value) for kind, value in zip(handler.types, values)]
        self.executor.create_task(self._network.take_from_outside, self.actor, handler, values)


class Network:
    """`node` is the process's own. `output` is `log`, `trace` or `none`."""

    def __init__(self, host, node, executor, hooks, output):
        self.node = node
        self.output = output
        self.alarm = link.Alarm(node)
        self.driver = None
        self.is_finished = False
        self._host = host
        self._executor = executor
        self._hooks = hooks
        self._wire = Wire(host, importlib.import_module(f'{host.model.package}.msg'))
        self._nodes = {}
        self._sync = None
        host.running_node = lambda: host.message and self._nodes[host.message.receiver.identity.name]

    def open(self, actor):
        node = self._nodes[actor.identity.name] = ActorNode(actor, self)
        self._show_constants(node)
        for handler in actor.description.handlers:
            if handler.topic:
                self._subscribe(node, handler)
        self._executor.add_node(node)
        if hasattr(self._hooks, 'on_start'):
            self._hooks.on_start(node)

    def _show_constants(self, node):
        for constant in self._host.model.constants:
            if constant.attribute in self._host.model.scope:
                text = constant.type.text(self._host.model.scope[constant.attribute])
                node.declare_parameter(constant.parameter, text, ParameterDescriptor(read_only=True))

    def _subscribe(self, node, handler):
        kind, topic = self._wire.type_for(handler), handler.topic[0]
        if handler.told:
            node.create_subscription(
                kind, f'~/{topic}', lambda packed: self._on_tell(node, handler, packed), link.LOSSLESS)
        if handler.public and self.output != 'none':
            node.create_subscription(
                kind, f'~/in/{topic}', lambda packed: self._on_outside(node, handler, packed), _OUTSIDE_DEPTH)

    def _on_tell(self, node, handler, packed):
        try:
            message = self._wire.decode(node.actor, handler, packed)
            if not message.origin:
                raise m.Mismatch(f'From outside the model, use the topic ~/in/{handler.topic[0]}.')
        except (m.Mismatch, KeyError, AttributeError) as error:
            node.get_logger().warning(f"A message for '{handler.name}' is ignored: {error}")
        else:
            self.driver.arrive(message)

    def _on_outside(self, node, handler, packed):
        try:
            values = self._wire.decode_arguments(handler, packed)
        except m.Mismatch as error:
            node.get_logger().warning(f"A message for '{handler.name}' is ignored: {error}")
        else:
            self.take_from_outside(node.actor, handler, values)

    def take_from_outside(self, actor, handler, values):
        self.driver.accept_outside(self._host.from_outside(actor, handler, values))

    def publish(self, message):
        node = self._nodes[message.origin]
        topic = f'{node_name(message.receiver.identity.name)}/{message.handler.topic[0]}'
        if topic not in node.outlets:
            node.outlets[topic] = link.Outlet(node, self._wire.type_for(message.handler), topic)
        node.outlets[topic].publish(self._wire.encode(message))

    def listen_for_news(self, callback):
        self._sync = link.JsonOutlet(self.node, link.NEWS)
        link.subscribe_to_json(self.node, link.NEWS, callback)

    def listen_for_orders(self, process, callback):
        self._sync = link.JsonOutlet(self.node, link.REPORTS)
        link.subscribe_to_json(self.node, link.orders_for(process), callback)

    def announce(self, news):
        self._sync.publish(news)

    report = announce

    def show(self, actor, outcome):
        if self.output == 'none':
            return
        logger = (self._nodes[actor.identity.name] if actor else self.node).get_logger()
        if self.output == 'trace' and outcome.record:
            print(outcome.record, flush=True)
        elif outcome.out:
            logger.info(outcome.out.removesuffix('\n').replace('\0', ''))
        for each in outcome.diagnostics:
            place = f'{each["file"]}:{each["line"]}: ' if 'file' in each else ''
            text = f'{place}{each["code"]}: {each["message"]}'.replace('\0', '')
            if each['severity'] == 'error':
                logger.error(text)
            else:
                logger.warning(text)

    def finish(self):
        self.is_finished = True

    def say_farewell(self):
        """Lets the others hear that the run has ended."""
        if self._sync:
            self._sync.wait_until_delivered()
