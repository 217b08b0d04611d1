"""This module defines the one exception for input that the user can correct."""

from os import PathLike


class TariffError(Exception):
    """Bad usage or input. The message says what is wrong and what to do, on one line."""

    def __init__(self, message: str, path: str | PathLike[str] | None = None, line: int | None = None) -> None:
        super().__init__(message, path, line)
        self.message = message
        self.path = None if path is None else str(path)
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.path, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message
