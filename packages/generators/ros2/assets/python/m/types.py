"""Types as objects, which write values as text and as JSON, and check those from outside."""

import json
import math

from ..spans import parse_span, span_text
from . import numbers
from .containers import Map, Set, parts_of, record_of
from .errors import RunError, context, excerpt


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


class Mismatch(Exception):
    """A value from outside is not of its type."""


class Type:
    """`admit` takes the form that JSON traces give a value, or the one that the model's code has."""

    name = ''

    def text(self, value):
        """As it reads inside another value."""
        return self.json(value)

    def require(self, condition, given):
        if not condition:
            raise Mismatch(f'{excerpt(repr(given))} is not of the type {self.name}.')


class BoolType(Type):
    name = 'bool'

    def json(self, value):
        return 'true' if value else 'false'

    def admit(self, given):
        self.require(isinstance(given, bool), given)
        return given


class IntegerType(Type):
    def __init__(self, name):
        self.name = name

    def json(self, value):
        return str(value)

    def admit(self, given):
        self.require(type(given) is int, given)
        try:
            return getattr(numbers, self.name)(given)
        except RunError as error:
            raise Mismatch(str(error)) from None


class TimespanType(IntegerType):
    def text(self, value):
        return span_text(value)

    def admit(self, given):
        span = parse_span(given) if isinstance(given, str) else None
        return super().admit(given if span is None else span)


class RealType(Type):
    def __init__(self, name):
        self.name = name

    def text(self, value):
        return numbers.real_text(value)

    def json(self, value):
        return self.text(value) if math.isfinite(value) else quoted(self.text(value))

    def admit(self, given):
        is_number = isinstance(given, (int, float)) and not isinstance(given, bool)
        self.require(is_number or given in ('Infinity', '-Infinity', 'NaN'), given)
        return numbers.float32(float(given)) if self.name == 'float' else float(given)


class TextType(Type):
    def __init__(self, name):
        self.name = name

    def json(self, value):
        return quoted(value)

    def admit(self, given):
        self.require(isinstance(given, str) and (self.name == 'string' or len(given) == 1), given)
        return given


class NamedValueType(Type):
    def json(self, value):
        return 'null' if value is None else quoted(self.text(value))


class ActorType(NamedValueType):
    name = 'actor'

    def text(self, value):
        return 'null' if value is None else value.identity.name

    def admit(self, given):
        self.require(given is None or isinstance(given, str) or hasattr(given, 'identity'), given)
        return context.host.actor_named(given) if isinstance(given, str) else given


class ObjectType(NamedValueType):
    name = 'object'

    def text(self, value):
        return 'null' if value is None else value.description.name

    def admit(self, given):
        self.require(given is None or hasattr(given, 'description'), given)
        return given


class EnumType(NamedValueType):
    """`names` are the source's, in order. As the value of a region, a hidden member is no state."""

    def __init__(self, enumeration, name, names, hidden=()):
        self.enumeration = enumeration
        self.name = name
        self.hidden = frozenset(hidden)
        self._names = dict(zip(enumeration, names))
        self._members = dict(reversed(list(zip(names, enumeration))))
        _DECLARED[enumeration] = self

    def text(self, value):
        return self._names[value]

    def admit(self, given):
        if isinstance(given, self.enumeration):
            return given
        self.require(isinstance(given, str) and given in self._members, given)
        return self._members[given]


class ListOf(Type):
    name = 'list'

    def __init__(self, element, size=None):
        self.element = element
        self.size = size

    def text(self, value):
        return f'[{", ".join(map(self.element.text, value))}]'

    def json(self, value):
        return f'[{",".join(map(self.element.json, value))}]'

    def admit(self, given):
        self.require(isinstance(given, (list, tuple, set, Set)), given)
        return self.make([self.element.admit(each) for each in given])

    def make(self, elements):
        self.require(self.size in (None, len(elements)), elements)
        return elements


class SetOf(ListOf):
    name = 'set'

    def make(self, elements):
        return Set(*elements)


class TupleOf(Type):
    name = 'tuple'

    def __init__(self, *types):
        self.types = types

    def typed_parts(self, value):
        return zip(self.types, value)

    def make(self, parts):
        return parts

    def text(self, value):
        return f'({", ".join(kind.text(part) for kind, part in self.typed_parts(value))})'

    def json(self, value):
        return f'[{",".join(kind.json(part) for kind, part in self.typed_parts(value))}]'

    def admit(self, given):
        self.require(isinstance(given, (list, tuple)) and len(given) == len(self.types), given)
        return self.make([kind.admit(part) for kind, part in zip(self.types, given)])


class RecordType(TupleOf):
    def __init__(self, record):
        super().__init__()
        self.record = record
        self.names = ()

    def describe(self, name, *fields):
        """Each field is a source name and a type, which may be this one."""
        self.name = name
        self.names = [name for name, _ in fields]
        self.types = [kind for _, kind in fields]

    def typed_parts(self, value):
        return zip(self.types, parts_of(value))

    def make(self, parts):
        return record_of(self.record, parts)

    def text(self, value):
        fields = zip(self.names, self.typed_parts(value))
        texts = (f'{name}: {kind.text(part)}' for name, (kind, part) in fields)
        return f'{self.name}({", ".join(texts)})'

    def json(self, value):
        fields = zip(self.names, self.typed_parts(value))
        return json_object((name, kind.json(part)) for name, (kind, part) in fields)

    def admit(self, given):
        if isinstance(given, dict) and given.keys() == set(self.names):
            return super().admit([given[name] for name in self.names])
        return super().admit(parts_of(given) if isinstance(given, self.record) else given)


class MapOf(Type):
    name = 'map'

    def __init__(self, key, value):
        self.key = key
        self.value = value
        self.element = TupleOf(key, value)

    def make(self, entries):
        return Map(*entries)

    def text(self, value):
        texts = (f'{self.key.text(key)}: {self.value.text(part)}' for key, part in value.items())
        return '{' + ', '.join(texts) + '}'

    def json(self, value):
        if self.key is STRING:
            return json_object((key, self.value.json(part)) for key, part in value.items())
        return ListOf(self.element).json(value.items())

    def admit(self, given):
        self.require(isinstance(given, (list, dict, Map)), given)
        entries = given if isinstance(given, list) else given.items()
        return self.make([self.element.admit(entry) for entry in entries])


def json_object(members):
    """Of names, each with a value that is JSON already."""
    return '{' + ','.join(f'{quoted(name)}:{value}' for name, value in members) + '}'


def type_of(declared):
    """The type of an enumeration or a record."""
    if declared not in _DECLARED:
        _DECLARED[declared] = RecordType(declared)
    return _DECLARED[declared]


_DECLARED = {}

BOOL = BoolType()
INT8, INT16, INT32, INT64 = (IntegerType(f'int{bits}') for bits in (8, 16, 32, 64))
UINT8, UINT16, UINT32, UINT64 = (IntegerType(f'uint{bits}') for bits in (8, 16, 32, 64))
FLOAT, DOUBLE = RealType('float'), RealType('double')
CHAR, STRING = TextType('char'), TextType('string')
TIMESPAN = TimespanType('timespan')
ACTOR = ActorType()
OBJECT = ObjectType()
