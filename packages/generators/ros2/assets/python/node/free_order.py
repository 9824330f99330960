"""Each process follows its own clock, and takes messages as they come."""

import heapq
import itertools
from collections import Counter

from .driver import Driver

# Reactions in a row, after which subscriptions get their turn.
_BURST = 100


class FreeOrder(Driver):
    def __init__(self, host, network):
        super().__init__(host, network)
        self._agenda = []
        self._arrivals = itertools.count()
        # For each actor and handler: how often it was cancelled, and how many messages wait.
        self._generations = Counter()
        self._waiting = Counter()
        self._missing = set()
        self._started_at = None
        self._has_ended = False

    def start(self, start, is_hosted):
        numbers = self.keep_only(start, is_hosted)
        if len(numbers) < len(start.created):
            self.host.branch = self.process
        self._missing = {actor.identity.number for actor in start.created}
        self.carry_out(start)
        if self.process == 1:
            self.network.show(None, start)
        if start.ends_run:
            self.network.finish()
            return
        self.network.listen_for_news(self._hear)
        self.network.announce({'ready': numbers})

    def _hear(self, news):
        """The clock starts when every actor of `main` has its node."""
        self._missing.difference_update(news.get('ready', ()))
        if 'ended' in news:
            self._end()
        elif not self._missing and self._started_at is None:
            self._started_at = self.network.alarm.clock()
            self._run_due()

    def _elapsed(self):
        return 0 if self._started_at is None else self.network.alarm.clock() - self._started_at

    def accept(self, message):
        slot = message.receiver, message.handler
        self._waiting[slot] += 1
        order = message.time, message.step, message.cause, next(self._arrivals)
        heapq.heappush(self._agenda, (order, self._generations[slot], message))

    def arrive(self, message):
        super().arrive(message)
        self._run_due()

    def accept_outside(self, message):
        # It follows all that is due at the present time.
        message.time = max(self._elapsed(), self.host.now + 1)
        self.accept(message)
        self._run_due()

    def cancel(self, actor, handler):
        self._generations[actor, handler] += 1
        self._waiting[actor, handler] = 0
        if len(self._agenda) > 2 * self._waiting.total() + _BURST:
            self._agenda = sorted(filter(self._is_live, self._agenda))

    def _is_live(self, entry):
        _, generation, message = entry
        return generation == self._generations[message.receiver, message.handler]

    def _run_due(self):
        if self._started_at is None:
            return
        for _ in range(_BURST):
            if self._has_ended or not self._agenda or self._agenda[0][2].time > self._elapsed():
                break
            entry = heapq.heappop(self._agenda)
            if self._is_live(entry):
                self._react(entry[2])
        if self._agenda and not self._has_ended:
            self.network.alarm.wake_after(self._agenda[0][2].time - self._elapsed(), self._run_due)

    def _react(self, message):
        host = self.host
        self._waiting[message.receiver, message.handler] -= 1
        host.waiting = len(self._agenda)
        # The model's time is that at which a message was due, so that periods do not drift.
        time, step = max((message.time, message.step), (host.now, host.step))
        outcome = host.react(message, time, step)
        self.network.show(message.receiver, outcome)
        self.carry_out(outcome)
        if outcome.ends_run:
            self.network.announce({'ended': True})
            self._end()

    def _end(self):
        self._has_ended = True
        self.network.finish()
