"""What a job gives a run from outside: stimuli, and choices for its ties."""

from collections import defaultdict, deque

from ..spans import span_text
from .scheduler import Entry


def diagnostic(severity, code, text, at=None):
    place = {name: at[name] for name in ('file', 'line', 'column')} if at else {}
    return {'severity': severity, 'code': code, 'message': text, **place}


class Stop(Exception):
    """A run-time error that the conductor finds."""

    def __init__(self, code, text, at):
        super().__init__(text)
        self.diagnostic = diagnostic('error', code, text, at)


class Feed:
    """`members` has the actors by name, and `instances` by class. Both grow."""

    def __init__(self, job, members, instances, report):
        self._addresses = job.get('addresses', [])
        self._stimuli = deque(job.get('stimuli', []))
        self._members = members
        self._instances = instances
        self._report = report

    def due(self):
        """The time of the next stimulus, and whether it waits until nothing else is due."""
        return tuple(self._stimuli[0][:2]) if self._stimuli else None

    def take(self):
        time, waits = self.due()
        entries = self._entries_for(self._addresses[self._stimuli.popleft()[2]])
        while not waits and self.due() == (time, False):
            entries += self._entries_for(self._addresses[self._stimuli.popleft()[2]])
        return entries

    def _entries_for(self, address):
        name, at = address.get('actor'), address['at']
        if name is not None and name not in self._members:
            raise Stop('run-stimulus', f"There is no actor '{name}' when this stimulus is due.", at)
        entries = [
            Entry(receiver, delivery.get('handler'), is_from_outside=True, stimulus={**delivery, 'at': at})
            for delivery in address['deliveries']
            for receiver in (self._instances[delivery['class']] if name is None else [self._members[name]])
        ]
        if not entries:
            text = f"No actor that takes '{address['deliveries'][0]['event']}' exists yet, so it is lost."
            self._report(diagnostic('warning', 'run-unused', text, at))
        return entries

    def report_unused(self):
        if not self._stimuli:
            return
        time, _, address = self._stimuli[0]
        event = self._addresses[address]['deliveries'][0]['event']
        others = f', nor are {len(self._stimuli) - 1} after it' if len(self._stimuli) > 1 else ''
        text = f"'{event}' is due at {span_text(time)}, after the end of the run. It is not delivered{others}."
        self._report(diagnostic('note', 'run-undelivered', text))


class Chooser:
    def __init__(self, job, report):
        # Stream 0, as `main` has left it. Without a seed it stays None.
        self.stream = None
        self._report = report
        self._choices = defaultdict(deque)
        for choice in job.get('choices', []):
            self._choices[choice['receiver']].append(choice)

    def cares(self, receiver):
        return self.stream or self._choices.get(receiver.name)

    def choose(self, receiver, candidates):
        if not self._choices.get(receiver.name):
            return candidates[self.stream.up_to(len(candidates) - 1)]
        choice = self._choices[receiver.name].popleft()
        for entry in candidates:
            if entry.sender == choice['sender']:
                return entry
        text = f"'{choice['sender']}' has no part in the tie at '{receiver.name}'."
        raise Stop('run-choice', text, choice['at'])

    def report_unused(self):
        for receiver, left in self._choices.items():
            if left:
                text = f"No tie at '{receiver}' was left for this choice."
                self._report(diagnostic('warning', 'run-unused', text, left[0]['at']))
