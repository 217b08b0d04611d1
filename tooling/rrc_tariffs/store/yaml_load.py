"""Plain YAML values to model records, reading what people type and naming every mistake."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cache
from inspect import get_annotations
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, Union, get_args, get_origin

import msgspec

from ..model import Record, TariffError
from ..model.money import parse_amount
from ..model.units import usage_unit
from .yaml_read import DuplicateKeyError, Lines, Trail, parse

R = TypeVar("R", bound=Record)
MAX_PROBLEMS = 100

_BOOLEANS = {"true": True, "yes": True, "y": True, "false": False, "no": False, "n": False}
_SYNONYMS = {"environs": "unincorporated", "%": "percent"}
_ISO_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", re.ASCII)
_US_DATE = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})", re.ASCII)
YEARS = range(1900, 2200)


class Problem(NamedTuple):
    rule: str
    line: int
    message: str


class InvalidFileError(TariffError):
    """A file that cannot be loaded, with everything that is wrong in it."""

    def __init__(self, path: str, problems: list[Problem]) -> None:
        more = f" ({len(problems) - 1} more: run `tariffs check`)" if len(problems) > 1 else ""
        super().__init__(problems[0].message + more, path, problems[0].line)
        self.problems = problems


class _UnreadableError(Exception):
    """Says what was expected in place of a value."""


_Mistakes = list[tuple[str, Trail, str]]
_Reader = Callable[[Any, Trail, _Mistakes], Any]
# What reads a text, giving None if it cannot, and what it expects.
_Scalar = tuple[Callable[[str], Any], str]


def load(raw: bytes, model: type[R], path: str) -> R:
    try:
        data = parse(raw, path)
    except TariffError as error:
        rule = "duplicate-key" if isinstance(error, DuplicateKeyError) else "yaml"
        raise InvalidFileError(path, [Problem(rule, error.line or 1, error.message)]) from None
    mistakes: _Mistakes = []
    try:
        record: R = _reader(model)(data, (), mistakes)
    except _UnreadableError as error:
        mistakes.append(("schema", (), f"the file must hold {error}"))
    if mistakes:
        lines = Lines(raw, path)
        problems = [Problem(rule, lines.of(trail), text) for rule, trail, text in mistakes[:MAX_PROBLEMS]]
        raise InvalidFileError(path, sorted(problems, key=lambda problem: problem.line))
    return record


@cache
def _reader(annotation: Any) -> _Reader:
    """Built once per type, so that loading does no type inspection."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is tuple:
        return _list_reader(_reader(arguments[0]))
    if origin is dict:
        return _mapping_reader(_reader(arguments[0]), _reader(arguments[1]))
    if origin in (Union, UnionType):
        return _reader(next(member for member in arguments if member is not NoneType))
    if origin is None and issubclass(annotation, Record):
        return _record_reader(annotation)
    read, expected = _scalar_reader(annotation)

    def scalar(value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
        result = read(value) if type(value) is str else None
        if result is None:
            raise _UnreadableError(expected)
        return result

    return scalar


def _scalar_reader(annotation: Any) -> _Scalar:
    if get_origin(annotation) is Literal:
        return _choice_reader(get_args(annotation))
    kind, limits = get_args(annotation) if get_origin(annotation) is Annotated else (annotation, msgspec.Meta())
    if kind is Decimal:
        return parse_amount, 'an amount such as "1204.50"'
    if kind is date:
        return _read_date, "a real date such as 2023-02-28 (or month/day/year)"
    if kind is bool:
        return lambda text: _BOOLEANS.get(text.strip().lower()), "true or false"
    if kind is int:
        return _integer_reader(limits.ge, limits.le)
    return _text_reader(limits)


def _choice_reader(values: tuple[Any, ...]) -> _Scalar:
    choices = {str(value).lower(): value for value in values}
    return lambda text: choices.get(_keyword(text)), f"one of {', '.join(sorted(map(str, values)))}"


def _integer_reader(low: Any, high: Any) -> _Scalar:
    allowed = range(low or 0, (high or 10**9) + 1)
    expected = f"a whole number from {allowed.start}" + (f" to {high}" if high else "")
    return lambda text: _read_integer(text, allowed), expected


def _text_reader(limits: msgspec.Meta) -> _Scalar:
    if limits.pattern:
        matches = re.compile(limits.pattern).fullmatch
        return lambda text: text.strip() if matches(text.strip()) else None, f"text of the form {limits.pattern}"
    if limits.min_length is None:
        return str, "text"
    return lambda text: text.strip() or None, "text"


def _read_integer(text: str, allowed: range) -> int | None:
    text = text.strip()
    return int(text) if len(text) < 10 and text.isascii() and text.isdigit() and int(text) in allowed else None


def _read_date(text: str) -> date | None:
    if match := _ISO_DATE.fullmatch(text.strip()):
        year, month, day = map(int, match.groups())
    elif match := _US_DATE.fullmatch(text.strip()):
        month, day, year = map(int, match.groups())
    else:
        return None
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None


def _keyword(text: str) -> str:
    word = (usage_unit(text) or text).strip().lower().replace(" ", "_").replace("-", "_")
    return _SYNONYMS.get(word, word)


def _attempt(read: _Reader, value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
    try:
        return read(value, trail, mistakes)
    except _UnreadableError as error:
        key = next(step for step in reversed(trail) if isinstance(step, str))
        found = "empty" if value is None else repr(value[:40]) if isinstance(value, str) else "a list or mapping"
        mistakes.append(("schema", trail, f"`{key}` is {found}; write {error}"))
        return None


def _list_reader(read: _Reader) -> _Reader:
    def items(value: Any, trail: Trail, mistakes: _Mistakes) -> tuple[Any, ...]:
        if type(value) is dict:
            raise _UnreadableError("a list, with `- ` before each item")
        values = value if type(value) is list else [value]
        return tuple(_attempt(read, item, (*trail, n), mistakes) for n, item in enumerate(values))

    return items


def _mapping_reader(read_key: _Reader, read_value: _Reader) -> _Reader:
    def entries(value: Any, trail: Trail, mistakes: _Mistakes) -> dict[Any, Any]:
        if type(value) is not dict:
            raise _UnreadableError("`key: value` lines")
        return {
            _attempt(read_key, key, (*trail, key), mistakes): _attempt(read_value, item, (*trail, key), mistakes)
            for key, item in value.items()
        }

    return entries


def _record_reader(model: type[Record]) -> _Reader:
    # msgspec's own inspection takes longer than reading a utility's filings.
    annotations = {name: kind for base in reversed(model.__mro__) for name, kind in get_annotations(base).items()}
    readers = {name: _reader(annotations[name]) for name in model.__struct_fields__}
    required = _required_fields(model)

    def record(value: Any, trail: Trail, mistakes: _Mistakes) -> msgspec.Struct | None:
        if type(value) is not dict:
            raise _UnreadableError(f"`key: value` pairs such as `{next(iter(readers))}: ...`")
        known = len(mistakes)
        fields = {}
        for key, item in value.items():
            if key not in readers:
                if len(mistakes) < MAX_PROBLEMS:
                    mistakes.append(("unknown-key", (*trail, key), _unknown_key(key, item, list(readers))))
            elif item is not None:
                fields[key] = _attempt(readers[key], item, (*trail, key), mistakes)
        for name in required:
            if name not in fields:
                mistakes.append(("schema", trail, f"`{name}` is missing; add it"))
        return model(**fields) if len(mistakes) == known else None

    return record


def _required_fields(model: type[Record]) -> list[str]:
    """The defaults are those of the last fields, and one of them that is given by keyword only may have none."""
    defaults = dict(zip(reversed(model.__struct_fields__), reversed(model.__struct_defaults__), strict=False))
    return [name for name in model.__struct_fields__ if defaults.get(name, msgspec.NODEFAULT) is msgspec.NODEFAULT]


def _unknown_key(key: str, value: Any, allowed: list[str]) -> str:
    from difflib import get_close_matches

    if value is None:
        # Inside braces a comma ends the value, so `amount: 1,204.50` would otherwise read as 1.
        return f"unknown key `{key[:40]}`; if it follows a comma within a value, put that value in quotes"
    close = get_close_matches(key[:40], allowed, n=1)
    return f"unknown key `{key[:40]}`; " + (f"did you mean `{close[0]}`?" if close else f"use {', '.join(allowed)}")
