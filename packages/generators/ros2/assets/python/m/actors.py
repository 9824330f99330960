"""What the code of an actor does to the world around it."""

from ..spans import span_text
from .containers import copy
from .errors import RunError, context
from .types import Mismatch

# The sender of a tell that names none.
RUNNING_ACTOR = object()


class Actor:
    """The host gives it an `identity`, and the model's tables give its class a `description`."""

    def __repr__(self):
        return self.identity.name


def spawn(kind, name=None):
    """A blank actor. Without a name it is called after its class."""
    actor = kind()
    context.host.adopt(actor, name)
    return actor


def downcast(reference, identifier):
    kind = reference and reference.description
    if kind and identifier != kind.identifier and identifier not in kind.ancestors:
        message = f'An instance of {kind.name} is not of the class {identifier}.'
        raise RunError('run-bad-value', message)
    return reference


def tell(receiver, event, *values, after=0, deadline=None, sender=RUNNING_ACTOR, keys=None):
    if after < 0:
        raise RunError('run-negative-delay', f'The delay {span_text(after)} is negative.')
    if receiver is None:
        raise RunError('run-null', f'The receiver of {event} is null.')
    kind = receiver.description
    is_late = deadline is not None and after > deadline
    handler = is_late and kind.handler_for(event, miss=True) or kind.handler_for(event)
    if not handler:
        raise RunError('run-no-handler', f"'{receiver}' has no handler {event}.")
    if is_late and not handler.miss:
        context.host.warn(
            'run-missed-deadline',
            f"'{handler.name}' takes {span_text(after)} and misses its deadline of "
            f'{span_text(deadline)}. It is delivered as usual, since {kind.name} has no do[miss].')
    keys = {key: copy(value) for key, value in (keys or {}).items()}
    context.host.send(receiver, handler, copy(list(values)), after, sender, keys)


def cancel(actor, event=None):
    """Without an event, all."""
    kind = actor.description
    named = event and (kind.handler_for(event), kind.handler_for(event, miss=True))
    for handler in named or kind.handlers:
        if handler and handler.cancellable:
            context.host.cancel(actor, handler)


def queue_conditional(actor, event):
    context.host.queue_conditional(actor, actor.description.handler_for(event))


def queue_periodic(actor, event, period):
    if period <= 0:
        raise RunError('run-period', f'The period {span_text(period)} is not positive.')
    context.host.queue_periodic(actor, actor.description.handler_for(event), period)


def sender():
    message = context.host.message
    return message and message.sender


def message_key(key, absent):
    message = context.host.message
    return message.keys.get(key, absent) if message else absent


def clock():
    return context.host.now


def terminate():
    context.host.outcome.has_terminated = True


def mark_discarded():
    context.host.recorder.flag = 'discarded'


def mark_deferred():
    context.host.recorder.flag = 'deferred'


def is_set(constant):
    return constant in context.host.settings


def write(text):
    context.host.recorder.write(text)


def write_line(text=''):
    write(f'{text}\n')


def warn_unimplemented(hook):
    message = f"Nothing implements '{hook}', so its result is the zero value."
    context.host.warn('run-unimplemented', message)


def call_hook(hooks, function, name, result_type, *arguments):
    """Each argument is a type and a value. Gives NotImplemented if the user's code does."""
    context.host.recorder.note_call(name, [kind.text(value) for kind, value in arguments])
    implementation = getattr(hooks, function, None)
    if implementation is None:
        return NotImplemented
    try:
        result = implementation(context.host.running_node(), *(copy(value) for _, value in arguments))
        return result_type.admit(result) if result_type and result is not NotImplemented else result
    except Mismatch as error:
        raise RunError('run-external', f"The result of '{name}' is wrong: {error}") from None
    except Exception as error:
        raise RunError('run-external', f"'{name}' raised {error!r}.") from error
