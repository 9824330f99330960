"""Messages of the model as ROS messages, whose fields are in the order of the model's."""

import json
import re

from .. import m
from .message import Cause, Message

# A ROS string ends at U+0000, so that one is written with the noncharacter U+FFFF.
_ESCAPES = str.maketrans({'\0': '\uffff0', '\uffff': '\uffff\uffff'})


def _escape(text):
    return text.translate(_ESCAPES)


def _unescape(text):
    return re.sub('\uffff([0\uffff])', lambda match: match[1].replace('0', '\0'), text)


def _name_of(actor):
    return _escape(actor.identity.name) if actor else ''


class Wire:
    """`types` is the module of the package's message types."""

    def __init__(self, host, types):
        self._host = host
        self._types = types

    def type_for(self, handler):
        return getattr(self._types, handler.topic[1])

    def encode(self, message):
        keys = self._host.model.keys
        envelope = self._types.Envelope(
            origin=_escape(message.origin),
            sequence=message.sequence,
            time=message.time,
            step=message.step,
            sender=_name_of(message.sender),
            keys=m.json_object((key, keys[key].json(value)) for key, value in message.keys.items()))
        if not message.values:
            return envelope
        packed = self.type_for(message.handler)(envelope=envelope)
        return self._fill(packed, zip(message.handler.types, message.values))

    def decode(self, receiver, handler, packed):
        """What a node of the model has sent. Raises `m.Mismatch`."""
        self._host.activate(trusts_names=True)
        envelope = packed.envelope if handler.types else packed
        keys = self._host.model.keys
        sender = self._read(m.ACTOR, envelope.sender)
        return Message(
            receiver, handler, Cause.TELL, self._read_fields(handler.types, packed),
            _unescape(envelope.origin), envelope.sequence, envelope.time, envelope.step, sender,
            {key: keys[key].admit(value) for key, value in _parse(envelope.keys or '{}').items()},
            sender and sender.identity.name)

    def decode_arguments(self, handler, packed):
        """Of what anyone has sent. Raises `m.Mismatch`."""
        self._host.activate()
        return self._read_fields(handler.types, packed)

    def _fill(self, packed, typed_values):
        typed_values = list(typed_values)
        for (name, shape), (kind, value) in zip(_fields(packed, len(typed_values)), typed_values):
            setattr(packed, name, self._write(kind, value, shape))
        return packed

    def _write(self, kind, value, shape):
        """`shape` is the field's type, such as `int64` or `sequence<door/Point>`."""
        if shape.startswith('sequence<'):
            parts = value.items() if isinstance(kind, m.MapOf) else value
            return [self._write(kind.element, part, shape[len('sequence<'):-1]) for part in parts]
        if '/' in shape:
            parts = kind.typed_parts(value) if isinstance(kind, m.TupleOf) else [(kind, value)]
            return self._fill(getattr(self._types, shape.rpartition('/')[2])(), parts)
        if shape != 'string':
            return int(value) if isinstance(kind, m.EnumType) else value
        if kind is m.ACTOR:
            return _name_of(value)
        return _escape(value if isinstance(kind, m.TextType) else kind.json(value))

    def _read_fields(self, types, packed):
        names = (name for name, _ in _fields(packed, len(types)))
        return [self._read(kind, getattr(packed, name)) for name, kind in zip(names, types)]

    def _read(self, kind, field):
        if isinstance(field, str):
            text = _unescape(field)
            if kind is m.ACTOR:
                return kind.admit(text or None)
            return kind.admit(text if isinstance(kind, m.TextType) else _parse(text))
        if isinstance(kind, m.TupleOf):
            return kind.make(self._read_fields(kind.types, field))
        if hasattr(field, 'get_fields_and_field_types'):
            return self._read_fields([kind], field)[0]
        if isinstance(kind, (m.ListOf, m.MapOf)):
            return kind.make([self._read(kind.element, part) for part in field])
        if isinstance(kind, m.EnumType):
            try:
                return kind.enumeration(field)
            except ValueError:
                raise m.Mismatch(f'No member of {kind.name} has the code {field}.') from None
        return field


def _fields(packed, count):
    """The last fields. That of the envelope comes before them."""
    fields = list(packed.get_fields_and_field_types().items())
    return fields[len(fields) - count:]


def _parse(text):
    try:
        return json.loads(text)
    except ValueError:
        raise m.Mismatch(f'{m.excerpt(text)!r} is not JSON.') from None
