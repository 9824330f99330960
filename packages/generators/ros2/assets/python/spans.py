"""Timespans, which are whole nanoseconds."""

import re
from fractions import Fraction

NS = 1
US = 1_000
MS = 1_000_000
S = 1_000_000_000

_UNITS = {'ns': NS, 'us': US, 'ms': MS, 's': S, 'm': 60 * S, 'h': 3600 * S, 'd': 86400 * S}
_PART = r'([0-9]+(?:\.[0-9]+)?)(ns|us|ms|s|m|h|d)'


def span_text(span):
    unit = next(name for name in ('s', 'ms', 'us', 'ns') if span % _UNITS[name] == 0)
    return f'{span // _UNITS[unit]}{unit}'


def parse_span(text):
    """Reads such as `1m30s` or `-0.5ms`. Gives None for any other text."""
    if not re.fullmatch(f'-?(?:{_PART})+', text):
        return None
    total = sum(Fraction(count) * _UNITS[unit] for count, unit in re.findall(_PART, text))
    if total.denominator != 1:
        return None
    return -int(total) if text.startswith('-') else int(total)
