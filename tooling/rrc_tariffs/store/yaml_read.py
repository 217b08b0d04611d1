"""Parses YAML into plain dicts, lists and strings, straight from the C parser's events.

Working from events keeps `9.210` and `00017754` as typed, and lets tags, aliases, duplicate keys and deep nesting be
refused before anything is built from them.
"""

import re
from typing import Any

from _ruamel_yaml import CParser
from ruamel.yaml import events
from ruamel.yaml.error import YAMLError

from ..inputs.encodings import encoding_of
from ..model import TariffError

MAX_YAML_BYTES = 10 * 2**20
# A gas cost table is cheap to read, so it has an allowance of its own.
MAX_BYTES_WITH_TABLES = 40 * 2**20
MAX_DEPTH = 32
# The keys and list indexes that lead to a value, such as ("schedules", 0, "charges", 2).
Trail = tuple[str | int, ...]

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_GAS_COST_FILE = re.compile(r"gas-cost/[^/]+$")
_TABLE_ROW = re.compile(rb"(?m)^ +\d{4}-\d\d-\d\d [^\n,:\[{]*$")


class DuplicateKeyError(TariffError):
    pass


def bytes_to_read(path: str) -> int:
    """Return the most that a file at this path may hold."""
    return MAX_BYTES_WITH_TABLES if _GAS_COST_FILE.search(path) else MAX_YAML_BYTES


def exceeded_limit(raw: bytes, path: str) -> str | None:
    """Return the words for the size limit that the file is over, or None if it is within both."""
    if len(raw) <= MAX_YAML_BYTES:
        return None
    if len(raw) - sum(row.end() - row.start() + 1 for row in _TABLE_ROW.finditer(raw)) <= MAX_YAML_BYTES:
        if len(raw) <= bytes_to_read(path):
            return None
        if _GAS_COST_FILE.search(path):
            return f"the {MAX_BYTES_WITH_TABLES >> 20} MB limit for a file of gas cost tables"
    return f"the {MAX_YAML_BYTES >> 20} MB limit for a YAML file"


def table_lines(table: str) -> list[tuple[int, str]]:
    """Return each line of a table that is neither blank nor a comment, with its position among all the lines."""
    return [(n, line) for n, line in enumerate(map(str.strip, table.split("\n"))) if line and line[0] != "#"]


def text_of(raw: bytes, path: str) -> str:
    """Return the text of a file that is wholly in UTF-8, UTF-16, UTF-32 or Windows-1252."""
    if limit := exceeded_limit(raw, path):
        raise TariffError(f"is over {limit}; split or shorten it", path)
    encoding = encoding_of(raw)
    try:
        # Any other encoding is a guess, which could misspell a name.
        text = raw.decode(encoding if encoding.startswith(("utf-", "cp1252")) else "utf-8")
    except UnicodeDecodeError as error:
        raise TariffError("is not UTF-8 text; save it as UTF-8", path, raw.count(b"\n", 0, error.start) + 1) from None
    if "\0" in text:
        raise TariffError("is not UTF-8 text (it holds NUL bytes); save it as UTF-8", path, 1)
    return text


def parse(raw: bytes, path: str, lines: dict[Trail, int] | None = None) -> Any:
    """Return nested dicts and lists of strings, with None for an empty value. `lines` receives the line of each."""
    text = text_of(raw, path)
    try:
        return _Builder(CParser(text), path, lines).document()
    except YAMLError as error:
        mark, context = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
        line = mark.line + 1 if mark else text.encode().count(b"\n", 0, getattr(error, "position", 0)) + 1
        since = f" from line {context.line + 1} on" if context and context.line + 1 != line else ""
        advice = _unseen_fault(text, line) or f"check the indentation, quotes and brackets{since}"
        raise TariffError(f"is not valid YAML ({problem}); {advice}", path, line) from None


def _unseen_fault(text: str, line: int) -> str | None:
    """Return advice on a tab or no-break space, which an editor shows as a plain space, or None if there is none.

    The line before is searched too, since the parser may stumble only on the line after the fault.
    """
    for number, content in list(enumerate(text.split("\n"), 1))[max(line - 2, 0) : line]:
        if content.lstrip(" ").startswith("\t"):
            return f"line {number} is indented with a tab; use spaces"
        if ":\xa0" in content or content.lstrip(" -").startswith("\xa0"):
            return f"line {number} has a no-break space; type a plain one"
    return None


class _Builder:
    """Turns the parser's events into values. Each method reads one value to its end."""

    def __init__(self, parser: Any, path: str, lines: dict[Trail, int] | None) -> None:
        self._next = parser.get_event
        self._path = path
        self._lines = lines

    def document(self) -> Any:
        self._next()  # the start of the stream
        if type(self._next()) is not events.DocumentStartEvent:
            return None
        event = self._next()
        if self._lines is not None:
            self._lines[()] = event.start_mark.line + 1
        value = self._value(event, ())
        self._next()  # the end of the document
        if type(event := self._next()) is events.DocumentStartEvent:
            raise self._refusal(event, "holds a second YAML document; remove the `---` line")
        return value

    def _value(self, event: Any, trail: Trail) -> Any:
        if type(event) is events.ScalarEvent and event.ctag is None:
            if self._lines is not None and event.style == "|" and trail[-1:] == ("rows",):
                first = event.start_mark.line + 2
                self._lines.update(((*trail, n), first + at) for n, (at, _) in enumerate(table_lines(event.value)))
            return None if event.value in _NULLS and not event.style else event.value
        self._require_no_alias_or_tag(event)
        if len(trail) >= MAX_DEPTH:
            raise self._refusal(event, f"is nested more than {MAX_DEPTH} levels deep; flatten it")
        return self._mapping(trail) if type(event) is events.MappingStartEvent else self._list(trail)

    def _mapping(self, trail: Trail) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while type(event := self._next()) is not events.MappingEndEvent:
            if type(event) is not events.ScalarEvent or event.ctag is not None:
                self._require_no_alias_or_tag(event)
                raise self._refusal(event, "a key must be a plain word; check the braces, or quote the text")
            key = event.value
            if key in mapping:
                raise self._refusal(event, f"the key `{key}` appears twice; keep one", DuplicateKeyError)
            if self._lines is not None:
                self._lines[*trail, key] = event.start_mark.line + 1
            mapping[key] = self._value(self._next(), (*trail, key))
        return mapping

    def _list(self, trail: Trail) -> list[Any]:
        items: list[Any] = []
        while type(event := self._next()) is not events.SequenceEndEvent:
            if self._lines is not None:
                self._lines[*trail, len(items)] = event.start_mark.line + 1
            items.append(self._value(event, (*trail, len(items))))
        return items

    def _require_no_alias_or_tag(self, event: Any) -> None:
        if type(event) is events.AliasEvent:
            raise self._refusal(event, "YAML aliases are not allowed; write the value out")
        if event.ctag is not None:
            raise self._refusal(event, "YAML tags are not allowed; remove the tag")

    def _refusal(self, event: Any, message: str, kind: type[TariffError] = TariffError) -> TariffError:
        return kind(message, self._path, event.start_mark.line + 1)


class Lines:
    """The line number of each key and item of a YAML file."""

    def __init__(self, raw: bytes, path: str) -> None:
        self._lines: dict[Trail, int] = {}
        parse(raw, path, self._lines)

    def of(self, trail: Trail) -> int:
        """Return the line of a value, or of the nearest thing around it that the file has."""
        return next((self._lines[trail[:n]] for n in range(len(trail), 0, -1) if trail[:n] in self._lines), 1)
