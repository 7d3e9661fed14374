"""Where an installed package keeps the C++ library."""

from pathlib import Path

from faircut import _core


def include_dir() -> Path:
    """The folder that holds faircut/faircut.hpp."""
    return _prefix() / "include"


def cmake_dir() -> Path:
    """The value of `faircut_DIR` with which CMake's `find_package(faircut)` succeeds."""
    return _prefix() / "share" / "cmake" / "faircut"


def _prefix() -> Path:
    # CMake installs all three together, which an editable install keeps apart from this file.
    return Path(_core.__file__).parent
