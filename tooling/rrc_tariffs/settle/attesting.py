"""Holding a decided amount against its source."""

import re
from decimal import Decimal
from typing import Any, NamedTuple

from ..checks.cited_words import CitedWords
from ..extract import amounts_in
from ..model import Charge, Cited, GasCostRow, Source
from ..model.charges import Basis
from ..model.money import digits
from .case import Case
from .fields import Fields, readings

_IN_CENTS = re.compile(r"([\d.]{1,12}) ?(?:\xa2|cents?\b)", re.ASCII)
_IN_DOLLARS = re.compile(r"\$ ?([\d.,]{1,20}\d|\d)", re.ASCII)
_OR_MARK_IT = "or set `basis` to derived or damaged, with a `note`"


class Evidence(NamedTuple):
    """Where a figure stands. `printed` is what the importer read there, if anything."""

    cited: Cited
    source: Source | None
    printed: Decimal | None

    @property
    def citation(self) -> dict[str, Any]:
        return {"line": self.cited.line, "page": self.cited.page, "source": self.cited.source}


def located(fields: Fields, sources: tuple[Source, ...], stood: Cited, printed: Decimal | None) -> Evidence:
    """Where it `stood`, unless the decision cites another place."""
    line, page = _line_and_page(fields, stood)
    source = _cited_source(fields, sources, stood)
    if source != stood.source_among(sources):
        name = source.short_hash if source else stood.source
        return Evidence(Cited(line=line, page=page, source=name), source, printed=None)
    cited = Cited(line=line, page=page, source=stood.source)
    return Evidence(cited, source, printed if cited.place == stood.place else None)


def _line_and_page(fields: Fields, stood: Cited) -> tuple[int | None, int | None]:
    line, page = fields.position("line"), fields.position("page")
    if line and page:
        fields.fault("line", "both `line` and `page` are given; a PDF is cited by page, and all else by line")
    return (line, page) if line or page else (stood.line, stood.page)


def _cited_source(fields: Fields, sources: tuple[Source, ...], stood: Cited) -> Source | None:
    typed = fields.text("source")
    source = Cited(source=typed or stood.source).source_among(sources)
    if typed and source is None:
        fields.fault("source", f"`source` names no document of this filing; write {', '.join(s.name for s in sources)}")
    return source


def attested(case: Case, fields: Fields, evidence: Evidence) -> tuple[Decimal, Basis]:
    """The amount, with its printed digits, and its basis. Zero, and a fault in `fields`, if it cannot stand."""
    typed = fields.amounts()
    basis: Basis = fields.choice("basis", Basis) or "printed"
    if not typed:
        return Decimal(0), basis
    if basis == "printed":
        return _as_printed(case, fields, evidence, typed) or Decimal(0), basis
    fields.require("note", f"say how the amount is {basis}")
    if len(typed) > 1:
        fields.fault("amount", f"`amount` may be {typed[0]} or {typed[1]}; write it with a point and no comma")
    return typed[0], basis


def _as_printed(case: Case, fields: Fields, evidence: Evidence, typed: list[Decimal]) -> Decimal | None:
    cited, source, printed = evidence
    if printed is not None and (same := _among(typed, {printed, -printed})) is not None:
        return same
    text, shown = case.text_at(cited, source), digits(typed[0])
    if not cited.place or source is None:
        fields.fault("line", f"{shown} cites no place in a source; give its `line` or `page`, {_OR_MARK_IT}")
    elif text is None:
        fields.fault("amount", f"{shown} cannot be checked without {source.name}; pass --sources DIR, {_OR_MARK_IT}")
    elif (found := _among(typed, amounts_in(text))) is None:
        fields.fault("amount", f"{shown} is not on {cited.place} of {source.name}; correct it, {_OR_MARK_IT}")
    elif _is_in_cents(found, text):
        fields.fault("amount", f"{cited.place} prints {shown} in cents; write {digits(found.scaleb(-2))}")
    else:
        return found
    return None


def require_as_worded(case: Case, fields: Fields, evidence: Evidence, figure: Charge | GasCostRow) -> None:
    """A unit or sign that the cited words plainly contradict would fail review."""
    texts, place = case.texts(evidence.source), evidence.cited.place
    if texts is None or not figure.amount:
        return
    words = CitedWords(texts, evidence.cited)
    if printed := words.other_unit(figure.amount, figure.unit):
        fields.fault("unit", f"{place} prints {digits(figure.amount)} per {printed}; correct `unit`, {_OR_MARK_IT}")
    if words.has_other_sign(figure.amount):
        fields.fault("amount", f"{place} prints {digits(figure.amount)} with the other sign; correct it, {_OR_MARK_IT}")


def _among(typed: list[Decimal], printed: set[Decimal]) -> Decimal | None:
    """The printed one, since a spreadsheet drops trailing zeros."""
    return next((amount for value in typed for amount in printed if amount == value), None)


def _is_in_cents(amount: Decimal, text: str) -> bool:
    def prints(pattern: re.Pattern[str]) -> bool:
        return any(abs(amount) in readings(number) for number in pattern.findall(text))

    return prints(_IN_CENTS) and not prints(_IN_DOLLARS)
