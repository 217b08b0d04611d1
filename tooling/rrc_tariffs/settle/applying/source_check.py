"""Checks that a decided amount is printed at the place that it cites, with the unit and sign that it is given."""

from decimal import Decimal
from typing import Any, NamedTuple

from ...checks.page_check import ABSENT, Claim, Pages, mismatch_at
from ...model import Charge, Cited, GasCostRow, Source
from ...model.charges import Basis
from ...model.money import digits
from ..decisions.fields import Fields
from ..staged.filing import StagedFiling

_OR_MARK_IT = "or set `basis` to derived or damaged, with a `note`"


class Evidence(NamedTuple):
    """The place in a source that a figure cites. `printed` is what the importer read there, if anything."""

    cited: Cited
    source: Source | None
    printed: Decimal | None

    @property
    def citation(self) -> dict[str, Any]:
        return {"line": self.cited.line, "page": self.cited.page, "source": self.cited.source}


def evidence_for(fields: Fields, sources: tuple[Source, ...], original: Cited, printed: Decimal | None) -> Evidence:
    """Return the evidence for a figure: its `original` place, unless the decision cites another."""
    line, page = _line_and_page(fields, original)
    source = _cited_source(fields, sources, original)
    if source != original.source_among(sources):
        name = source.short_hash if source else original.source
        return Evidence(Cited(line=line, page=page, source=name), source, printed=None)
    cited = Cited(line=line, page=page, source=original.source)
    return Evidence(cited, source, printed if cited.place == original.place else None)


def _line_and_page(fields: Fields, original: Cited) -> tuple[int | None, int | None]:
    line, page = fields.position("line"), fields.position("page")
    if line and page:
        fields.add_fault("line", "both `line` and `page` are given; a PDF is cited by page, and all else by line")
    return (line, page) if line or page else (original.line, original.page)


def _cited_source(fields: Fields, sources: tuple[Source, ...], original: Cited) -> Source | None:
    typed = fields.text("source")
    source = Cited(source=typed or original.source).source_among(sources)
    if typed and source is None:
        fields.add_fault(
            "source", f"`source` names no document of this filing; write {', '.join(s.name for s in sources)}"
        )
    return source


def verified_amount(staged: StagedFiling, fields: Fields, evidence: Evidence) -> tuple[Decimal, Basis]:
    """Return the decision's amount, with its printed digits, and its basis.

    If the amount cannot stand, note a fault in `fields`; the amount returned is then only a placeholder.
    """
    typed = fields.amounts()
    basis: Basis = fields.choice("basis", Basis) or "printed"
    if not typed:
        return Decimal(0), basis
    if basis == "printed":
        return _as_printed(staged, fields, evidence, typed) or Decimal(0), basis
    fields.require("note", f"say how the amount is {basis}")
    if len(typed) > 1:
        fields.add_fault("amount", f"`amount` may be {typed[0]} or {typed[1]}; write it with a point and no comma")
    return typed[0], basis


def _as_printed(staged: StagedFiling, fields: Fields, evidence: Evidence, typed: list[Decimal]) -> Decimal | None:
    """Return the reading of the typed amount that the source prints, or note a fault and return None."""
    cited, source, printed = evidence
    if printed is not None and (same := _printed_equal(typed, {printed, -printed})) is not None:
        return same
    texts, shown = staged.texts(source), digits(typed[0])
    if not cited.place or source is None:
        fields.add_fault("line", f"{shown} cites no place in a source; give its `line` or `page`, {_OR_MARK_IT}")
        return None
    if texts is None:
        fields.add_fault(
            "amount", f"{shown} cannot be checked without {source.name}; pass --sources DIR, {_OR_MARK_IT}"
        )
        return None
    pages, position = Pages(texts, paged=not cited.line), cited.line or cited.page or 0
    mismatches = {amount: pages.mismatch(Claim(amount), position) for amount in typed}
    if found := [amount for amount, mismatch in mismatches.items() if not mismatch or mismatch.code == "sign"]:
        values = {sign * number.value for number in pages.numbers(position) if number.value for sign in (1, -1)}
        return _printed_equal(found, values) or found[0]
    mismatch = mismatches[typed[0]] or ABSENT
    if mismatch.code == "cents":
        fields.add_fault("amount", f"{cited.place} prints {shown} in cents; write {digits(typed[0].scaleb(-2))}")
    else:
        where = f"{cited.place} of {source.name}"
        fields.add_fault("amount", f"{mismatch.words(Claim(typed[0]), where)}; correct it, {_OR_MARK_IT}")
    return None


def check_unit_and_sign(staged: StagedFiling, fields: Fields, evidence: Evidence, figure: Charge | GasCostRow) -> None:
    """Note a fault if the page contradicts the figure's unit or sign, which would fail review."""
    texts, claim = staged.texts(evidence.source), Claim.of(figure)
    mismatch = mismatch_at(evidence.cited, claim, texts) if texts else None
    if mismatch and mismatch.code in ("unit", "sign"):
        field, fix = ("unit", "`unit`") if mismatch.code == "unit" else ("amount", "it")
        fields.add_fault(field, f"{mismatch.words(claim, evidence.cited.place)}; correct {fix}, {_OR_MARK_IT}")


def _printed_equal(typed: list[Decimal], printed: set[Decimal]) -> Decimal | None:
    """Return the printed amount that equals a typed one, or None. A spreadsheet may have dropped trailing zeros."""
    return next((amount for value in typed for amount in printed if amount == value), None)
