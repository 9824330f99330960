"""M's values and prelude, as the code of a model uses them."""

from ..spans import MS, NS, S, US  # noqa: F401
from .actors import *  # noqa: F401,F403
from .containers import *  # noqa: F401,F403
from .descriptions import *  # noqa: F401,F403
from .draws import *  # noqa: F401,F403
from .errors import *  # noqa: F401,F403
from .numbers import *  # noqa: F401,F403
from .strings import *  # noqa: F401,F403
from .types import *  # noqa: F401,F403
