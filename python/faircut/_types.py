"""Type aliases that the whole package uses."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int32]
Label: TypeAlias = Hashable
LabelOrLabels: TypeAlias = Label | Iterable[Label]
Number: TypeAlias = int | float
Progress: TypeAlias = bool | Callable[[int, int], object] | None
# A Graph, a NetworkX or igraph graph, or a SciPy sparse matrix.
GraphLike: TypeAlias = Any
# A result as the extension gives it: vertex numbers in place of labels.
Raw: TypeAlias = dict[str, Any]
