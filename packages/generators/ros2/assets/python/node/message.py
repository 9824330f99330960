"""Actors and messages as a process keeps them."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Optional

from ..m import Handler
from ..stream import Stream

# The origin of what `main` sends, and of what comes from outside the model.
NO_ACTOR = ''


class Cause(IntEnum):
    """Among a receiver's messages with one tag, the smaller goes first."""

    INITIALIZE = 0
    TELL = 1
    CONDITION = 2
    PERIOD = 3


@dataclass
class Identity:
    name: str
    number: int = 0
    stream: Optional[Stream] = None
    # False if it only stands for an actor of another process.
    is_local: bool = False
    # Its conditional handlers that a scan has queued.
    raised: set = field(default_factory=set)
    # Its state variables, as its last reaction left them.
    shown: Optional[list] = None


@dataclass(eq=False)
class Message:
    receiver: object
    handler: Handler
    cause: Cause = Cause.TELL
    values: list = field(default_factory=list)
    # The name of the actor that ran the tell.
    origin: str = NO_ACTOR
    # Counts the messages from that origin to this receiver.
    sequence: int = 0
    # When it is due.
    time: int = 0
    step: int = 0
    sender: object = None
    keys: dict = field(default_factory=dict)
    # What the trace gives as `from`, and as the event if that is not the handler's name.
    sender_name: Optional[str] = None
    event: Optional[str] = None

    @property
    def key(self):
        return self.receiver.identity.name, self.origin, self.sequence


@dataclass
class Outcome:
    """What `main` or a reaction has done."""

    created: list = field(default_factory=list)
    # In order: a message that was sent, or a handler whose messages were cancelled.
    changes: list = field(default_factory=list)
    diagnostics: list = field(default_factory=list)
    # Its line of the trace, unless traces leave it out, and what it printed.
    record: Optional[str] = None
    out: str = ''
    has_terminated: bool = False
    has_failed: bool = False

    @property
    def ends_run(self):
        return self.has_terminated or self.has_failed
