"""Writes model records as YAML, and edits existing files so that a person's comments and layout stay."""

import io
import re
from datetime import date
from decimal import Decimal
from typing import Any
from uuid import uuid4

import msgspec
from msgspec.structs import replace
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.emitter import RoundTripEmitter
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver
from ruamel.yaml.scalarstring import DoubleQuotedScalarString, LiteralScalarString

from ..model import Filing, GasCost, Record, TariffError
from ..model.money import digits
from .gas_table import needs_tables
from .gas_table_edit import ExtractedTables, TableMark, lists_to_tables
from .yaml_comments import CommentAnchors, lift_comments
from .yaml_load import load
from .yaml_read import text_of

# Text that every YAML reader, of version 1.1 or 1.2, takes for text when it is not quoted.
_PLAIN = re.compile(r"(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][\w .()/&'-]*(?<! )", re.ASCII)
_FILING_ID = re.compile(r"\w+_(?:undated|[\d-]{10})_[\w-]+", re.ASCII)
# The key, and the items under it with the comments and blank lines between them.
_CUSTOMERS = re.compile(r"(?m)^customers:(?=\n *- )(?:(?:\n(?:#.*)?(?=\n))*+\n(?: |- ).*)++")
_ONE_LINE_LIMIT = 125
# The keys that say which row it is, rather than what it holds.
_NAMING = [
    "id",
    "number",
    "effective",
    "kind",
    "name",
    "label",
    "of",
    "section",
    "schedule",
    "classes",
    "area",
    "tier",
    "block",
    "months",
    "year",
    "url",
]


class _TextResolver(VersionedResolver):
    """Takes every scalar for text, so that an unquoted `9.210` goes back out as it came in."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        return self.DEFAULT_SCALAR_TAG if kind is ScalarNode else super().resolve(kind, value, implicit)


class _PassageEmitter(RoundTripEmitter):
    """Skips the slow, letter by letter choice of style for a literal block, whose style is chosen already."""

    def analyze_scalar(self, scalar: Any) -> Any:
        if getattr(self.event, "style", None) != "|" or "\n" not in scalar:
            return super().analyze_scalar(scalar)
        analysis = super().analyze_scalar("any two\nlines")
        analysis.scalar = scalar
        return analysis


def _yaml() -> YAML:
    yaml = YAML()
    yaml.Resolver = _TextResolver
    yaml.Emitter = _PassageEmitter
    yaml.preserve_quotes = True
    yaml.width = 2**20
    yaml.indent(mapping=2, sequence=4, offset=2)
    return yaml


def _plain(record: Record) -> Any:
    plain = msgspec.to_builtins(record, builtin_types=(Decimal, date))
    return _header_first(plain) if isinstance(record, Filing) else plain


def _header_first(filing: dict[str, Any]) -> dict[str, Any]:
    """Return a filing's keys with its lists last, so that a key such as `proposed` is not hidden at the foot."""
    fields = Filing.__struct_fields__
    body = fields[fields.index("sources") : fields.index("waivers") + 1]
    return {key: filing[key] for key in sorted(filing, key=lambda key: key in body)}


def _styled(value: Any, *, top: bool = False) -> Any:
    """Return plain values as ruamel.yaml nodes in the archive's style."""
    if isinstance(value, dict):
        mapping = CommentedMap((key, _styled(item)) for key, item in value.items() if item is not None)
        if not top and _takes_one_line(value):
            mapping.fa.set_flow_style()
        return mapping
    if isinstance(value, tuple | list):
        items = CommentedSeq(map(_styled, value))
        if not _is_list_of_records(value):
            items.fa.set_flow_style()
        return items
    return _styled_scalar(value)


def _takes_one_line(record: dict[str, Any]) -> bool:
    """Return whether a record is short enough for one line, where a figure and its citation are read together.

    Passages and schedules always take several.
    """
    if "text" in record or "role" in record or any(map(_takes_several_lines, record.values())):
        return False
    return _width(record) <= _ONE_LINE_LIMIT


def _takes_several_lines(value: Any) -> bool:
    return isinstance(value, TableMark) or _is_list_of_records(value)


def _is_list_of_records(value: Any) -> bool:
    return isinstance(value, tuple | list) and any(isinstance(item, dict) for item in value)


def _styled_scalar(value: Any) -> Any:
    if isinstance(value, Decimal):
        return DoubleQuotedScalarString(digits(value))
    if isinstance(value, TableMark):
        return str(value)
    if not isinstance(value, str):
        return str(value).lower()
    if "\n" in value and value.replace("\n", "").isprintable() and value == value.strip():
        return LiteralScalarString(value)
    return value if _PLAIN.fullmatch(value) or _FILING_ID.fullmatch(value) else DoubleQuotedScalarString(value)


def _width(value: Any) -> int:
    if isinstance(value, dict):
        return sum(len(key) + 4 + _width(item) for key, item in value.items())
    return len(str(value))


def _emit(tree: Any) -> str:
    stream = io.StringIO()
    _yaml().dump(tree, stream)
    return stream.getvalue()


def dump(record: Record) -> bytes:
    """Return a new file for the record."""
    if isinstance(record, GasCost) and needs_tables(None, record):
        tables = ExtractedTables()
        plain = _outline(record)
        for entry, customer in zip(plain["customers"], record.customers, strict=True):
            entry["rows"] = tables.mark_for(customer.rows)
        return tables.put_back(_emit(_styled(plain, top=True))).encode()
    return _emit(_styled(_plain(record), top=True)).encode()


