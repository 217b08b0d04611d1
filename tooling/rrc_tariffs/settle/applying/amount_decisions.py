"""Carries out one decision on an open amount or on a figure already read, or adds a figure that was missed.

Each public function returns None for a decision that is on record already, so a worksheet can be applied twice.
"""

from collections.abc import Iterator
from typing import cast

from msgspec.structs import replace

from ...model import Charge, Cited, CustomerClass, Filing, GasCostRow, Kind, Part, Suggestion, Unresolved, UsageUnit
from ...model.labels import count, folded, words
from ...model.money import parse_amount
from ..asking.open_items import describe_figure, figure_to_decision
from ..decisions.decision import Decision, DecisionError
from ..decisions.fields import Fields, keyword
from ..decisions.from_records import fill_from_suggestion
from ..staged.figures import Figure, figures_with_gas_cost, identity_of, keyed_figures, settled_as, with_value
from ..staged.filing import DecisionResult, Priced, StagedFiling, Verdict
from ..staged.proposals import side_for_decision
from .building import block_in, fields_to_figure
from .non_rates import READ_AS_RATE, figure_to_non_rate
from .placing import place_figure
from .source_check import Evidence, evidence_for

STALE = "the filing has changed since this was listed, or `item` is mistyped; write a new worksheet or open it again"
_UNORDERED = ("classes", "months", "percent_of")
_NOT_TYPED = ("year", "parts", "minimum", "checked", "read_by", "rules_read")


def _with_location(what: str, cited: Cited, owner: str | None) -> str:
    """Return a result's text followed by the schedule and the place that it concerns."""
    where = ", ".join(filter(None, (owner, cited.place)))
    return f"{what} ({where})" if where else what


def settle_amount(
    staged: StagedFiling, n: int, decision: Decision, suggested: Decision, recorded: Filing
) -> DecisionResult | None:
    """Settle the open amount at position `n`. Return the result, or None if that decision is on record already.

    The decision `mend` makes a rate of an amount that was settled as no rate or as illegible.
    """
    item, verdict = staged.filing.unresolved[n], keyword(decision.decision)
    if verdict == "mend" and item.settled:
        verdict = "rate"
        item = item if item.settled == "rate" else replace(item, settled=None, note=None)
    if verdict not in ("rate", "no_rate", "illegible"):
        raise DecisionError(decision=f"an open amount cannot take {verdict}; write rate, no_rate or illegible")
    if item.settled:
        _require_same_verdict(staged, item, verdict, decision)
        return None
    done = DecisionResult(_with_location(f"{item.amount}: {words(verdict)}", item, item.schedule))
    suggested = replace(suggested, schedule=item.schedule or "")
    fields = Fields(
        fill_from_suggestion(
            _with_current_schedule_id(staged, decision), _with_start(suggested, decision, item, staged.filing)
        )
    )
    if verdict == "rate":
        evidence = evidence_for(fields, staged.filing.sources, item, parse_amount(item.amount))
        done = _record_figure(
            staged, staged.marked(fields_to_figure(staged, fields, evidence), "settled"), fields, recorded
        )
    elif verdict == "illegible":
        item = _with_its_block(item, fields)
    settled = staged.settled(item, cast(Verdict, verdict), Fields(decision).text("note"))
    staged.put(with_value(staged.filing, ("unresolved", n), settled))
    return done


def _with_current_schedule_id(staged: StagedFiling, decision: Decision) -> Decision:
    return replace(decision, schedule=staged.current_schedule_id(decision.schedule.strip()) or "")


def _with_its_block(item: Unresolved, fields: Fields) -> Unresolved:
    """Return an illegible amount with the block that it prices, which holds its place among the legible ones."""
    block = block_in(fields)
    if block is None:
        return item
    limits = {"classes": fields.choices("classes", CustomerClass), "months": fields.months(), "block": block}
    kind, unit = fields.choice("kind", Kind) or "volumetric", fields.choice("unit", UsageUnit, required=True)
    fields.raise_faults()
    suggestion = replace(item.suggestion or Suggestion(), kind=kind, unit=unit, **limits)
    return replace(item, suggestion=suggestion, schedule=fields.text("schedule") or item.schedule)


def _with_start(suggested: Decision, decision: Decision, item: Unresolved, filing: Filing) -> Decision:
    """Return the suggestion, in which a schedule's gas cost starts with the filing. A report's row has its own date."""
    is_in_schedule = keyword(decision.kind or suggested.kind) == "gas_cost" and item.section != "gas_cost"
    return replace(suggested, start=suggested.start or str(filing.effective or "")) if is_in_schedule else suggested


def _record_figure(staged: StagedFiling, figure: Priced, fields: Fields, recorded: Filing) -> DecisionResult:
    """Put a figure in the filing, and return the result."""
    place_figure(staged, figure, fields, recorded)
    side = "proposed" if keyword(fields.decision.proposed) == "yes" else None
    owner = ", ".join(filter(None, (fields.text("schedule"), fields.text("variant"), side)))
    return DecisionResult(_with_location(describe_figure(figure), figure, owner), figure)


