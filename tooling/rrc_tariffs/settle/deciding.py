"""One decision on an amount or a figure, carried out in the draft."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ..intake.merge import with_source
from ..model import Charge, Cited, Filing, GasCostRow, Part, Unresolved
from ..model.labels import words
from ..model.money import digits, parse_amount
from .attesting import Evidence, located
from .building import built
from .case import Action, Case, mark
from .decision import Decision, FaultError
from .fields import Fields, keyword
from .figures import Figure, figures_of, keyed_figures, settled_as, with_value
from .open_items import as_recorded, described
from .placing import place
from .spelling import Priced, filled

STALE = "the filing has changed since this was listed, or `item` is mistyped; write a new worksheet or open it again"
_UNORDERED = ("classes", "months", "percent_of")
_STRUCK = "it was read as a rate"


class Done(NamedTuple):
    """`figure` is what was recorded, by which a later finding is traced to its decision."""

    text: str
    figure: Priced | None = None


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
    if verdict == "rate":
        fields = Fields(filled(decision, _with_start(suggested, decision, item, case.filing)))
        evidence = located(fields, case.filing.sources, item, parse_amount(item.amount))
        figure = built(case, fields, evidence)
        done = _record(case, _marked(figure, "settled"), fields, recorded)
    note = Fields(decision).text("note") or item.note
    case.put(
        with_value(case.filing, ("unresolved", n), replace(item, settled=verdict, note=note, checked=mark("settled")))
    )
    return done


def _with_start(suggested: Decision, decision: Decision, item: Unresolved, filing: Filing) -> Decision:
    """A gas cost in a schedule starts with the filing. A row of a report has a date of its own."""
    is_in_schedule = keyword(decision.kind or suggested.kind) == "gas_cost" and item.section != "gas_cost"
    return replace(suggested, start=suggested.start or str(filing.effective or "")) if is_in_schedule else suggested


def _marked(figure: Priced, action: Action) -> Priced:
    return figure if isinstance(figure, Part) else replace(figure, checked=mark(action))


def _record(case: Case, figure: Priced, fields: Fields, recorded: Filing) -> Done:
    place(case, figure, fields, recorded)
    return Done(_told(described(figure), figure, fields.text("schedule")), figure)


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
    yield from (name for name in ("territory", "year", "parts", "checked") if hasattr(old, name))
    if isinstance(new, Charge | Part) and isinstance(old, Charge | Part) and new.basis == old.basis:
        yield "note"
    if isinstance(old, Charge):
        yield from (name for name in _UNORDERED if set(getattr(old, name)) == set(getattr(new, name)))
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
    fields = Fields(decision)
    figure = built(case, fields, located(fields, case.filing.sources, Cited(), None))
    there = (known for known in figures_of(case) if known.value.place == figure.place)
    owner = fields.text("schedule")
    if any(owner in (None, known.owner) and _agrees(case, decision, known) for known in there):
        return None
    done = _record(case, _marked(figure, "added"), fields, recorded)
    return done._replace(text=f"{done.text}: added")


def review_figure(case: Case, decision: Decision) -> Done | None:
    """Confirm it, mend it, or take it out as no rate."""
    key, verdict = decision.item.strip().lower(), keyword(decision.decision)
    figure = keyed_figures(case).get(key)
    if figure is None:
        if not _was_made(case, key, verdict, decision):
            raise FaultError(item=STALE)
        return None
    if verdict == "no_rate":
        return _strike(case, figure, Fields(decision).text("note"))
    if verdict not in ("confirm", "mend"):
        raise FaultError(decision=f"a figure that was read cannot take {verdict}; write confirm, mend or no_rate")
    _require_same_owner(figure, Fields(decision))
    new = _rebuilt(case, decision, figure)
    if new == figure.value:
        return _confirm(case, figure)
    if verdict == "confirm":
        raise FaultError(decision=f"it is on record as {described(figure.value).lower()}; to change it, write mend")
    case.put(with_value(figure.record, figure.trail, _marked(new, "mended")))
    return Done(_told(described(new), new, figure.owner) + f": mended from {described(figure.value).lower()}", new)


def _require_same_owner(figure: Figure, fields: Fields) -> None:
    field = "customer" if isinstance(figure.value, GasCostRow) else "schedule"
    if (fields.text(field) or figure.owner).casefold() != figure.owner.casefold():
        raise FaultError(**{field: f"it cannot be moved from {figure.owner}; decide no_rate, and `add` it there"})


def _was_made(case: Case, key: str, verdict: str, decision: Decision) -> bool:
    """Mending a figure changes its key, and striking it leaves none."""
    if verdict == "no_rate":
        return _was_struck(case.filing, key)
    if verdict != "mend":
        return False
    here = (figure for figure in figures_of(case) if key.startswith(figure.stem))
    return any(_is_mended(figure.value) and _agrees(case, decision, figure) for figure in here)


def _was_struck(filing: Filing, key: str) -> bool:
    struck = (item for item in filing.unresolved if item.settled == "no_rate" and item.reason == _STRUCK)
    return any(f"-{item.place.replace(' ', '')}-" in key for item in struck)


def _is_mended(value: Priced) -> bool:
    return isinstance(value, Part) or (value.checked is not None and value.checked.action == "mended")


def _confirm(case: Case, figure: Figure) -> Done | None:
    """A part has no mark of its own: its total's stands for it."""
    value = figure.value
    if isinstance(value, Part) or value.checked:
        return None
    fields = Fields(as_recorded(figure))
    if case.text_at(value, figure.source) is not None:
        built(case, fields, Evidence(value, figure.source, None))
    case.put(with_value(figure.record, figure.trail, _marked(value, "confirmed")))
    return Done(_told(described(value), value, figure.owner) + ": confirmed")


def _strike(case: Case, figure: Figure, note: str | None) -> Done:
    """It stays as a settled amount, so that a later import does not bring it back."""
    value = figure.value
    case.put(with_value(figure.record, figure.trail, None))
    citation = with_source(case.filing.sources, figure.source)[1] if figure.source else None
    struck = Unresolved(
        digits(value.amount) if value.amount is not None else "at cost",
        section=figure.section,
        schedule=figure.owner or None,
        reason=_STRUCK,
        settled="no_rate",
        note=note,
        checked=mark("settled"),
        line=value.line,
        page=value.page,
        source=citation,
    )
    case.put(replace(case.filing, unresolved=(*case.filing.unresolved, struck)))
    return Done(_told(described(value), value, figure.owner) + ": no rate")