def _outline(series: GasCost) -> Any:
    """Return the plain values of a series without its rows."""
    return _plain(replace(series, customers=tuple(replace(customer, rows=()) for customer in series.customers)))


def edit(raw: bytes, record: Record, path: str) -> bytes:
    """Return the file changed only where it differs from `record`, or raise TariffError if that cannot be done."""
    recorded = load(raw, type(record), path)
    text = text_of(raw, path)
    try:
        if isinstance(recorded, GasCost) and isinstance(record, GasCost):
            edited = _edited_series(text.replace("\r\n", "\n"), recorded, record, path)
        else:
            edited = _edited(text.replace("\r\n", "\n"), _plain(recorded), _plain(record))
        result = (edited.replace("\n", "\r\n") if "\r\n" in text else edited).encode()
        if load(result, type(record), path) == record:
            return result
    except (YAMLError, TariffError):
        pass
    raise TariffError("cannot be edited without disturbing its layout; write its lists one item to a line", path)


def _edited(text: str, old: Any, new: Any) -> str:
    bare, comments = lift_comments(text)
    tree = _yaml().load(bare)
    anchors = CommentAnchors(tree, comments)
    tree = _patched(tree, old, new)
    return anchors.put_back(tree, _emit(tree), _yaml().load)


def _edited_series(text: str, old: GasCost, new: GasCost, path: str) -> str:
    """Return the edited text. Tables are edited line by line, since ruamel.yaml is slow to read and write them."""
    tables, is_growing_large = ExtractedTables(), needs_tables(old, new)
    text, marks = tables.take_from(lists_to_tables(text, old, path) if is_growing_large else text, old, path)
    if not (marks or is_growing_large):
        return _edited(text, _plain(old), _plain(new))
    before, after = _outline(old), _outline(new)
    was = _earlier_positions(before.get("customers", ()), after.get("customers", ()))
    for n, customer in enumerate(old.customers):
        if customer.rows or n in marks:
            before["customers"][n]["rows"] = marks.get(n) or _plain(customer)["rows"]
    for n, customer in enumerate(new.customers):
        is_listed = n in was and was[n] not in marks and old.customers[was[n]].rows
        if customer.rows and is_listed:
            after["customers"][n]["rows"] = _plain(customer)["rows"]
        elif mark := tables.mark_for(customer.rows, marks.get(was.get(n, -1))):
            after["customers"][n]["rows"] = mark
    return tables.put_back(text if before == after else _edited_outline(text, before, after))


def _edited_outline(text: str, old: Any, new: Any) -> str:
    """Return the edited text. A new month mostly adds only a source, and then the long list of customers stays out."""
    customers = _CUSTOMERS.search(text)
    if not customers or old.get("customers") != new.get("customers"):
        return _edited(text, old, new)
    stand_in = f"customers: list{uuid4().hex}"
    edited = _edited(text[: customers.start()] + stand_in + text[customers.end() :], old, new)
    return edited.replace(stand_in, customers[0])


def _patched(node: Any, old: Any, new: Any) -> Any:
    """Return a node changed from the values `old` to `new`, in place where possible, so that its style stays."""
    if old == new:
        return node
    if isinstance(node, CommentedMap) and isinstance(old, dict) and isinstance(new, dict):
        _patch_mapping(node, old, new)
    elif isinstance(node, CommentedSeq) and isinstance(old, tuple) and isinstance(new, tuple):
        _patch_list(node, old, new)
    else:
        return _styled(new)
    return node


def _patch_mapping(node: CommentedMap, old: dict[str, Any], new: dict[str, Any]) -> None:
    for key in old.keys() - new.keys():
        node.pop(key, None)
    position = 0
    for key, value in new.items():
        if key in node:
            node[key] = _patched(node[key], old.get(key), value)
            position = list(node).index(key) + 1
        elif value != old.get(key):
            node.insert(position, key, _styled(value))
            position += 1
            if _takes_several_lines(value):
                node.fa.set_block_style()  # a list of records is unreadable on one line


def _patch_list(node: CommentedSeq, old: tuple[Any, ...], new: tuple[Any, ...]) -> None:
    was = _earlier_positions(old, new)
    rows = [_patched(node[was[n]], old[was[n]], row) if n in was else _styled(row) for n, row in enumerate(new)]
    node.clear()
    node.extend(rows)


def _earlier_positions(old: tuple[Any, ...], new: tuple[Any, ...]) -> dict[int, int]:
    """Return the old position of each new row that has one.

    Rows are matched if equal, or else by name and place, by name, or by place.
    """
    found: dict[int, int] = {}
    for keys in (None, [*_NAMING, "line", "page"], _NAMING, ["line", "page", "amount"], ["line", "page"]):
        waiting: dict[str, list[int]] = {}
        for position in sorted(set(range(len(old))) - set(found.values())):
            waiting.setdefault(_match_key(old[position], keys), []).append(position)
        for n, row in enumerate(new):
            if n not in found and (description := _match_key(row, keys)) and waiting.get(description):
                found[n] = waiting[description].pop(0)
    return found


def _match_key(row: Any, keys: list[str] | None) -> str:
    if keys is None or not isinstance(row, dict):
        return repr(row)
    return "".join(f"{key}={row[key]!r}" for key in keys if row.get(key) is not None)
