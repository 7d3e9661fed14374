"""Files that are written whole or not at all."""

import bz2
import gzip
import lzma
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` once the block ends without an error.

    It is packed if the name ends in .gz, .bz2 or .xz. A device or a pipe is written directly.
    """
    name = os.fspath(path)
    special = os.path.exists(name) and not os.path.isfile(name)
    if special or name.startswith(("/dev/std", "/dev/fd/")):
        with open(name, "wb") as file:
            yield file
        return
    target = os.path.realpath(name)
    partial = os.path.join(os.path.dirname(target), f".faircut-{os.urandom(8).hex()}.part")
    try:
        with open(partial, "xb") as file:
            if os.path.exists(target):
                shutil.copymode(target, partial)
            with _packed(file, name) as packed:
                yield packed
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, target)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(partial)
        if isinstance(error, OSError) and error.filename == partial:
            error.filename = name
        raise


@contextmanager
def _packed(file: IO[bytes], name: str) -> Iterator[Any]:
    packers: dict[str, Any] = {
        ".gz": lambda: gzip.GzipFile("", "wb", 6, file, mtime=0),
        ".bz2": lambda: bz2.BZ2File(file, "wb"),
        ".xz": lambda: lzma.LZMAFile(file, "wb"),  # noqa: SIM115
    }
    packer = packers.get(os.path.splitext(name)[1].lower())
    if packer is None:
        yield file
        return
    with packer() as packed:
        yield packed
