"""Collections, tuples and records. Arrays, lists and tuples are all Python's lists.

They are values: whoever stores one that has another owner stores a `copy`.
"""

from itertools import islice

from .errors import RunError, check_length, check_position, excerpt

_NOT_A_NUMBER = object()


class Record:
    """The fields of a subclass are its `__slots__`."""

    __slots__ = ()

    def __init__(self, /, **fields):
        for name, value in fields.items():
            setattr(self, name, value)

    def __repr__(self):
        return f'{type(self).__name__}{parts_of(self)}'


def parts_of(record):
    return tuple(getattr(record, name) for name in record.__slots__)


def record_of(kind, parts):
    return kind(**dict(zip(kind.__slots__, parts)))


def _frozen(value):
    """What stands for a value as a key. Here NaN equals NaN."""
    if isinstance(value, list):
        return tuple(map(_frozen, value))
    if isinstance(value, Record):
        return tuple(map(_frozen, parts_of(value)))
    if isinstance(value, Map):
        return frozenset((key, _frozen(part)) for key, (_, part) in value._entries.items())
    return value if value == value else _NOT_A_NUMBER


class Map:
    """In the order of insertion. It goes through its keys."""

    def __init__(self, *entries):
        self._entries = {}
        for key, value in entries:
            self[key] = value

    def __len__(self):
        return len(self._entries)

    def __iter__(self):
        return (key for key, _ in self._entries.values())

    def __contains__(self, key):
        return _frozen(key) in self._entries

    def __getitem__(self, key):
        if key not in self:
            raise RunError('run-missing-key', f'The map has no key {excerpt(repr(key))}.')
        return self._entries[_frozen(key)][1]

    def __setitem__(self, key, value):
        # Adding zero turns the key -0 into 0.
        kept = key + 0.0 if isinstance(key, float) else copy(key)
        self._entries.setdefault(_frozen(key), [kept, None])[1] = value
        check_length(len(self))

    def __repr__(self):
        return f'Map{tuple(self.items())}'

    def items(self):
        return map(tuple, self._entries.values())

    def discard(self, key):
        return self._entries.pop(_frozen(key), None) is not None

    def clear(self):
        self._entries.clear()


class Set(Map):
    def __init__(self, *elements):
        super().__init__(*((element, None) for element in elements))

    def __repr__(self):
        return f'Set{tuple(self)}'


def copy(value):
    if isinstance(value, list):
        return [copy(part) for part in value]
    if isinstance(value, Record):
        return record_of(type(value), map(copy, parts_of(value)))
    if isinstance(value, Set):
        return Set(*value)
    if isinstance(value, Map):
        return Map(*((key, copy(part)) for key, part in value.items()))
    return value


def equal(a, b):
    """M's `==`. The order of a set or a map does not count."""
    if isinstance(a, list):
        return len(a) == len(b) and all(map(equal, a, b))
    if isinstance(a, Record):
        return all(map(equal, parts_of(a), parts_of(b)))
    if isinstance(a, Map):
        return len(a) == len(b) and all(key in b and equal(part, b[key]) for key, part in a.items())
    return a == b


def at(sequence, position):
    check_position(position, len(sequence))
    if isinstance(sequence, Set):
        return next(islice(sequence, position, None))
    return sequence[position]


def set_at(sequence, position, element):
    check_position(position, len(sequence))
    sequence[position] = element


def put(table, key, value):
    table[key] = value


def first(sequence):
    return at(sequence, 0)


def last(sequence):
    return at(sequence, max(len(sequence) - 1, 0))


def index_of(collection, element):
    if isinstance(collection, str):
        return collection.find(element)
    if isinstance(collection, Map):
        frozen = _frozen(element)
        matches = (key == frozen for key in collection._entries)
    else:
        matches = (equal(each, element) for each in collection)
    return next((position for position, found in enumerate(matches) if found), -1)


def contains(collection, element):
    if isinstance(collection, list):
        return index_of(collection, element) >= 0
    return element in collection


def _items(collection):
    return collection.items() if type(collection) is Map else enumerate(collection)


def keys(collection):
    return [copy(key) for key, _ in _items(collection)]


def values(collection):
    return [copy(value) for _, value in _items(collection)]


def pairs(collection):
    return [[copy(key), copy(value)] for key, value in _items(collection)]


def reverse(sequence):
    return values(sequence)[::-1]


def sort(sequence):
    """NaN comes last."""
    ordered = sorted(each for each in sequence if each == each)
    return ordered + [each for each in sequence if each != each]


def _weight(value):
    if isinstance(value, Record):
        return _weight(list(parts_of(value)))
    if isinstance(value, (list, Map)):
        return sum(_weight(part) for _, part in _items(value)) or 1
    return 1


def repeat(element, count):
    if count < 0:
        raise RunError('run-bad-value', f'The count {count} is negative.')
    check_length(count * _weight(element))
    return [copy(element) for _ in range(count)]


def add(collection, element):
    if isinstance(collection, Set):
        collection[element] = None
    else:
        insert(collection, len(collection), element)


def insert(sequence, position, element):
    if position != len(sequence):
        check_position(position, len(sequence))
    sequence.insert(position, element)
    check_length(len(sequence))


def remove_at(sequence, position):
    element = at(sequence, position)
    if isinstance(sequence, Set):
        sequence.discard(element)
    else:
        del sequence[position]
    return element


def remove(collection, element):
    if isinstance(collection, Map):
        return collection.discard(element)
    position = index_of(collection, element)
    if position >= 0:
        del collection[position]
    return position >= 0
