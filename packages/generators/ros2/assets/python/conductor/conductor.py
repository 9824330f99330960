"""One run in M's exact order. It knows nothing of ROS."""

import json
import math
from collections import defaultdict

from ..spans import span_text
from ..stream import Stream
from .scheduler import Entry, Member, Scheduler
from .script import Chooser, Feed, Stop

_DEFAULT_ROUNDS = 1_000_000
# How many rounds before the limit show which handlers keep time from passing.
_ROUNDS_WATCHED = 1000
_SUSPECTS_NAMED = 8


class Conductor:
    """Takes reports through `hear`, and answers with `order(process, ...)`.

    `write` gets the lines of the trace. With a `pace`, the run follows that one's `clock` and
    waits with its `wake_after`. Without one, it goes as fast as it can and ends when nothing is left.
    """

    def __init__(self, job, order, write, pace=None):
        self.is_over = False
        self.has_failed = False
        self._job = job
        self._order = order
        self._write = write
        self._pace = pace
        self._members = {}
        self._instances = defaultdict(list)
        self._feed = Feed(job, self._members, self._instances, self._diagnose)
        self._chooser = Chooser(job, self._diagnose)
        self._scheduler = Scheduler(self._feed, self._chooser)
        self._most_rounds = job.get('limits', {}).get('rounds', _DEFAULT_ROUNDS)
        self._hosts = {}
        self._cancelled = defaultdict(list)
        self._snapshots = {}
        self._suspects = {}
        self._early = []
        self._running = self._started_at = None
        self._has_started = self._is_stopping = self._is_finishing = False
        self._reactions = self._last_time = 0

    def hear(self, report):
        try:
            getattr(self, f'_on_{report["kind"]}')(report)
        except Stop as stop:
            self._diagnose(stop.diagnostic)
            self._finish()

    def interrupt(self):
        """Ends the run after the present reaction."""
        self._is_stopping = True
        if not self._has_started:
            self.is_over = True
        elif not self._running:
            self._finish()

    def _on_start(self, report):
        """Every process reports the same `main`. The run begins when each actor has a host."""
        self._hosts[report['process']] = report['hosts']
        hosted = {number for numbers in self._hosts.values() for number in numbers}
        if self._has_started or len(hosted) < len(report['created']):
            return
        self._has_started = True
        self._started_at = self._pace and self._pace.clock()
        if 'seed' in self._job:
            self._chooser.stream = Stream(0, 0)
            self._chooser.stream.words = report['stream']
        self._absorb(report)
        members = list(self._members.values())
        for process, numbers in self._hosts.items():
            for number in numbers:
                members[number - 1].process = process
        self._go_on(report)

    def _on_reaction(self, report):
        entry, self._running = self._running, None
        self._reactions += report['counts']
        self._last_time = self._scheduler.time
        if self._scheduler.rounds > self._most_rounds - min(_ROUNDS_WATCHED, self._most_rounds // 2):
            self._suspects.setdefault(f'{entry.receiver.name}!{report["handler"]}', report['at'])
        else:
            self._suspects.clear()
        self._absorb(report)
        self._go_on(report)

    def _on_refusal(self, report):
        raise Stop(report['diagnostic']['code'], report['diagnostic']['message'], self._running.stimulus['at'])

    def _on_outside(self, report):
        self._early.append(report)
        if self._has_started and not self._running:
            self._advance()

    def _on_wake(self, _):
        if not self._running:
            self._advance()

    def _absorb(self, report):
        for name, kind in report['created']:
            member = self._members[name] = Member(name, kind, len(self._members) + 1, report['process'])
            self._instances[kind].append(member)
        for what, name, *rest in report['changes']:
            receiver = self._members[name]
            if what == 'send':
                origin, sequence, handler, cause, time, step = rest
                self._scheduler.add(Entry(receiver, handler, cause, origin, sequence), (time, step))
            else:
                entries = self._scheduler.cancel(receiver, rest[0])
                self._cancelled[receiver.process] += (each.key for each in entries if not each.stimulus)
        record, wanted = report['record'], self._job.get('record')
        if record and (wanted == 'trace' or (wanted == 'output' and 'out' in json.loads(record))):
            self._write(record)
        for each in report['diagnostics']:
            self._diagnose(each)

    def _diagnose(self, diagnostic):
        self.has_failed |= diagnostic['severity'] == 'error'
        self._write(json.dumps({'diagnostic': diagnostic}))

    def _go_on(self, report):
        if self.has_failed or self._is_stopping:
            self._finish()
        elif report['terminated']:
            self._complete()
        else:
            self._advance()

    def _advance(self):
        if self._is_finishing:
            return
        scheduler = self._scheduler
        until = self._pace.clock() - self._started_at if self._pace else self._job.get('until', math.inf)
        self._admit_outside(until)
        entry = self._running = scheduler.take(until)
        if entry:
            self._check_rounds()
            self._order(entry.receiver.process, self._order_for(entry))
        elif not self._pace:
            self._complete()
        elif (time := scheduler.next_time()) is not None:
            self._pace.wake_after(time - until, lambda: self.hear({'kind': 'wake'}))

    def _admit_outside(self, present):
        for report in self._early:
            name, origin, sequence = report['key']
            entry = Entry(self._members[name], report['handler'], origin=origin, sequence=sequence)
            entry.is_from_outside = True
            self._scheduler.add(entry, (max(present, self._scheduler.time + 1), 0))
        self._early.clear()

    def _order_for(self, entry):
        scheduler = self._scheduler
        return {
            'kind': 'react',
            'key': entry.key,
            't': scheduler.time,
            'step': scheduler.step,
            'waiting': scheduler.waiting + 1,
            'instances': {kind: len(members) for kind, members in self._instances.items()},
            'cancelled': self._cancelled.pop(entry.receiver.process, []),
            **({'stimulus': entry.stimulus} if entry.stimulus else {}),
        }

    def _check_rounds(self):
        if self._scheduler.rounds <= self._most_rounds:
            return
        names = ', '.join(list(self._suspects)[:_SUSPECTS_NAMED])
        place = next(filter(None, self._suspects.values()), ())
        raise Stop(
            'run-time-stopped',
            f'Time has stopped at {span_text(self._scheduler.time)}: after {self._most_rounds} rounds these '
            f'handlers still run: {names}. Put a delay in the loop, or raise the bound with --limit rounds=N.',
            dict(zip(('file', 'line', 'column'), place)))

    def _complete(self):
        self._feed.report_unused()
        self._chooser.report_unused()
        self._finish()

    def _finish(self):
        if not self._is_finishing:
            self._is_finishing = True
            for process in self._hosts:
                self._order(process, {'kind': 'finish'})

    def _on_snapshot(self, report):
        self._snapshots[report['process']] = report['actors']
        if len(self._snapshots) < len(self._hosts):
            return
        actors = sorted(actor for actors in self._snapshots.values() for actor in actors)
        members = ','.join(text for _, text in actors)
        head = f'"t":{self._last_time},"reactions":{self._reactions}'
        self._write('{"final":{' + head + ',"actors":{' + members + '}}}')
        for process in self._hosts:
            self._order(process, {'kind': 'exit'})
        self.is_over = True
