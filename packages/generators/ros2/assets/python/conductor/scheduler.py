"""M's rules of time and order, applied to what the nodes say of their messages."""

import heapq
from collections import defaultdict, deque
from dataclasses import dataclass
from typing import Optional

TELL = 1


@dataclass(eq=False)
class Member:
    """An actor."""

    name: str
    kind: str
    number: int
    process: int = 0


@dataclass(eq=False)
class Entry:
    """A message that waits at its node, or a stimulus."""

    receiver: Member
    # The position of its handler. None for the setting of an input.
    handler: Optional[int]
    cause: int = TELL
    origin: str = ''
    sequence: int = 0
    is_from_outside: bool = False
    # A delivery of the job, with the place of its line.
    stimulus: Optional[dict] = None
    is_cancelled: bool = False

    @property
    def key(self):
        return [self.receiver.name, self.origin, self.sequence]

    @property
    def sender(self):
        return 'user' if self.is_from_outside else self.origin or 'main'


class Scheduler:
    """`feed` has the stimuli. `chooser` settles ties."""

    def __init__(self, feed, chooser):
        self.time = 0
        self.step = -1
        # At this time, since the last stimulus that waited for quiet.
        self.rounds = 0
        self.waiting = 0
        self._feed = feed
        self._chooser = chooser
        self._tags = []
        self._due = {}
        self._slots = defaultdict(dict)
        # The messages of the tag that is being handled, and who is left in this round.
        self._inboxes = {}
        self._turns = deque()
        self._is_in_round = False

    def add(self, entry, tag):
        if tag not in self._due:
            self._due[tag] = {}
            heapq.heappush(self._tags, tag)
        self._due[tag][entry] = None
        self._slots[entry.receiver, entry.handler][entry] = tag
        self.waiting += 1

    def cancel(self, receiver, handler):
        """Gives the entries."""
        entries = self._slots.pop((receiver, handler), {})
        for entry, tag in entries.items():
            entry.is_cancelled = True
            self._due.get(tag, {}).pop(entry, None)
        self.waiting -= len(entries)
        return entries

    def next_time(self):
        """None if nothing is to come. Only for when `take` has given nothing."""
        times = [tag[0] for tag in (self._first_tag(), self._feed.due()) if tag]
        return min(times, default=None)

    def take(self, until):
        """Moves the clock to the next message up to `until`, and gives it."""
        while True:
            while self._turns:
                entry = self._pick(self._turns.popleft())
                if entry:
                    return self._open(entry)
            self._is_in_round = False
            self._turns = deque(self._inboxes)
            if not self._turns and not self._load(until):
                return None

    def _open(self, entry):
        if not self._is_in_round:
            self._is_in_round = True
            self.step += 1
            self.rounds += 1
        del self._slots[entry.receiver, entry.handler][entry]
        self.waiting -= 1
        return entry

    def _first_tag(self):
        while self._tags and not self._due[self._tags[0]]:
            del self._due[heapq.heappop(self._tags)]
        return self._tags[0] if self._tags else None

    def _load(self, until):
        tag, stimulus = self._first_tag(), self._feed.due()
        is_soon = tag is not None and tag[1] > 0
        if not is_soon and stimulus and (tag is None or stimulus < (tag[0], True)):
            if stimulus[0] > until:
                return False
            tag = (stimulus[0], 0)
            for entry in self._feed.take():
                self.add(entry, tag)
            if self._first_tag() != tag:
                return True
        if tag is None or (tag[0] > until and not is_soon):
            return False
        if not is_soon:
            self.step = self.step if tag[0] == self.time else -1
            self.time, self.rounds = tag[0], 0
        entries = self._due.pop(heapq.heappop(self._tags))
        for entry in sorted(entries, key=lambda each: (each.receiver.number, each.cause)):
            self._inboxes.setdefault(entry.receiver, deque()).append(entry)
        return True

    def _pick(self, receiver):
        inbox = self._inboxes[receiver]
        while inbox and inbox[0].is_cancelled:
            inbox.popleft()
        entry = inbox[0] if inbox else None
        if entry and entry.cause == TELL and self._chooser.cares(receiver):
            firsts = {}
            for each in inbox:
                if each.cause == TELL and not each.is_cancelled:
                    firsts.setdefault((each.origin, each.is_from_outside), each)
            if len(firsts) > 1:
                entry = self._chooser.choose(receiver, list(firsts.values()))
        if entry:
            inbox.remove(entry)
        if not inbox:
            del self._inboxes[receiver]
        return entry
