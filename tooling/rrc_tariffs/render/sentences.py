"""A comparison in one plain sentence."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from ..diff.changes import Change, Comparison, Impact, text_of
from ..history.services import Service
from ..model.labels import AREAS, capitalised, count, words
from ..model.money import dollars
from .comparison import percent_text

_MOST_NAMED = 3


def sentence(comparison: Comparison) -> str:
    """It quotes the first bill whose base rates moved, or else whose surcharges did."""
    moved = [impact for impact in comparison.impacts if impact.base.difference]
    moved = moved or [impact for impact in comparison.impacts if impact.with_surcharges.difference]
    if moved:
        return _bill_sentence(comparison, moved)
    return _without_a_bill(comparison)


def _without_a_bill(comparison: Comparison) -> str:
    told = _changes_by_name(comparison)
    if comparison.not_compared:
        return f"{told or 'What could be compared is the same'}. Not compared: {_first_gap(comparison)}."
    if not told:
        return "No rate, fee or term changed." if _auxiliary(comparison) is None else "No rate, fee or term differs."
    if not comparison.impacts or any(impact.is_partial for impact in comparison.impacts):
        return f"{told}."
    month = next((f" in {impact.month}" for impact in comparison.impacts if impact.month), "")
    return f"{told}. Bills at the usual usage are the same{month}."


def _changes_by_name(comparison: Comparison) -> str:
    """The first few figures that changed, and the clauses whose wording did."""
    figures = [c for c in comparison.changes if c.category in ("rate", "service_charge", "term") and not c.part_of]
    figures.sort(key=lambda change: change.action in ("renamed", "not_stated"))
    named = list(dict.fromkeys(_named(figures)))
    clauses = list(dict.fromkeys(change.label for change in comparison.of("wording")))
    parts = named[:_MOST_NAMED]
    if len(named) > _MOST_NAMED:
        parts.append(count(len(named) - _MOST_NAMED, "other change"))
    if clauses:
        others = f" and {len(clauses) - _MOST_NAMED} more" if len(clauses) > _MOST_NAMED else ""
        parts.append(f"the wording of {', '.join(clauses[:_MOST_NAMED])}{others}")
    return capitalised("; ".join(parts))


def _named(figures: list[Change]) -> Iterator[str]:
    """A charge that moves differently for different customers says whose it is."""
    moves: dict[str, set[str]] = defaultdict(set)
    areas: dict[tuple[str, str | None], set[str | None]] = defaultdict(set)
    plainly = [(change, _in_words(change, change.label)) for change in figures]
    for change, told in plainly:
        moves[change.label].add(told)
        areas[told, change.customer_class].add(change.area)
    for change, told in plainly:
        scope = _scope(change, with_area=len(areas[told, change.customer_class]) == 1)
        yield _in_words(change, f"{change.label} ({scope})") if scope and len(moves[change.label]) > 1 else told


def _scope(change: Change, *, with_area: bool) -> str:
    customers = words(change.customer_class) if change.customer_class else None
    area = AREAS[change.area] if change.area and with_area else None
    return ", ".join(filter(None, (customers, change.variant, change.tier, area)))


def _in_words(change: Change, label: str) -> str:
    old, new = text_of(change.old), text_of(change.new)
    if old and new:
        return f"{label}: {old} to {new}"
    if change.action == "not_stated":
        return f"{label}: {new}, not stated before" if new else f"{label}: {old}, no longer stated"
    return f"{label}: {new or old}, {change.action}"


def _first_gap(comparison: Comparison) -> str:
    first, *others = comparison.not_compared
    return f"{first}, and {count(len(others), 'other item')}" if others else first


def _auxiliary(comparison: Comparison) -> str | None:
    """A proposal and an upcoming change are never in the past tense."""
    if comparison.is_proposal:
        return "would"
    days = [change.effective or change.received for change in comparison.of("rate")]
    days = days or [side.effective for side in comparison.new]
    return "will" if any(map(comparison.is_ahead, days)) else None


def _bill_sentence(comparison: Comparison, moved: list[Impact]) -> str:
    impact = moved[0]
    what, totals = ("base rates", impact.base)
    if not totals.difference:
        what, totals = "rates with surcharges", impact.with_surcharges
    present, past = ("rise", "rose") if totals.difference > 0 else ("fall", "fell")
    auxiliary = _auxiliary(comparison)
    verb = f"{auxiliary} {present}" if auxiliary else past
    percent = "" if totals.percent is None else f" ({percent_text(totals.percent)})"
    month = f" in {impact.month}" if impact.month else ""
    doubt = "; some amounts are unresolved" if impact.has_unresolved else ""
    return (
        f"{_whose(impact, moved, what)} {verb} from {dollars(totals.old)} to {dollars(totals.new)} a month{percent} "
        f"at {impact.usage}{month}, before gas cost{doubt}."
    )


def _whose(impact: Impact, moved: list[Impact], what: str) -> str:
    service = Service(impact.customer_class, impact.area, impact.territory, impact.variant, impact.divisions)
    everywhere = all(replace(impact, area=area) in moved for area in AREAS)
    scope = ", ".join(filter(None, (None if everywhere else AREAS[impact.area], service.where, impact.tier)))
    return f"{service.customers} {what} ({scope})" if scope else f"{service.customers} {what}"
