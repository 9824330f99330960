"""Runs the code of a model, and notes what that asks for. It knows nothing of ROS."""

import bisect
import sys
import traceback
from collections import Counter

from .. import m
from ..spans import span_text
from ..stream import Stream
from .message import NO_ACTOR, Cause, Identity, Message, Outcome
from .recorder import Recorder

# Python's frames for one call of the model's, and for all that is around those.
_FRAMES_PER_CALL = 4
_SPARE_FRAMES = 2000


def diagnostic(severity, code, text, place):
    where = dict(zip(('file', 'line', 'column'), place or ()))
    return {'severity': severity, 'code': code, 'message': text, **where}


class Host:
    """Every process runs `main`, and so knows the actors of the others as well as its own."""

    def __init__(self, model, seed=0, limits=None):
        self.model = model
        self.limits = {**m.DEFAULT_LIMITS, **(limits or {})}
        self.settings = set()
        self.actors = {}
        # How many actors there are of each class, and how many messages wait, as far as it knows.
        self.instances = Counter()
        self.waiting = 0
        # Keeps the names of new actors apart where no conductor counts them.
        self.branch = None
        self.trusts_names = False
        self.running_node = lambda: None
        self.now = 0
        self.step = -1
        self.stream = self.main_stream = Stream(seed, 0)
        self.message = self.recorder = self.outcome = self._series = None
        self._seed = seed
        self._sequences = Counter()
        self._warned = set()
        self._classes = {kind.description.name: kind for kind in model.classes}
        needed = _FRAMES_PER_CALL * min(self.limits['calls'], 100_000) + _SPARE_FRAMES
        sys.setrecursionlimit(max(sys.getrecursionlimit(), needed))

    def activate(self, trusts_names=False):
        m.context.host, m.context.limits = self, self.limits
        self.trusts_names = trusts_names

    def set(self, constant, given):
        """Raises `m.Mismatch`."""
        self.activate()
        self.model.scope[constant.attribute] = constant.type.admit(given)
        self.settings.add(constant.identifier)

    def actor_named(self, name):
        """An actor that another process has made is known by its name alone."""
        if name in self.actors:
            return self.actors[name]
        title, _, count = name.rpartition('#')
        kind = self._classes.get(title)
        is_to_come = kind and count.isdecimal() and (
            int(count) > self.instances[kind.description.identifier])
        # A message can name a new actor before this process has heard of it.
        if not kind or (is_to_come and not self.trusts_names):
            raise m.Mismatch(f"There is no actor '{name}'.")
        actor = self.actors[name] = kind()
        actor.identity = Identity(name)
        return actor

    def from_outside(self, receiver, handler, values):
        return self._numbered(Message(receiver, handler, values=values, sender_name='user'))

    def run_main(self):
        return self._run(None, lambda: (self.model.set_constants(), self.model.run_main()))

    def react(self, message, time, step):
        self.now, self.step = time, step
        self.stream = message.receiver.identity.stream
        if message.cause is Cause.CONDITION:
            message.receiver.identity.raised.discard(message.handler)
        return self._run(message, self._deliver)

    def _deliver(self):
        actor, handler = self.message.receiver, self.message.handler
        kind = actor.description
        self._series = handler
        if kind.before:
            kind.before(actor)
        if handler.sets:
            setattr(actor, handler.sets[1], self.message.values[0])
        elif handler.method:
            handler.method(actor, *self.message.values)
        if kind.after:
            kind.after(actor)
        if handler.next and self._series:
            handler.next(actor)

    def _run(self, message, work):
        self.activate()
        m.context.passes = m.context.depth = 0
        self.message, self.recorder, self.outcome = message, Recorder(message), Outcome()
        try:
            work()
        except m.RunError as error:
            self._fail(error.code, error)
        except (RecursionError, MemoryError) as error:
            self._fail('run-exhausted', error)
        self.outcome.record = self.recorder.finish(self.now, max(self.step, 0))
        self.outcome.out = self.recorder.out
        return self.outcome

    def _fail(self, code, error):
        where = f'{self.message.receiver}!{self.message.handler.name}' if self.message else 'main'
        text = f'At {span_text(self.now)}, step {max(self.step, 0)}, in {where}: {error}'
        place = self._place_in(reversed(list(traceback.walk_tb(error.__traceback__))))
        self.outcome.diagnostics.append(diagnostic('error', code, text, place))
        self.outcome.has_failed = True

    def _place_in(self, frames):
        """Where the innermost line of the model's code comes from."""
        origins = self.model.origins
        line = next((line for frame, line in frames if frame.f_globals is self.model.scope), 0)
        index = bisect.bisect_right(origins, line, key=lambda row: row[0])
        return origins[index - 1][1:] if index else self.message and self.message.handler.at

    # The rest is what the model's code calls.

    def warn(self, code, text):
        place = self._place_in(traceback.walk_stack(sys._getframe()))
        if (code, place) not in self._warned:
            self._warned.add((code, place))
            self.outcome.diagnostics.append(diagnostic('warning', code, text, place))

    def adopt(self, actor, name):
        kind = actor.description
        number = self.instances.total() + 1
        m.check_limit('actors', number, 'The number of actors')
        self.instances[kind.identifier] += 1
        if self.branch:
            name = f'{kind.name}#{self.branch}.{number}'
            number += self.branch << 20
        elif name is None or name in self.actors:
            name = f'{kind.name}#{self.instances[kind.identifier]}'
        actor.identity = Identity(name, number, Stream(self._seed, number), is_local=True)
        self.actors[name] = actor
        self.outcome.created.append(actor)
        self._queue_own(actor, kind.handlers[kind.initialize], Cause.INITIALIZE, 0)

    def send(self, receiver, handler, values, delay, sender, keys):
        running = self.message and self.message.receiver
        message = Message(receiver, handler, Cause.TELL, values, keys=keys)
        message.origin = running.identity.name if running else NO_ACTOR
        if sender is m.RUNNING_ACTOR:
            message.sender, message.sender_name = running, message.origin if running else 'main'
        elif sender:
            message.sender, message.sender_name = sender, sender.identity.name
        self._queue(message, delay)

    def queue_conditional(self, actor, handler):
        if handler not in actor.identity.raised:
            actor.identity.raised.add(handler)
            self._queue_own(actor, handler, Cause.CONDITION, 0)

    def queue_periodic(self, actor, handler, period):
        self._queue_own(actor, handler, Cause.PERIOD, period)

    def cancel(self, actor, handler):
        if self._series is handler:
            self._series = None
        actor.identity.raised.discard(handler)
        self.outcome.changes.append((actor, handler))

    def _queue_own(self, actor, handler, cause, delay):
        self._queue(Message(actor, handler, cause, origin=actor.identity.name, sender=actor), delay)

    def _queue(self, message, delay):
        self.waiting += 1
        m.check_limit('queue', self.waiting, 'The number of waiting messages')
        message.time = m.timespan(self.now + delay)
        message.step = 0 if delay else self.step + 1
        self.outcome.changes.append(self._numbered(message))

    def _numbered(self, message):
        pair = message.origin, message.receiver
        message.sequence = self._sequences[pair]
        self._sequences[pair] += 1
        return message
