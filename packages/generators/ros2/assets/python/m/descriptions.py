"""What a process knows about a model, apart from its code."""

from dataclasses import dataclass, field
from typing import Callable, Optional


@dataclass(eq=False)
class Handler:
    # As traces show it.
    name: str
    # What tells call it, such as `ping(int64)`. None if no tell can reach it.
    event: Optional[str] = None
    method: Optional[Callable] = None
    types: tuple = ()
    # The identifier of the input that it sets, and the attribute that holds that.
    sets: Optional[tuple] = None
    # Queues the next message of a periodic handler.
    next: Optional[Callable] = None
    # Its topic under the node's name, and the name of the message type. None if it has none.
    topic: Optional[tuple] = None
    # Whether other actors send it, and whether anyone else may.
    told: bool = False
    public: bool = False
    # Traces leave it out if it changes nothing.
    bookkeeping: bool = False
    cancellable: bool = False
    # It takes the messages that are later than their deadline.
    miss: bool = False
    at: Optional[tuple] = None
    position: int = 0


@dataclass(eq=False)
class Class:
    name: str
    identifier: str
    ancestors: tuple = ()
    handlers: tuple = ()
    initialize: int = 0
    # Each is a source name, an attribute and a type.
    variables: tuple = ()
    regions: tuple = ()
    # These run around the body of each reaction.
    before: Optional[Callable] = None
    after: Optional[Callable] = None

    def __post_init__(self):
        self._routes = {}
        for position, handler in enumerate(self.handlers):
            handler.position = position
            if handler.event:
                signature = handler.event.partition('(')[2]
                # An identifier goes before a source name that is spelt the same.
                self._routes.setdefault((f'{handler.name}({signature}', handler.miss), handler)
                self._routes[handler.event, handler.miss] = handler

    def handler_for(self, event, miss=False):
        return self._routes.get((event, miss))


@dataclass
class Constant:
    identifier: str
    # Its name in the module of the model's code, and as a ROS parameter.
    attribute: str
    parameter: str
    type: object


@dataclass
class Model:
    package: str
    # The variables of the module of the model's code.
    scope: dict
    set_constants: Callable
    run_main: Callable
    classes: tuple = ()
    constants: tuple = ()
    # The types of the keys of `with`.
    keys: dict = field(default_factory=dict)
    # Rows of a line of the model's code, and the file, line and column that it comes from.
    origins: tuple = ()
