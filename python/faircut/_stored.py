"""Pickles that later releases can open.

A pickle holds a call of `restore` with a kind, a version and plain fields. It names no class, so
classes may move; this module and that function may not.
"""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np

VERSION = 1

_KINDS: dict[str, type["Stored"]] = {}
T = TypeVar("T")


class Stored:
    """Pickled as its class's name and the keyword arguments that rebuild it."""

    __slots__ = ()
    _kind: ClassVar[str]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__.partition(".")[0] == "faircut":
            cls._kind = cls.__name__
            _KINDS[cls._kind] = cls

    def _fields(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def _from_fields(cls, fields: dict[str, Any]) -> "Stored":
        return cls(**fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._kind, VERSION, self._fields())


def restore(kind: str, version: int, fields: dict[str, Any]) -> Stored:
    if version > VERSION or kind not in _KINDS:
        raise ValueError(f"this {kind} (format version {version}) needs a newer faircut")
    return _KINDS[kind]._from_fields(fields)


def frozen(value: T) -> T:
    """Makes an array read-only, in place. Other values pass."""
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    return value


class FrozenMapping(Stored, Mapping[Any, Any]):
    """A read-only mapping that, unlike `types.MappingProxyType`, can be pickled."""

    __slots__ = ("_items",)

    def __init__(self, items: Mapping[Any, Any]) -> None:
        self._items = {key: frozen(value) for key, value in items.items()}

    def __getitem__(self, key: Any) -> Any:
        return self._items[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)

    def _fields(self) -> dict[str, Any]:
        return {"items": self._items}
