"""The rules of docs/architecture.md for the headers."""

import re
from pathlib import Path

HEADERS = Path(__file__).parents[2] / "cpp" / "include" / "faircut"
ORDER = ["graph", "flow", "dynamic", "steiner", "expander", "fair", "min_cut", "cut_tree"]
ORDER += ["io", "verify"]


def included(header):
    return re.findall(r"#include <faircut/(.+)>", header.read_text(encoding="utf-8"))


def test_includes_point_one_way():
    headers = list(HEADERS.glob("*/**/*.hpp"))
    assert headers
    for header in headers:
        own = ORDER.index(header.relative_to(HEADERS).parts[0])
        for name in included(header):
            assert ORDER.index(name.partition("/")[0]) <= own, f"{header.name} includes {name}"


def test_one_header_brings_in_every_public_one():
    public = {header.relative_to(HEADERS).as_posix() for header in HEADERS.glob("*/*.hpp")}
    assert set(included(HEADERS / "faircut.hpp")) == public
