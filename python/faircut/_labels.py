"""Between the user's vertex labels and the extension's numbers from 0."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np

from faircut import _core
from faircut._core.graph import MAX_VERTICES
from faircut._errors import VerificationError
from faircut._stored import frozen
from faircut._types import Array, Indices, Label, LabelOrLabels

_INT64 = np.iinfo(np.int64)


def label_array(labels: Iterable[Label]) -> Array:
    """A flat array of int64 if the labels are whole numbers that fit, and else of objects."""
    if isinstance(labels, (str, bytes)):
        raise TypeError(f"expected a collection of labels, not the string {labels!r}: use a list")
    if isinstance(labels, range):
        return np.arange(labels.start, labels.stop, labels.step, dtype=np.int64)
    if hasattr(labels, "__array__"):
        array = np.asarray(labels)
        if array.ndim != 1:
            raise ValueError(f"an array of labels must be flat, not of shape {array.shape}")
        if array.dtype.kind in "iu" and (array.size == 0 or array.max() <= _INT64.max):
            return array.astype(np.int64, copy=False)
        items = array.tolist()
    else:
        items = list(labels)
    if all(is_whole_type(kind) for kind in set(map(type, items))):
        items = list(map(int, items))
        if not items or (min(items) >= _INT64.min and max(items) <= _INT64.max):
            return np.array(items, dtype=np.int64)
    return np.fromiter(items, dtype=object, count=len(items))


def is_whole_type(kind: type) -> bool:
    return kind is int or issubclass(kind, np.integer)


def are_booleans(labels: Array) -> bool:
    """Whether a `label_array` could be a mask."""
    return labels.size > 0 and all(isinstance(label, (bool, np.bool_)) for label in labels)


def mask_error(role: str) -> ValueError:
    return ValueError(
        f"{role}: expected labels, not booleans. In place of a mask, pass g.vertices[mask]"
    )


def plain(value: Any) -> Any:
    """A NumPy scalar as Python's own. Other values pass."""
    return value.item() if isinstance(value, np.generic) else value


def check_vertex_count(count: int) -> None:
    if not 0 <= count <= MAX_VERTICES:
        raise ValueError(f"a graph holds 0 to {MAX_VERTICES:,} vertices, not {count:,}")