def _require_same_verdict(staged: StagedFiling, item: Unresolved, verdict: str, decision: Decision) -> None:
    """Raise DecisionError if a decision differs from the way that the amount has been settled already."""
    cited = Fields(decision)
    moved = Cited(line=cited.position("line"), page=cited.position("page"))
    at_cited_place = replace(item, line=moved.line, page=moved.page) if moved.place else item
    figures = settled_as(at_cited_place, figures_with_gas_cost(staged)) if item.settled == "rate" else []
    if verdict != item.settled or (figures and not any(_agrees(staged, decision, figure) for figure in figures)):
        was = describe_figure(figures[0].value).lower() if figures else words(item.settled or "")
        raise DecisionError(f"{item.amount} has since been settled as {was}; clear this decision, or `mend` that one")


def _rebuilt(staged: StagedFiling, decision: Decision, figure: Figure) -> Priced:
    """Return the figure with the decision's fields applied, and with everything that no field holds unchanged."""
    old = figure.value
    fields = Fields(fill_from_suggestion(decision, figure_to_decision(figure)))
    is_printed = getattr(old, "basis", "printed") == "printed"
    new = fields_to_figure(
        staged, fields, evidence_for(fields, figure.record.sources, old, old.amount if is_printed else None)
    )
    if type(new) is not type(old):
        raise DecisionError(kind="it cannot become another sort of figure; decide no_rate, and `add` the right one")
    return replace(new, **{name: getattr(old, name) for name in _attributes_to_keep(old, new, fields)})


def _attributes_to_keep(old: Priced, new: Priced, fields: Fields) -> Iterator[str]:
    """Yield the attributes that no field holds, and those that the decision only writes in another way."""
    yield from (name for name in _NOT_TYPED if hasattr(old, name))
    if isinstance(new, Charge | Part) and isinstance(old, Charge | Part) and new.basis == old.basis:
        # The note on a derived or damaged amount explains that amount, so another amount takes the new note.
        is_explained_anew = new.basis != "printed" and new.amount != old.amount
        if not is_explained_anew:
            yield "note"
    if isinstance(old, Charge):
        yield from (name for name in _UNORDERED if set(getattr(old, name)) == set(getattr(new, name)))
        if isinstance(new, Charge) and set(old.cities) == set(new.cities):
            yield "territory"
        if _names_the_same_tier(fields, old):
            yield "tier"


def _names_the_same_tier(fields: Fields, old: Charge) -> bool:
    is_bounded = fields.text("tier_above") or fields.text("tier_up_to")
    return old.tier is not None and old.tier.name == fields.text("tier") and not is_bounded


def _agrees(staged: StagedFiling, decision: Decision, figure: Figure) -> bool:
    """Return whether applying the decision to a figure would leave the figure as it is."""
    value = figure.value
    try:
        again = _rebuilt(staged, replace(decision, name="", source=""), figure)
    except DecisionError:
        return False
    if isinstance(again, Charge) and isinstance(value, Charge) and isinstance(figure.record, Filing):
        payers = value.classes or figure.record.schedules[int(figure.trail[1])].classes
        if again.classes and set(again.classes) >= set(payers):
            again = replace(again, classes=value.classes)
    return again == value


def add_figure(staged: StagedFiling, decision: Decision, recorded: Filing) -> DecisionResult | None:
    """Add a figure that the importer missed. Return the result, or None if the figure is there already."""
    fields = Fields(_with_current_schedule_id(staged, decision))
    figure = fields_to_figure(staged, fields, evidence_for(fields, staged.filing.sources, Cited(), None))
    there = (
        known for known in figures_with_gas_cost(side_for_decision(staged, fields)) if known.value.place == figure.place
    )
    owner = fields.text("schedule")
    if any(owner in (None, known.owner) and _agrees(staged, decision, known) for known in there):
        return None
    done = _record_figure(staged, staged.marked(figure, "added"), fields, recorded)
    return done._replace(text=f"{done.text}: added")


