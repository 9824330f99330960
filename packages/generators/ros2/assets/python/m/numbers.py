"""Arithmetic that stops the run where a result would not be exact, and reals as IEEE 754 has them."""

import math
import struct
from decimal import Decimal

from .errors import RunError

INFINITY = math.inf
NAN = math.nan


def real_text(value):
    """As JavaScript prints a double."""
    if not math.isfinite(value):
        return 'NaN' if value != value else 'Infinity' if value > 0 else '-Infinity'
    if value == 0:
        return '0'
    sign = '-' if value < 0 else ''
    _, figures, exponent = Decimal(repr(value)).as_tuple()
    point = len(figures) + exponent
    digits = ''.join(map(str, figures)).rstrip('0')
    if 0 < point <= 21:
        return sign + f'{digits[:point].ljust(point, "0")}.{digits[point:]}'.rstrip('.')
    if -6 < point <= 0:
        return f'{sign}0.{"0" * -point}{digits}'
    return sign + f'{digits[0]}.{digits[1:]}'.rstrip('.') + f'e{point - 1:+}'


def _checker(name, bits, is_signed):
    low, high = (-(1 << bits - 1), 1 << bits - 1) if is_signed else (0, 1 << bits)

    def checked(value):
        if low <= value < high:
            return value
        raise RunError('run-overflow', f'{value} is outside the range of {name}.')

    return checked


int8 = _checker('int8', 8, True)
int16 = _checker('int16', 16, True)
int32 = _checker('int32', 32, True)
int64 = _checker('int64', 64, True)
uint8 = _checker('uint8', 8, False)
uint16 = _checker('uint16', 16, False)
uint32 = _checker('uint32', 32, False)
uint64 = _checker('uint64', 64, False)
timespan = _checker('timespan', 64, True)


def float32(value):
    try:
        return struct.unpack('<f', struct.pack('<f', value))[0]
    except OverflowError:
        return math.copysign(INFINITY, value)


def divisor(value):
    if value == 0:
        raise RunError('run-divide-by-zero', 'The divisor is zero.')
    return value


def div(a, b):
    """Towards zero."""
    quotient = abs(a) // abs(divisor(b))
    return quotient if (a < 0) == (b < 0) else -quotient


def remainder(a, b):
    return a - b * div(a, b)


def divide(a, b):
    if b != 0:
        return a / b
    return a * math.copysign(INFINITY, b)


def _shift_count(count):
    if count < 0:
        raise RunError('run-bad-value', f'The shift count {count} is negative.')
    return min(count, 64)


def shift_left(value, count):
    return value << _shift_count(count)


def shift_right(value, count):
    return value >> _shift_count(count)


def truncate(value):
    if not math.isfinite(value):
        raise RunError('run-overflow', f'{real_text(value)} is outside the range of an integer.')
    return int(value)


def nearest_span(nanoseconds):
    return timespan(truncate(round_half_away(nanoseconds)))


def character_of(code):
    if 0 <= code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
        return chr(code)
    raise RunError('run-bad-value', f'No character has the code {code}.')


def member_of(enumeration, code):
    try:
        return enumeration(int64(code))
    except ValueError:
        message = f'No member of {enumeration.__name__} has the code {code}.'
        raise RunError('run-bad-value', message) from None


def floor(value):
    return math.copysign(math.floor(value), value) if math.isfinite(value) else value


def ceil(value):
    return -floor(-value)


def round_half_away(value):
    whole = floor(abs(value))
    return math.copysign(whole + (abs(value) - whole >= 0.5), value)


def _or_nan(function):
    def total(value):
        try:
            return function(value)
        except ValueError:
            return NAN

    return total


sqrt = _or_nan(math.sqrt)
sin = _or_nan(math.sin)
cos = _or_nan(math.cos)
tan = _or_nan(math.tan)
atan2 = math.atan2


def log(value):
    if value > 0:
        return math.log(value)
    return -INFINITY if value == 0 else NAN


def exp(value):
    try:
        return math.exp(value)
    except OverflowError:
        return INFINITY


def power(base, exponent):
    if abs(base) == 1 and not math.isfinite(exponent):
        return NAN
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return NAN
        return math.copysign(INFINITY, base) if exponent % 2 == 1 else INFINITY
