"""The names of nodes. ROS 2 allows only ASCII letters, digits and underscores in them."""

import re

_LONGEST = 60
_PLAIN = r'[A-Za-z](?:_?[A-Za-z0-9])*'


def _digest(text):
    """FNV-1a."""
    value = 0x811C9DC5
    for byte in text.encode():
        value = (value ^ byte) * 0x01000193 & 0xFFFFFFFF
    return f'{value:08x}'


def node_name(actor):
    """`door` stays, `Worker#2` is `Worker_no2`, and any other name gets a digest of itself."""
    if len(actor) <= _LONGEST:
        if re.fullmatch(_PLAIN, actor) and not re.search(r'_no[0-9]+$', actor):
            return actor
        if re.fullmatch(f'{_PLAIN}#[0-9]+', actor):
            return actor.replace('#', '_no')
    words = re.findall(r'[A-Za-z][A-Za-z0-9]*', actor) or ['actor']
    return f'{"_".join(words)[:_LONGEST].rstrip("_")}_{_digest(actor)}'