def review_figure(staged: StagedFiling, decision: Decision, listed: Figure | None) -> DecisionResult | None:
    """Confirm, correct, move or remove a figure. Return the result, or None if that is on record already.

    `listed` is the figure as it was before any of these decisions.
    """
    key, verdict = decision.item.strip().lower(), keyword(decision.decision)
    figure = keyed_figures(staged).get(key) or _find_moved_figure(staged, listed)
    if figure is None:
        if not _is_on_record(staged, key, verdict, decision):
            raise DecisionError(item=STALE)
        return None
    if staged.reader and (verdict == "confirm" or getattr(figure.value, "checked", None)):
        raise DecisionError(decision="only a person can confirm a figure, or change one that a person checked")
    if verdict == "no_rate":
        return _remove_as_no_rate(staged, figure, Fields(decision).text("note"))
    if verdict not in ("confirm", "mend"):
        raise DecisionError(decision=f"a figure that was read cannot take {verdict}; write confirm, mend or no_rate")
    decision = _with_current_schedule_id(staged, decision)
    new, moves = _rebuilt(staged, decision, figure), _moves(staged, figure, Fields(decision))
    if new == figure.value and not moves:
        return _confirm(staged, figure)
    if verdict == "confirm":
        raise DecisionError(
            decision=f"it is on record as {describe_figure(figure.value).lower()}; to change it, write mend"
        )
    if moves:
        staged.put(with_value(figure.record, figure.trail, None))
        fields = Fields(replace(decision, schedule=decision.schedule or figure.owner))
        done = _record_figure(staged, staged.marked(new, "mended"), fields, staged.filing)
        return done._replace(text=f"{done.text}: moved from {figure.owner}")
    staged.put(with_value(figure.record, figure.trail, staged.marked(new, "mended")))
    return DecisionResult(
        _with_location(describe_figure(new), new, figure.owner)
        + f": mended from {describe_figure(figure.value).lower()}",
        new,
    )


def _find_moved_figure(staged: StagedFiling, listed: Figure | None) -> Figure | None:
    """Return a figure whose schedule has since been renamed, merged or split, or None unless exactly one matches."""
    if listed is None:
        return None
    same = [
        figure for figure in figures_with_gas_cost(staged) if identity_of(figure.value) == identity_of(listed.value)
    ]
    in_own = [figure for figure in same if figure.owner == staged.current_schedule_id(listed.owner)]
    matches = in_own or same
    return matches[0] if len(matches) == 1 else None


def _moves(staged: StagedFiling, figure: Figure, fields: Fields) -> bool:
    """Return whether a decision puts a figure in another schedule, fee or series, or on a notice's other side."""
    owner = fields.text("customer" if isinstance(figure.value, GasCostRow) else "schedule")
    if (owner or figure.owner).casefold() != figure.owner.casefold():
        return True
    if not isinstance(figure.value, Charge) or not isinstance(figure.record, Filing):
        return False
    schedule = figure.record.schedules[int(figure.trail[1])]
    has_other_variant = fields.text("variant") not in (None, schedule.variant)
    return (
        has_other_variant
        or bool(fields.text("role") or fields.text("applies_to"))
        or side_for_decision(staged, fields) is not staged
    )


def confirm_schedule(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Confirm each unchecked charge of a schedule. Return the result, or None if all were checked already."""
    name = staged.current_schedule_id(Fields(decision).text("schedule"))
    own = [f for f in figures_with_gas_cost(staged) if isinstance(f.value, Charge) and folded(f.owner) == folded(name)]
    if not own:
        raise DecisionError(schedule="name a schedule that has charges under `schedule`, or a figure under `item`")
    if staged.reader:
        raise DecisionError(decision="only a person can confirm figures")
    confirmed = [done for figure in own if (done := _confirm(staged, figure._replace(record=staged.filing)))]
    return (
        DecisionResult(f"Schedule {own[0].owner}: {count(len(confirmed), 'charge')} confirmed") if confirmed else None
    )


def _is_on_record(staged: StagedFiling, key: str, verdict: str, decision: Decision) -> bool:
    """Return whether a decision whose key is not found was applied before.

    Correcting a figure changes its key, and removing it leaves none.
    """
    if verdict == "no_rate":
        removed = (
            item for item in staged.filing.unresolved if item.settled == "no_rate" and item.reason == READ_AS_RATE
        )
        return any(f"-{item.place.replace(' ', '')}-" in key for item in removed)
    if verdict != "mend":
        return False
    here = (figure for figure in figures_with_gas_cost(staged) if key.startswith(figure.stem))
    return any(_is_mended(figure.value) and _agrees(staged, decision, figure) for figure in here)


def _is_mended(value: Priced) -> bool:
    return isinstance(value, Part) or (value.checked is not None and value.checked.action == "mended")


def _confirm(staged: StagedFiling, figure: Figure) -> DecisionResult | None:
    """Mark a figure as confirmed. Return the result, or None if it is checked already or is a part.

    A part has no mark of its own, because its total's mark stands for it.
    """
    value = figure.value
    if isinstance(value, Part) or value.checked:
        return None
    fields = Fields(figure_to_decision(figure))
    if value.place and staged.texts(figure.source) is not None:
        fields_to_figure(
            staged, fields, Evidence(value, figure.source, None)
        )  # raises if the source does not bear it out
    staged.put(with_value(figure.record, figure.trail, staged.marked(value, "confirmed")))
    return DecisionResult(_with_location(describe_figure(value), value, figure.owner) + ": confirmed")


def _remove_as_no_rate(staged: StagedFiling, figure: Figure, note: str | None) -> DecisionResult:
    value = figure.value
    staged.put(with_value(figure.record, figure.trail, None))
    staged.put(replace(staged.filing, unresolved=(*staged.filing.unresolved, figure_to_non_rate(staged, figure, note))))
    return DecisionResult(_with_location(describe_figure(value), value, figure.owner) + ": no rate")
