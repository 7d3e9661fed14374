"""The package's exceptions."""


class FormatError(ValueError):
    """A fault in a file.

    Attributes
    ----------
    cause : str
    file : str
    line : int or None
        From 1, or None for a fault of the file as a whole.
    """

    def __init__(self, cause: str, file: str = "<input>", line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause, self.file, self.line = cause, file, line

    def __str__(self) -> str:
        where = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{where}: {self.cause}"


class VerificationError(Exception):
    """A result is not what it claims to be."""


FormatError.__module__ = VerificationError.__module__ = "faircut"
