"""Notes what one reaction does, and makes its line of the trace."""

from ..m import ACTOR, OBJECT, check_limit, json_object, quoted
from .message import Cause


def _json_list(items):
    return f'[{",".join(items)}]'


def variables_of(actor):
    found = ((name, kind, getattr(actor, key)) for name, key, kind in actor.description.variables)
    # A record or an array has no value yet if the construction of its actor failed.
    return [(name, kind.json(value)) for name, kind, value in found
            if value is not None or kind in (ACTOR, OBJECT)]


def states_of(actor):
    found = ((kind, getattr(actor, key)) for _, key, kind in actor.description.regions)
    return [kind.json(member) for kind, member in found if member not in kind.hidden]


def snapshot_of(actor):
    """The actor's member of the final snapshot."""
    members = [('states', _json_list(states_of(actor))), ('vars', json_object(variables_of(actor)))]
    return f'{quoted(actor.identity.name)}:{json_object(members)}'


class Recorder:
    """The message is None for `main`."""

    def __init__(self, message):
        self.flag = None
        self._message = message
        self._printed = []
        self._calls = []
        self._size = 0
        if message:
            self._states_before = states_of(message.receiver)
            typed = zip(message.handler.types, message.values)
            self._arguments = [kind.json(value) for kind, value in typed]

    @property
    def out(self):
        return ''.join(self._printed)

    def write(self, text):
        self._grow(text)
        self._printed.append(text)

    def note_call(self, hook, arguments):
        call = f'{hook}({", ".join(arguments)})'
        self._grow(call)
        self._calls.append(quoted(call))

    def _grow(self, text):
        self._size += len(text)
        check_limit('elements', self._size, "One reaction's output")

    def finish(self, time, step):
        """None for bookkeeping that changed nothing."""
        members = self._describe_reaction() if self._message else self._describe_main()
        if members is None:
            return None
        members += [
            ('calls', self._calls and _json_list(self._calls)),
            ('out', self.out and quoted(self.out)),
            (self.flag, self.flag and 'true'),
        ]
        return json_object([('t', time), ('step', step), *(each for each in members if each[1])])

    def _describe_main(self):
        return [('actor', '"main"'), ('event', '"main"')] if self._size else None

    def _describe_reaction(self):
        message = self._message
        actor, identity = message.receiver, message.receiver.identity
        before, identity.shown = identity.shown, variables_of(actor)
        if before is None or message.cause is Cause.INITIALIZE:
            changed = identity.shown
        else:
            changed = [now for now, old in zip(identity.shown, before) if now != old]
        states = states_of(actor)
        is_idle = not self._size and not changed and states == self._states_before
        if is_idle and message.handler.bookkeeping:
            return None
        return [
            ('actor', quoted(identity.name)),
            ('event', quoted(message.handler.name if message.event is None else message.event)),
            ('from', message.sender_name is not None and quoted(message.sender_name)),
            ('args', self._arguments and _json_list(self._arguments)),
            ('set', changed and json_object(changed)),
            ('states', states and _json_list(states)),
        ]
