"""One decision on an amount or a figure, carried out in the draft."""

from collections.abc import Iterator
from typing import cast

from msgspec.structs import replace

from ...model import Charge, Cited, CustomerClass, Filing, GasCostRow, Kind, Part, Suggestion, Unresolved, UsageUnit
from ...model.labels import count, folded, words
from ...model.money import parse_amount
from ..asking.open_items import as_recorded, described
from ..decisions.decision import Decision, FaultError
from ..decisions.fields import Fields, keyword
from ..decisions.from_records import filled
from ..staged.figures import Figure, figures_of, keyed_figures, settled_as, with_value
from ..staged.filing import Case, Done, Priced, Verdict
from ..staged.proposals import home_for
from .building import block_in, built
from .non_rates import STRUCK, struck
from .placing import place
from .source_check import Evidence, located

STALE = "the filing has changed since this was listed, or `item` is mistyped; write a new worksheet or open it again"
_UNORDERED = ("classes", "months", "percent_of")
_NOT_TYPED = ("year", "parts", "minimum", "checked", "read_by", "rules_read")


def _told(what: str, cited: Cited, owner: str | None) -> str:
    where = ", ".join(filter(None, (owner, cited.place)))
    return f"{what} ({where})" if where else what


def settle_amount(case: Case, n: int, decision: Decision, suggested: Decision, recorded: Filing) -> Done | None:
    """None if that decision is on record already. `mend` makes a rate of what was settled as none, or as illegible."""
    item, verdict = case.filing.unresolved[n], keyword(decision.decision)
    if verdict == "mend" and item.settled:
        verdict = "rate"
        item = item if item.settled == "rate" else replace(item, settled=None, note=None)
    if verdict not in ("rate", "no_rate", "illegible"):
        raise FaultError(decision=f"an open amount cannot take {verdict}; write rate, no_rate or illegible")
    if item.settled:
        _require_same(case, item, verdict, decision)
        return None
    done = Done(_told(f"{item.amount}: {words(verdict)}", item, item.schedule))
    suggested = replace(suggested, schedule=item.schedule or "")
    fields = Fields(filled(_in_present_names(case, decision), _with_start(suggested, decision, item, case.filing)))
    if verdict == "rate":
        evidence = located(fields, case.filing.sources, item, parse_amount(item.amount))
        done = _record(case, case.marked(built(case, fields, evidence), "settled"), fields, recorded)
    elif verdict == "illegible":
        item = _with_its_block(item, fields)
    settled = case.settled(item, cast(Verdict, verdict), Fields(decision).text("note"))
    case.put(with_value(case.filing, ("unresolved", n), settled))
    return done


def _in_present_names(case: Case, decision: Decision) -> Decision:
    return replace(decision, schedule=case.name_now(decision.schedule.strip()) or "")


def _with_its_block(item: Unresolved, fields: Fields) -> Unresolved:
    """Return an illegible amount with the block that it prices, which holds its place among the legible ones."""
    block = block_in(fields)
    if block is None:
        return item
    limits = {"classes": fields.choices("classes", CustomerClass), "months": fields.months(), "block": block}
    kind, unit = fields.choice("kind", Kind) or "volumetric", fields.choice("unit", UsageUnit, required=True)
    fields.require_sound()
    suggestion = replace(item.suggestion or Suggestion(), kind=kind, unit=unit, **limits)
    return replace(item, suggestion=suggestion, schedule=fields.text("schedule") or item.schedule)


def _with_start(suggested: Decision, decision: Decision, item: Unresolved, filing: Filing) -> Decision:
    """A gas cost in a schedule starts with the filing. A row of a report has a date of its own."""
    is_in_schedule = keyword(decision.kind or suggested.kind) == "gas_cost" and item.section != "gas_cost"
    return replace(suggested, start=suggested.start or str(filing.effective or "")) if is_in_schedule else suggested


