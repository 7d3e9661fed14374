"""Published graphs and their answers. They are not part of the project, so tests skip without them.

The folder is $FAIRCUT_DATA, or else shared/data beside the checkout.
"""

import csv
import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("FAIRCUT_DATA", Path(__file__).parents[4] / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the published graphs are not here")


def table(name):
    """The rows of a tab-separated file of answers, or none without the folder."""
    if not DATA.is_dir():
        return []
    with open(DATA / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))