class Labels:
    """Distinct labels in a fixed order. Whole numbers never pass through a Python loop."""

    def __init__(self, labels: Iterable[Label]) -> None:
        self._start: int | None = None  # set when the labels are consecutive numbers
        if isinstance(labels, range) and labels.step == 1:
            check_vertex_count(max(labels.stop - labels.start, 0))
            self._start, self._size = labels.start, len(labels)
            return
        array = label_array(labels)
        self._size = len(array)
        if array.dtype != object and self._size and _is_consecutive(array):
            self._start = int(array[0])
            return
        if array.dtype == object and any(map(_is_missing, array)):
            raise ValueError("NaN, NaT and NA cannot name a vertex: is a label missing?")
        self.array = frozen(array.copy())
        repeated = self.find(array) != np.arange(self._size)
        if repeated.any():
            raise ValueError(f"vertex {plain(array[repeated.argmax()])!r} is named twice")

    @classmethod
    def occurring(cls, labels: Array) -> "Labels":
        """The distinct labels of a `label_array`: sorted if whole, else in order of appearance."""
        if labels.dtype == object:
            distinct = dict.fromkeys(labels.tolist())
            whole = set(map(type, distinct)) == {int}
            return cls(sorted(distinct) if whole else distinct)
        if labels.size == 0:
            return cls(range(0))
        low, high = int(labels.min()), int(labels.max())
        if high - low > 4 * labels.size:
            return cls(np.unique(labels))
        seen = np.zeros(high - low + 1, dtype=bool)
        seen[labels - low if low else labels] = True
        return cls(np.flatnonzero(seen) + low)

    def __len__(self) -> int:
        return self._size

    @cached_property
    def array(self) -> Array:
        return frozen(self.take(np.arange(self._size)))

    @property
    def compact(self) -> range | Array:
        """The labels in their smallest form."""
        return self.array if self._start is None else range(self._start, self._start + self._size)

    def take(self, indices: Array) -> Array:
        """The labels of these vertex numbers, in the same shape."""
        if self._start is None:
            return np.take(self.array, indices)
        return np.asarray(np.add(indices, self._start, dtype=np.int64))

    def label(self, index: int) -> Label:
        label: Label = plain(self.array[index]) if self._start is None else self._start + int(index)
        return label

    def find(self, labels: Array) -> Indices:
        """The number of each label of a `label_array`, or -1."""
        if self._size == 0:
            return np.full(len(labels), -1, dtype=np.int32)
        if labels.dtype == object or (self._start is None and self.array.dtype == object):
            get = self._numbers.get
            return np.array([get(label, -1) for label in labels.tolist()], dtype=np.int32)
        if self._start is not None:
            return _offsets(labels, self._start, self._size)
        if self._table is not None:
            low, table = self._table
            return table[_offsets(labels, low, len(table) - 1)]
        at = np.searchsorted(self.array, labels, sorter=self._order).clip(max=self._size - 1)
        found = self._order[at]
        return np.where(self.array[found] == labels, found, -1).astype(np.int32)

    def indices(self, labels: Iterable[Label], role: str = "vertex") -> Indices:
        """The number of each label. `role` is what an error calls an unknown one."""
        array = label_array(labels)
        found = self.find(array)
        # True equals 1, so a mask would find the vertices 0 and 1.
        if are_booleans(array):
            named = np.unique(found)
            if not are_booleans(self.take(named[named >= 0])):
                raise mask_error(role)
        if found.size and found.min() < 0:
            raise ValueError(f"{role} {plain(array[found.argmin()])!r} is not in the graph")
        return found

    def index(self, label: Label, role: str = "vertex") -> int:
        if self._start is not None and type(label) is int and 0 <= label - self._start < self._size:
            return label - self._start
        return int(self.indices([label], role)[0])

    def group(self, labels: LabelOrLabels, role: str) -> Indices:
        """The distinct numbers, rising, of one label or of a collection. A tuple is a label."""
        if isinstance(labels, (str, bytes, tuple)) or not isinstance(labels, Iterable):
            return self.indices([labels], role)
        if isinstance(labels, frozenset) and self._start is None and labels in self._numbers:
            return self.indices([labels], role)
        found = np.sort(self.indices(labels, role))
        return found[np.diff(found, prepend=-1) > 0]

    @contextmanager
    def in_errors(self) -> Iterator[None]:
        """Puts labels in place of the extension's "#12" in the errors raised inside."""
        try:
            yield
        except _core.VerificationError as error:
            raise VerificationError(self._relabel(str(error))) from None
        except ValueError as error:
            if type(error) is ValueError and re.search(r"#\d", str(error)):
                raise ValueError(self._relabel(str(error))) from None
            raise

    def _relabel(self, message: str) -> str:
        def replace(match: re.Match[str]) -> str:
            return repr(self.label(int(match[1]))) if int(match[1]) < self._size else match[0]

        return re.sub(r"#(\d+)", replace, message)

    @cached_property
    def _numbers(self) -> dict[Label, int]:
        return {label: index for index, label in enumerate(self.array.tolist())}

    @cached_property
    def _order(self) -> Array:
        return np.argsort(self.array, kind="stable")

    @cached_property
    def _table(self) -> tuple[int, Indices] | None:
        """For whole labels with few gaps: the lowest, and a direct look-up that ends in -1."""
        low, high = int(self.array.min()), int(self.array.max())
        if high - low > 8 * self._size:
            return None
        table = np.full(high - low + 2, -1, dtype=np.int32)
        table[self.array - low] = np.arange(self._size, dtype=np.int32)
        return low, table


def _is_missing(label: Label) -> bool:
    """Whether it differs from itself, as a NaN of any type does. pandas.NA answers with itself."""
    differs: object = label != label
    return differs is True or differs is np.True_ or type(differs).__name__ == "NAType"


def _is_consecutive(array: Array) -> bool:
    return int(array[-1]) - int(array[0]) == len(array) - 1 and bool((np.diff(array) == 1).all())


def _offsets(labels: Array, start: int, size: int) -> Indices:
    """`labels - start` where that is in [0, size), and else -1."""
    offsets: Indices = (labels - start if start else labels).astype(np.int32)
    if labels.size and (labels.min() < start or labels.max() > start + size - 1):
        offsets[(labels < start) | (labels > start + size - 1)] = -1
    return offsets