def _record(case: Case, figure: Priced, fields: Fields, recorded: Filing) -> Done:
    place(case, figure, fields, recorded)
    side = "proposed" if keyword(fields.decision.proposed) == "yes" else None
    owner = ", ".join(filter(None, (fields.text("schedule"), fields.text("variant"), side)))
    return Done(_told(described(figure), figure, owner), figure)


def _require_same(case: Case, item: Unresolved, verdict: str, decision: Decision) -> None:
    cited = Fields(decision)
    moved = Cited(line=cited.position("line"), page=cited.position("page"))
    stood = replace(item, line=moved.line, page=moved.page) if moved.place else item
    figures = settled_as(stood, figures_of(case)) if item.settled == "rate" else []
    if verdict != item.settled or (figures and not any(_agrees(case, decision, figure) for figure in figures)):
        was = described(figures[0].value).lower() if figures else words(item.settled or "")
        raise FaultError(f"{item.amount} has since been settled as {was}; clear this decision, or `mend` that one")


def _rebuilt(case: Case, decision: Decision, figure: Figure) -> Priced:
    """The figure with what the decision gives, and all that no field holds as it was."""
    old = figure.value
    fields = Fields(filled(decision, as_recorded(figure)))
    is_printed = getattr(old, "basis", "printed") == "printed"
    new = built(case, fields, located(fields, figure.record.sources, old, old.amount if is_printed else None))
    if type(new) is not type(old):
        raise FaultError(kind="it cannot become another sort of figure; decide no_rate, and `add` the right one")
    return replace(new, **{name: getattr(old, name) for name in _unchanged(old, new, fields)})


def _unchanged(old: Priced, new: Priced, fields: Fields) -> Iterator[str]:
    """The attributes that no field holds, and those that the decision only spells another way."""
    yield from (name for name in _NOT_TYPED if hasattr(old, name))
    if isinstance(new, Charge | Part) and isinstance(old, Charge | Part) and new.basis == old.basis:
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


def _agrees(case: Case, decision: Decision, figure: Figure) -> bool:
    """Whether the decision, made again, says nothing else than the figure does."""
    value = figure.value
    try:
        again = _rebuilt(case, replace(decision, name="", source=""), figure)
    except FaultError:
        return False
    if isinstance(again, Charge) and isinstance(value, Charge) and isinstance(figure.record, Filing):
        payers = value.classes or figure.record.schedules[int(figure.trail[1])].classes
        if again.classes and set(again.classes) >= set(payers):
            again = replace(again, classes=value.classes)
    return again == value


def add_figure(case: Case, decision: Decision, recorded: Filing) -> Done | None:
    fields = Fields(_in_present_names(case, decision))
    figure = built(case, fields, located(fields, case.filing.sources, Cited(), None))
    there = (known for known in figures_of(home_for(case, fields)) if known.value.place == figure.place)
    owner = fields.text("schedule")
    if any(owner in (None, known.owner) and _agrees(case, decision, known) for known in there):
        return None
    done = _record(case, case.marked(figure, "added"), fields, recorded)
    return done._replace(text=f"{done.text}: added")


def review_figure(case: Case, decision: Decision, listed: Figure | None) -> Done | None:
    """Confirm a figure, mend it, move it, or take it out. `listed` is the figure as it is on record."""
    key, verdict = decision.item.strip().lower(), keyword(decision.decision)
    figure = keyed_figures(case).get(key) or _where_it_went(case, listed)
    if figure is None:
        if not _was_made(case, key, verdict, decision):
            raise FaultError(item=STALE)
        return None
    if case.reader and (verdict == "confirm" or getattr(figure.value, "checked", None)):
        raise FaultError(decision="only a person can confirm a figure, or change one that a person checked")
    if verdict == "no_rate":
        return _strike(case, figure, Fields(decision).text("note"))
    if verdict not in ("confirm", "mend"):
        raise FaultError(decision=f"a figure that was read cannot take {verdict}; write confirm, mend or no_rate")
    decision = _in_present_names(case, decision)
    new, moves = _rebuilt(case, decision, figure), _moves(case, figure, Fields(decision))
    if new == figure.value and not moves:
        return _confirm(case, figure)
    if verdict == "confirm":
        raise FaultError(decision=f"it is on record as {described(figure.value).lower()}; to change it, write mend")
    if moves:
        case.put(with_value(figure.record, figure.trail, None))
        fields = Fields(replace(decision, schedule=decision.schedule or figure.owner))
        done = _record(case, case.marked(new, "mended"), fields, case.filing)
        return done._replace(text=f"{done.text}: moved from {figure.owner}")
    case.put(with_value(figure.record, figure.trail, case.marked(new, "mended")))
    return Done(_told(described(new), new, figure.owner) + f": mended from {described(figure.value).lower()}", new)


