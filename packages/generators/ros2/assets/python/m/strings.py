"""Strings, whose positions and lengths count code points."""

import re
import string

from .errors import RunError, check_length, check_position, excerpt
from .numbers import int64

_MOST_DIGITS = 1100
_UPPER = str.maketrans(string.ascii_lowercase, string.ascii_uppercase)
_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_REAL = re.compile(r'[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)|NaN', re.ASCII)


def concat(*parts):
    return join(parts, '')


def join(parts, separator):
    check_length(sum(map(len, parts)) + len(separator) * (len(parts) - 1))
    return separator.join(parts)


def split(text, separator):
    return text.split(separator) if separator else list(text)


def substring(text, start, end):
    if not 0 <= start <= end <= len(text):
        message = f'From {start} to {end} is not a part of a string of {len(text)}.'
        raise RunError('run-index', message)
    return text[start:end]


def with_character(text, position, character):
    check_position(position, len(text))
    return text[:position] + character + text[position + 1:]


def to_upper(text):
    return text.translate(_UPPER)


def to_lower(text):
    return text.translate(_LOWER)


def trim(text):
    return text.strip(' \t\r\n')


def pad_left(text, width, fill):
    check_length(width)
    if fill == '0' and text.startswith('-'):
        return '-' + text[1:].rjust(max(width - 1, 0), fill)
    return text.rjust(width, fill)


def pad_right(text, width, fill):
    check_length(width)
    return text.ljust(width, fill)


def hex_text(value):
    return f'{value:x}'


def _printed(value, digits, form):
    if not 0 <= digits <= _MOST_DIGITS:
        message = f'The number of digits is {digits}, and must be from 0 to {_MOST_DIGITS}.'
        raise RunError('run-bad-value', message)
    return f'{value:.{digits}{form}}'


def fixed(value, digits):
    return _printed(value, digits, 'f')


def scientific(value, digits):
    return _printed(value, digits, 'e')


def significant(value, digits):
    return _printed(value, digits, 'g')


def parse_int(text):
    if not re.fullmatch(r'[+-]?[0-9]+', text):
        raise RunError('run-bad-value', f'"{excerpt(text)}" is not an integer.')
    # Python refuses to read thousands of digits, and 21 are too many already.
    magnitude = int(text.lstrip('+-0')[:21] or '0')
    return int64(-magnitude if text[0] == '-' else magnitude)


def parse_real(text):
    if not _REAL.fullmatch(text):
        raise RunError('run-bad-value', f'"{excerpt(text)}" is not a number.')
    return float(text)


def texts(kind, values):
    return [kind.text(value) for value in values]
