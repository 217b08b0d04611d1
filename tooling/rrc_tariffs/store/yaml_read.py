"""YAML to plain text values, straight from the C parser's events.

Working from events keeps `9.210` and `00017754` as typed, and lets tags, aliases, duplicate keys and deep nesting be
refused before anything is built from them.
"""

import codecs
from typing import Any

from _ruamel_yaml import CParser
from ruamel.yaml import events
from ruamel.yaml.error import YAMLError

from ..model import TariffError

MAX_YAML_BYTES = 10 * 2**20
MAX_DEPTH = 32
Trail = tuple[str | int, ...]

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_NO_KEY = object()


class DuplicateKeyError(TariffError):
    pass


def text_of(raw: bytes, path: str) -> str:
    """Decode as editors save: UTF-8, with or without a mark, or marked UTF-16."""
    if len(raw) > MAX_YAML_BYTES:
        raise TariffError(f"is over the {MAX_YAML_BYTES >> 20} MB limit for a YAML file; split or shorten it", path)
    encoding = "utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        raise TariffError("is not UTF-8 text; save it as UTF-8", path, raw.count(b"\n", 0, error.start) + 1) from None
    if "\0" in text:
        raise TariffError("is not UTF-8 text (it holds NUL bytes); save it as UTF-8", path, 1)
    return text


def parse(raw: bytes, path: str, lines: dict[Trail, int] | None = None) -> Any:
    """Nested dicts and lists of strings, with None for an empty value. `lines` receives where each one stands."""
    text = text_of(raw, path)
    try:
        return _build(CParser(text), path, lines)
    except YAMLError as error:
        mark, context = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
        line = mark.line + 1 if mark else text.encode().count(b"\n", 0, getattr(error, "position", 0)) + 1
        since = f" from line {context.line + 1} on" if context and context.line + 1 != line else ""
        raise TariffError(
            f"is not valid YAML ({problem}); check the indentation, quotes and brackets{since}", path, line
        ) from None


def _build(parser: Any, path: str, lines: dict[Trail, int] | None) -> Any:
    def refuse(message: str, kind: type[TariffError] = TariffError) -> TariffError:
        return kind(message, path, event.start_mark.line + 1)

    documents: list[Any] = []
    parent: Any = documents
    key: Any = _NO_KEY
    outer: list[tuple[Any, Trail]] = []
    trail: Trail = ()
    while (event := parser.get_event()) is not None:
        kind = type(event)
        value: Any
        if kind is events.ScalarEvent:
            value = event.value
        elif kind is events.MappingStartEvent:
            value = {}
        elif kind is events.SequenceStartEvent:
            value = []
        elif kind is events.MappingEndEvent or kind is events.SequenceEndEvent:
            parent, trail = outer.pop()
            continue
        elif kind is events.AliasEvent:
            raise refuse("YAML aliases are not allowed; write the value out")
        else:
            if kind is events.DocumentStartEvent and documents:
                raise refuse("holds a second YAML document; remove the `---` line")
            continue
        if event.ctag is not None:
            raise refuse("YAML tags are not allowed; remove the tag")
        if type(parent) is dict and key is _NO_KEY:
            if kind is not events.ScalarEvent:
                raise refuse("a key must be a plain word; check the braces, or quote the text")
            if value in parent:
                raise refuse(f"the key `{value}` appears twice; keep one", DuplicateKeyError)
            key = value
            if lines is not None:
                lines[(*trail, key)[1:]] = event.start_mark.line + 1
            continue
        if kind is events.ScalarEvent and value in _NULLS and not event.style:
            value = None
        if key is _NO_KEY:
            step = len(parent)
            parent.append(value)
            if lines is not None:
                lines[(*trail, step)[1:]] = event.start_mark.line + 1
        else:
            step, key = key, _NO_KEY
            parent[step] = value
        if kind is not events.ScalarEvent:
            if len(outer) >= MAX_DEPTH:
                raise refuse(f"is nested more than {MAX_DEPTH} levels deep; flatten it")
            outer.append((parent, trail))
            parent, trail = value, (*trail, step)
    return documents[0] if documents else None


class Lines:
    """Where each key and item of a YAML file stands."""

    def __init__(self, raw: bytes, path: str) -> None:
        self._lines: dict[Trail, int] = {}
        parse(raw, path, self._lines)

    def of(self, trail: Trail) -> int:
        """The line of the value, or of the nearest thing around it that the file has."""
        return next((self._lines[trail[:n]] for n in range(len(trail), 0, -1) if trail[:n] in self._lines), 1)