def _where_it_went(case: Case, listed: Figure | None) -> Figure | None:
    """Return a recorded figure that a decision on its schedule has since renamed, merged or split off, or None."""
    if listed is None:
        return None
    was = listed.value
    same = [
        f
        for f in figures_of(case)
        if (type(f.value), f.value.amount, f.value.place) == (type(was), was.amount, was.place)
    ]
    in_own = [figure for figure in same if figure.owner == case.name_now(listed.owner)]
    return next(iter(in_own or same)) if len(in_own or same) == 1 else None


def _moves(case: Case, figure: Figure, fields: Fields) -> bool:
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
        or home_for(case, fields) is not case
    )


def confirm_schedule(case: Case, decision: Decision) -> Done | None:
    """Confirm each charge of a schedule that is unchecked, and return what to tell, or None if there is none."""
    name = case.name_now(Fields(decision).text("schedule"))
    own = [f for f in figures_of(case) if isinstance(f.value, Charge) and folded(f.owner) == folded(name)]
    if not own:
        raise FaultError(schedule="name a schedule that has charges under `schedule`, or a figure under `item`")
    if case.reader:
        raise FaultError(decision="only a person can confirm figures")
    confirmed = [done for figure in own if (done := _confirm(case, figure._replace(record=case.filing)))]
    return Done(f"Schedule {own[0].owner}: {count(len(confirmed), 'charge')} confirmed") if confirmed else None


def _was_made(case: Case, key: str, verdict: str, decision: Decision) -> bool:
    """Mending a figure changes its key, and striking it leaves none."""
    if verdict == "no_rate":
        return _was_struck(case.filing, key)
    if verdict != "mend":
        return False
    here = (figure for figure in figures_of(case) if key.startswith(figure.stem))
    return any(_is_mended(figure.value) and _agrees(case, decision, figure) for figure in here)


def _was_struck(filing: Filing, key: str) -> bool:
    struck = (item for item in filing.unresolved if item.settled == "no_rate" and item.reason == STRUCK)
    return any(f"-{item.place.replace(' ', '')}-" in key for item in struck)


def _is_mended(value: Priced) -> bool:
    return isinstance(value, Part) or (value.checked is not None and value.checked.action == "mended")


def _confirm(case: Case, figure: Figure) -> Done | None:
    """A part has no mark of its own: its total's stands for it."""
    value = figure.value
    if isinstance(value, Part) or value.checked:
        return None
    fields = Fields(as_recorded(figure))
    if value.place and case.texts(figure.source) is not None:
        built(case, fields, Evidence(value, figure.source, None))
    case.put(with_value(figure.record, figure.trail, case.marked(value, "confirmed")))
    return Done(_told(described(value), value, figure.owner) + ": confirmed")


def _strike(case: Case, figure: Figure, note: str | None) -> Done:
    value = figure.value
    case.put(with_value(figure.record, figure.trail, None))
    case.put(replace(case.filing, unresolved=(*case.filing.unresolved, struck(case, figure, note))))
    return Done(_told(described(value), value, figure.owner) + ": no rate")
