"""Runs the examples in the docstrings, in the README and in the manual."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest

import faircut as fc

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^ *```pycon\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
MODULES = [
    m.name for m in pkgutil.walk_packages(fc.__path__, "faircut.") if "__main__" not in m.name
]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Examples may write files, and read those of examples/."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")


def failures(tests):
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    return sum(doctest.DocTestRunner(verbose=False, optionflags=flags).run(t).failed for t in tests)


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    assert failures(doctest.DocTestFinder().find(importlib.import_module(name))) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page):
    """The blocks of a page share their names."""
    text = page.read_text(encoding="utf-8")
    assert ">>> " not in BLOCK.sub("", text), "an example outside a pycon block would not run"
    session = "\n".join(BLOCK.findall(text))
    assert failures([doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)]) == 0


def test_the_version_is_the_projects():
    assert f'\nversion = "{fc.__version__}"\n' in (ROOT / "pyproject.toml").read_text()
