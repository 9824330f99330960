"""The conductor says which message is next, so that the run is the simulator's."""

from collections import Counter

from .. import m
from .driver import Driver
from .host import diagnostic
from .message import Message
from .recorder import snapshot_of


def _describe(change):
    if isinstance(change, Message):
        return ['send', *change.key, change.handler.position, change.cause, change.time, change.step]
    actor, handler = change
    return ['cancel', actor.identity.name, handler.position]


class ExactOrder(Driver):
    def __init__(self, host, network):
        super().__init__(host, network)
        self._held = {}
        # Cancelled while they were still on their way.
        self._unwanted = set()
        self._order = None

    def start(self, start, is_hosted):
        numbers = self.keep_only(start, is_hosted)
        self.carry_out(start)
        if self.process == 1:
            self.network.show(None, start)
        self.network.listen_for_orders(self.process, self.obey)
        self._report('start', start, hosts=numbers, stream=self.host.main_stream.words)

    def accept(self, message):
        if message.key in self._unwanted:
            self._unwanted.remove(message.key)
        else:
            self._held[message.key] = message

    def arrive(self, message):
        super().arrive(message)
        self._run_if_there()

    def accept_outside(self, message):
        self.accept(message)
        self.network.report({'kind': 'outside', 'key': message.key, 'handler': message.handler.position})

    def obey(self, order):
        if order['kind'] == 'finish':
            local = (actor for actor in self.host.actors.values() if actor.identity.is_local)
            actors = [[actor.identity.number, snapshot_of(actor)] for actor in local]
            self.network.report({'kind': 'snapshot', 'process': self.process, 'actors': actors})
        elif order['kind'] == 'exit':
            self.network.finish()
        else:
            for key in map(tuple, order['cancelled']):
                if self._held.pop(key, None) is None:
                    self._unwanted.add(key)
            self.host.instances = Counter(order['instances'])
            self.host.waiting = order['waiting']
            self._order = order
            self._run_if_there()

    def _run_if_there(self):
        order = self._order
        if order is None or ('stimulus' not in order and tuple(order['key']) not in self._held):
            return
        self._order = None
        try:
            message = self._stimulus(order) if 'stimulus' in order else self._held.pop(tuple(order['key']))
        except m.Mismatch as error:
            problem = diagnostic('error', 'run-stimulus', str(error), None)
            self.network.report({'kind': 'refusal', 'diagnostic': problem})
            return
        outcome = self.host.react(message, order['t'], order['step'])
        self.network.show(message.receiver, outcome)
        self.carry_out(outcome)
        handler = message.handler
        self._report('reaction', outcome, counts=not handler.bookkeeping, handler=handler.name, at=handler.at)

    def _stimulus(self, order):
        given = order['stimulus']
        receiver = self.host.actors[order['key'][0]]
        handlers = receiver.description.handlers
        if 'input' in given:
            handler = next(each for each in handlers if each.sets and each.sets[0] == given['input'])
        else:
            handler = handlers[given['handler']]
        self.host.activate()
        values = [kind.admit(value) for kind, value in zip(handler.types, given['values'])]
        return Message(receiver, handler, values=values, sender_name='user', event=given['event'])

    def _report(self, kind, outcome, **more):
        self.network.report({
            'kind': kind,
            'process': self.process,
            'created': [[actor.identity.name, actor.description.identifier] for actor in outcome.created],
            'changes': [_describe(change) for change in outcome.changes],
            'record': outcome.record,
            'diagnostics': outcome.diagnostics,
            'terminated': outcome.has_terminated,
            **more,
        })
