"""Turns the plain values from `yaml_read.py` into model records, and reports every mistake with its line."""

from collections.abc import Callable
from functools import cache
from inspect import get_annotations
from types import NoneType, UnionType
from typing import Any, NamedTuple, TypeVar, Union, get_args, get_origin

import msgspec

from ..model import GasCostRow, Record, TariffError
from .gas_table import RowError, read_row
from .yaml_read import DuplicateKeyError, Lines, Trail, parse, table_lines
from .yaml_scalars import scalar_reader

R = TypeVar("R", bound=Record)
MAX_PROBLEMS = 100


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
    """Raised for a value that cannot be read. Its message says what was expected."""


_Mistakes = list[tuple[str, Trail, str]]
_Reader = Callable[[Any, Trail, _Mistakes], Any]


def load(raw: bytes, model: type[R], path: str) -> R:
    """Return the record in a YAML file, or raise InvalidFileError with all its problems."""
    return to_record(plain_values(raw, path), model, raw, path)


def plain_values(raw: bytes, path: str) -> Any:
    """Return the file's mappings, lists and texts."""
    try:
        return parse(raw, path)
    except TariffError as error:
        rule = "duplicate-key" if isinstance(error, DuplicateKeyError) else "yaml"
        raise InvalidFileError(path, [Problem(rule, error.line or 1, error.message)]) from None


def to_record(data: Any, model: type[R], raw: bytes, path: str, trail: Trail = ()) -> R:
    """Return the record for the plain values that stand at `trail` in the file `raw`."""
    mistakes: _Mistakes = []
    try:
        record: R = _reader(model)(data, trail, mistakes)
    except _UnreadableError as error:
        mistakes.append(("schema", trail, f"the file must hold {error}"))
    if mistakes:
        lines = Lines(raw, path)
        problems = [Problem(rule, lines.of(trail), text) for rule, trail, text in mistakes[:MAX_PROBLEMS]]
        raise InvalidFileError(path, sorted(problems, key=lambda problem: problem.line))
    return record


@cache
def _reader(annotation: Any) -> _Reader:
    """Return the function that reads a type. It is built once, so that loading does no type inspection."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is tuple:
        read_list = _list_reader(_reader(arguments[0]))
        return _rows_reader(read_list) if arguments[0] is GasCostRow else read_list
    if origin is dict:
        return _mapping_reader(_reader(arguments[0]), _reader(arguments[1]))
    if origin in (Union, UnionType):
        one, *several = (_reader(member) for member in arguments if member is not NoneType)
        return _one_or_list_reader(one, *several) if several else one
    if origin is None and issubclass(annotation, Record):
        return _record_reader(annotation)
    read, expected = scalar_reader(annotation)

    def scalar(value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
        result = read(value) if type(value) is str else None
        if result is None:
            raise _UnreadableError(expected)
        return result

    return scalar


def _attempt(read: _Reader, value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
    """Return a value as read, or note the mistake and return None, so that loading goes on."""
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


def _one_or_list_reader(read_one: _Reader, read_list: _Reader) -> _Reader:
    def either(value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
        return (read_list if type(value) is list else read_one)(value, trail, mistakes)

    return either


def _rows_reader(read_list: _Reader) -> _Reader:
    """Return a reader of gas cost rows, which are a list or the text of a table."""

    def rows(value: Any, trail: Trail, mistakes: _Mistakes) -> Any:
        if type(value) is not str:
            return read_list(value, trail, mistakes)
        found = []
        for n, (_, line) in enumerate(table_lines(value)):
            try:
                found.append(read_row(line))
            except RowError as error:
                mistakes.append(("schema", (*trail, n), str(error)))
        return tuple(found)

    return rows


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
    """Return a function that reads a mapping as this record, or notes its mistakes and returns None."""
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
    """Return the fields that have no default.

    The defaults are those of the last fields, and one of them that is given by keyword only may have none.
    """
    defaults = dict(zip(reversed(model.__struct_fields__), reversed(model.__struct_defaults__), strict=False))
    return [name for name in model.__struct_fields__ if defaults.get(name, msgspec.NODEFAULT) is msgspec.NODEFAULT]


def _unknown_key(key: str, value: Any, allowed: list[str]) -> str:
    from difflib import get_close_matches

    if value is None:
        # Inside braces a comma ends the value, so `amount: 1,204.50` would otherwise read as 1.
        return f"unknown key `{key[:40]}`; if it follows a comma within a value, put that value in quotes"
    close = get_close_matches(key[:40], allowed, n=1)
    return f"unknown key `{key[:40]}`; " + (f"did you mean `{close[0]}`?" if close else f"use {', '.join(allowed)}")
