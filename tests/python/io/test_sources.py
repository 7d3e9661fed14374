import bz2
import gzip
import io
import lzma
import random
import signal
import zipfile

import pytest

import faircut as fc
from support.files import WRITERS, read, rows

EDGES = [(1, 2, 4), (2, 3, 5), (1, 4, 6), (3, 4, 7)]
PACKERS = [gzip.compress, bz2.compress, lambda data: lzma.compress(data, preset=0)]
SAVINGS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "no last newline": lambda text: text.rstrip().encode(),
    "blank lines around": lambda text: f"\n{text}\n\n".encode(),
}


class Trickle:
    """A pipe that gives a few bytes at a time."""

    def __init__(self, data, size):
        self.file, self.size = io.BytesIO(data), size

    def read(self, _):
        return self.file.read(self.size)


@pytest.mark.parametrize("kind", WRITERS)
def test_every_way_of_saving_gives_the_clean_graph(kind):
    text = WRITERS[kind](4, EDGES)
    clean = rows(read(text))
    assert rows(fc.read(io.StringIO(text))) == clean
    for name, save in SAVINGS.items():
        for pack in [bytes, *PACKERS]:
            assert rows(read(pack(save(text)))) == clean, name


def test_line_ends_and_characters_may_straddle_blocks():
    text = "".join(f"é{i} é{i + 1}\r\n" for i in range(3000)) + "alone\r\n"
    for data in (text.encode(), text.encode("utf-16"), gzip.compress(text.encode())):
        with pytest.raises(fc.FormatError, match="line 3001: expected two vertices in 'alone'"):
            fc.read(Trickle(data, 37))


def test_code_pages(tmp_path):
    (tmp_path / "g.csv").write_bytes("Zoë,Œuvre\n".encode("cp1252"))
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert rows(fc.read(tmp_path / "g.csv")) == [("Zoë", "Œuvre", 1)]
    assert rows(read("Юг,Север\n".encode("cp1251"), encoding="cp1251")) == [("Юг", "Север", 1)]
    with pytest.raises(fc.FormatError, match=r"line 2.*utf-8"):
        read(b"a,b\n\xff,c\n", encoding="utf-8")


@pytest.mark.parametrize("pack", PACKERS)
def test_a_damaged_packed_file_is_never_a_smaller_graph(pack):
    first, second = pack(b"1 2\n2 3\n" * 20), pack(b"3 4\n4 5\n" * 20)
    data = first + second
    assert read(data + bytes(4)).graph.num_edges == 80
    for size in set(range(6, len(data))) - {len(first)}:
        with pytest.raises(fc.FormatError, match="cut off"):
            read(data[:size])
    rng = random.Random(0)
    for at in range(6, len(data)):
        damaged = bytearray(data)
        damaged[at] ^= 1 << rng.randrange(8)
        try:
            edges = read(bytes(damaged)).graph.num_edges
        except fc.FormatError:
            continue
        assert edges == 80  # a time stamp, or padding


def test_a_small_file_may_unpack_to_any_multiple_of_its_size():
    assert rows(read(bz2.compress(b"1 2\n" + b"\n" * 2**20 + b"2 3\n"))) == [(1, 2, 1), (2, 3, 1)]


def test_other_containers_are_named():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("g.txt", "1 2\n")
    with pytest.raises(fc.FormatError, match="zip archive"):
        read(file.getvalue())


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "g.txt.gz"
    path.write_bytes(gzip.compress(b"1 2\n"))
    with gzip.open(path, "rt") as file:
        assert rows(fc.read(file)) == rows(fc.read(str(path))) == [(1, 2, 1)]
        assert not file.closed
    with pytest.raises(FileNotFoundError):
        fc.read(tmp_path / "absent")
    with pytest.raises(TypeError):
        fc.read(3)


def test_ctrl_c_ends_an_endless_input():
    class Endless:
        blocks = 0

        def read(self, _):
            self.blocks += 1
            if self.blocks == 20:
                signal.raise_signal(signal.SIGINT)
            return b"1 2\n" * 10_000

    with pytest.raises(KeyboardInterrupt):
        fc.read(Endless())
