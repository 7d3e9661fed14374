from collections.abc import Callable
from typing import Any

from faircut._core.call import Control
from faircut._types import Array, Indices, Raw

MAX_LINE_BYTES: int
MAX_NESTING: int

# Both give a fault as {"cause": bytes, "line": int}, and inf among whole weights as -1.
# `read` gives "graph" in place of the ends and weights where it can build one without a copy.
def read(next_block: Callable[[], bytes], options: dict[str, Any], /) -> Raw: ...
def fold(
    ends: Indices,
    whole: Array,
    real: Array,
    is_edge: Array,
    listing: int,
    directed: int,
    control: Control,
    /,
) -> Raw: ...
