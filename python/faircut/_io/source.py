"""A path, a file object or standard input, as blocks of unpacked UTF-8."""

import bz2
import codecs
import io
import itertools
import lzma
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import PurePath
from typing import IO, Any, TypeAlias

from faircut._errors import FormatError

PathOrFile: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

BLOCK_BYTES = 1 << 18
# A compressed file may unpack to the larger of these. Real graphs stay under a ratio of 50.
FREE_UNPACKED_BYTES = 128 << 20
MAX_UNPACKED_RATIO = 250
_PACKED_STEP_BYTES = 1 << 14
_LOOK_AHEAD_BYTES = 16 << 20
_XZ_MEMORY = 512 << 20

_PACKINGS: dict[str, tuple[tuple[bytes, ...], Callable[[], Any]]] = {
    "gzip": ((b"\x1f\x8b",), lambda: zlib.decompressobj(wbits=31)),
    "bzip2": (tuple(b"BZh%d" % level for level in range(1, 10)), bz2.BZ2Decompressor),
    "xz": ((b"\xfd7zXZ",), lambda: lzma.LZMADecompressor(memlimit=_XZ_MEMORY)),
}
_NOT_READ = {
    b"PK\x03\x04": "a zip archive or a spreadsheet: unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet: save it as CSV",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard: unpack it first",
    b"PAR1\x15": "Parquet: load it with pandas, and use Graph.from_pandas",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Source:
    """An open input.

    Attributes
    ----------
    name : str
    extension : str
    size : int
        In bytes as stored, or 0 if that is unknown.
    head : bytes
        The first block.
    decoded : bool
        Whether the bytes were made UTF-8 here, whatever the text says of its own encoding.
    """

    def __init__(self, file: IO[Any], name: str, encoding: str | None) -> None:
        self.name = name
        self.extension = extension_of(name)
        self.size = _size_of(file)
        self.decoded = False
        self._packed = False
        head, blocks = _peek(self._blocks_of(file))
        for packing, (marks, _) in _PACKINGS.items():
            if head.startswith(marks):
                head, blocks = _peek(self._unpack(blocks, packing))
                self._packed = True
                break
        self._refuse_binary(head)
        encoding = None if self.decoded else encoding or _wide_encoding(head)
        if encoding is not None:
            head, blocks = _peek(self._decode(blocks, encoding))
            self.decoded = True
        self.head, self.blocks = head, blocks

    def fault(self, cause: str, line: int | None = None) -> FormatError:
        """The error for a fault in the text, unless damage to the packing is found behind it."""
        if self._packed:
            seen = 0
            while seen < _LOOK_AHEAD_BYTES and (block := next(self.blocks, b"")):
                seen += len(block)
        return FormatError(cause, self.name, line)

    def _blocks_of(self, file: IO[Any]) -> Iterator[bytes]:
        # On a pipe, `read` would wait for a full block, and not look for Ctrl-C meanwhile.
        read = file.read1 if isinstance(file, io.BufferedReader) else file.read
        try:
            while block := read(BLOCK_BYTES):
                self.decoded = self.decoded or isinstance(block, str)
                yield block.encode(errors="surrogateescape") if isinstance(block, str) else block
        except (EOFError, zlib.error, lzma.LZMAError) as error:  # from a file that unpacks itself
            raise FormatError(f"the file is cut off or corrupt ({error})", self.name) from None
        except UnicodeDecodeError as error:
            cause = f"the text is not {error.encoding}; pass a path or a binary file"
            raise FormatError(cause, self.name) from None

    def _unpack(self, blocks: Iterator[bytes], packing: str) -> Iterator[bytes]:
        """What unpacks past the ratio is held back, so that a refusal waits for no parser."""
        held: list[bytes] = []
        unpacked = 0
        for block, packed in self._streams(blocks, packing):
            held.append(block)
            unpacked += len(block)
            if unpacked <= MAX_UNPACKED_RATIO * packed:
                yield from held
                held.clear()
            elif unpacked > FREE_UNPACKED_BYTES:
                raise FormatError(
                    f"it unpacks past the limit of {FREE_UNPACKED_BYTES >> 20} MiB and "
                    f"{MAX_UNPACKED_RATIO} times its size; if that is right, unpack it first",
                    self.name,
                )
        yield from held

    def _streams(self, blocks: Iterator[bytes], packing: str) -> Iterator[tuple[bytes, int]]:
        """Each unpacked block, and the packed bytes so far.

        Unlike the standard library's files, this does not drop a damaged later stream.
        """
        unpacker, packed = None, 0
        step = _PACKED_STEP_BYTES
        for data in (b[at : at + step] for b in blocks for at in range(0, len(b), step)):
            packed += len(data)
            more = True
            while more:
                if unpacker is None:
                    if not (data := data.lstrip(b"\0")):  # padding between streams
                        break
                    unpacker = _PACKINGS[packing][1]()
                try:
                    block = unpacker.decompress(data, BLOCK_BYTES)
                except (OSError, zlib.error, lzma.LZMAError) as error:
                    cause = f"the {packing} data is corrupt ({error})"
                    raise FormatError(cause, self.name) from None
                if block:
                    yield block, packed
                if unpacker.eof:
                    data, unpacker = unpacker.unused_data, None
                else:
                    data = getattr(unpacker, "unconsumed_tail", b"")
                    more = bool(data or block)
        if unpacker is not None:
            raise FormatError(f"the {packing} data is cut off", self.name)

    def _refuse_binary(self, head: bytes) -> None:
        for mark, what in _NOT_READ.items():
            if head.startswith(mark):
                raise FormatError(f"this is {what}", self.name)
        if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]:
            raise FormatError("this is a tar archive: take the graph out of it first", self.name)

    def _decode(self, blocks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(encoding)()
        line = 1
        for block in itertools.chain(blocks, [b""]):
            try:
                text = decoder.decode(block, final=not block).encode()
            except UnicodeError as error:
                before = block[: getattr(error, "start", 0)].count(b"\n")
                cause = f"the text is not valid {encoding}"
                raise FormatError(cause, self.name, line + before) from None
            line += text.count(b"\n")
            if text:
                yield text


@contextmanager
def open_source(source: PathOrFile, encoding: str | None = None) -> Iterator[Source]:
    """The path "-" is standard input. A file object is left open."""
    if encoding is not None:
        try:
            "".encode(encoding)
        except LookupError:
            raise ValueError(f"unknown encoding {encoding!r}") from None
    with ExitStack() as stack:
        if isinstance(source, str) and source == "-":
            file, name = getattr(sys.stdin, "buffer", sys.stdin), "<stdin>"
        elif isinstance(source, (str, os.PathLike)):
            file, name = stack.enter_context(open(source, "rb")), os.fspath(source)
        elif hasattr(source, "read"):
            given = getattr(source, "name", None)
            file, name = source, given if isinstance(given, str) and given else "<input>"
        else:
            raise TypeError(f"expected a path or a file object, not {type(source).__name__}")
        yield Source(file, name, encoding)


def extension_of(name: str) -> str:
    """In lower case, without a dot or a packing's ending."""
    suffixes = [suffix[1:].lower() for suffix in PurePath(name).suffixes]
    return next((s for s in reversed(suffixes) if s not in ("gz", "bz2", "xz")), "")


def _size_of(file: IO[Any]) -> int:
    try:
        return os.fstat(file.fileno()).st_size
    except (AttributeError, OSError):
        return 0


def _peek(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The start, of a useful length even from a pipe, and all the blocks again."""
    head = b""
    while len(head) < 4096 and (block := next(blocks, b"")):
        head += block
    return head, itertools.chain([head] if head else [], blocks)


def _wide_encoding(head: bytes) -> str | None:
    """By its byte-order mark, or by the zeros that ASCII characters hold in UTF-16."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0:512:2], head[1:512:2]
    if odd.count(0) > len(odd) / 2 > 4 * even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > 4 * odd.count(0):
        return "utf-16-be"
    return None
