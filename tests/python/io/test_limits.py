"""Input past a limit is refused by a process that may not take more than 2 GiB."""

import gzip
import json
import os
import subprocess
import sys

import pytest

MANY = 10**12
SCRIPT = """
import io, json, resource, sys
import faircut as fc

class Endless:
    def __init__(self, start, block):
        self.next, self.block = start.encode(), block.encode() * (2**18 // len(block))
    def read(self, _):
        block, self.next = self.next or self.block, None
        return block

resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
for source in json.load(sys.stdin):
    try:
        print(fc.read(source if isinstance(source, str) else Endless(*source)))
    except fc.FormatError as error:
        print(error)
"""
# The start of an input, what then repeats for ever, and the message.
ENDLESS = [
    (f"{MANY} 1\n2\n1\n", "\n", "limit is 1000000000"),
    (f"p edge {MANY} 1\n", "\n", "limit is 1000000000"),
    (f"p tw 5 {MANY}\n", "\n", "limit is 1000000000"),
    (f"%%MatrixMarket matrix array real general\n{MANY} {MANY}\n", "\n", "limit is 1000000000"),
    (f"SECTION Graph\nNodes {10**30}\n", "\n", "limit is 1000000000"),
    (f"*Vertices {MANY}\n", "\n", "limit is 1000000000"),
    ("1 2\n", "3", "line 2: the line is longer than the limit"),
    ("a," * 200_000 + "\n", "\n", "more columns than the limit"),
    ('a,b\n"c,d\n', "e,f\n", "quote is not closed"),
    ("graph [\n", "a [\n", "nested deeper than the limit"),
    ("<graphml>", "<a>", "nested deeper than the limit"),
    ('<graphml a="', "x", "longer than the limit"),
]


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
def test_limits(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress((b"#" * 1023 + b"\n") * 8192) * 400)
    elements = gzip.compress(b"<graphml>") + gzip.compress(b"<a/>" * 2**20) * 400
    (tmp_path / "bomb.graphml.gz").write_bytes(elements)
    (tmp_path / "empty.net").write_text('*Vertices 1000000000\n1000000000 "last"\n*Edges\n')
    cases = [((start, block), cause) for start, block, cause in ENDLESS]
    cases += [(str(path), "unpacks past the limit") for path in tmp_path.glob("bomb*")]
    cases.append((str(tmp_path / "empty.net"), "Graph(1,000,000,000 vertices, 0 edges"))
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        input=json.dumps([source for source, _ in cases]),
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    for (_, cause), line in zip(cases, done.stdout.splitlines(), strict=True):
        assert cause in line
