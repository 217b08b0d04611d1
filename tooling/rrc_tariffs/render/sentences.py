"""A comparison in one plain sentence."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..diff.changes import Change, Comparison, Impact, Totals, text_of
from ..history.card_building import union
from ..history.customer_groups import scope_of
from ..history.special_rates import is_ordinary
from ..model.caveats import Caveat
from ..model.labels import AREAS, capitalised, count, words
from ..model.money import dollars
from .caveats import gap_of
from .comparison import percent_text

_MOST_NAMED = 3


class _QuotedBill(NamedTuple):
    """The `totals` that a headline quotes, among the `groups` of its class. `is_base` is false if only riders moved."""

    totals: Totals
    groups: dict[Totals, list[Impact]]
    is_base: bool


def sentence(comparison: Comparison) -> str:
    """Return the headline. It quotes the first bill whose base rates moved, or else whose surcharges did."""
    quoted = _quoted_bill(comparison)
    return _bill_sentence(comparison, quoted) if quoted else _without_a_bill(comparison)


def headline_impact(comparison: Comparison) -> Impact | None:
    """Return the bill that the headline quotes, or None if it quotes none."""
    quoted = _quoted_bill(comparison)
    return quoted.groups[quoted.totals][0] if quoted else None


def _quoted_bill(comparison: Comparison) -> _QuotedBill | None:
    """Return the bill of the largest group of the first class whose bill moved, or None if no bill did."""
    moved = [impact for impact in comparison.impacts if impact.base.difference]
    moved = moved or [impact for impact in comparison.impacts if impact.with_surcharges.difference]
    if not moved:
        return None
    # Most homes are inside a city and on an ordinary rate, so that bill speaks for its class.
    of_class = (impact for impact in moved if impact.customer_class == moved[0].customer_class)
    first = min(of_class, key=lambda impact: (not is_ordinary(impact.variant), impact.area))
    is_base = bool(first.base.difference)
    groups = _groups_like(first, comparison.impacts, is_base=is_base)
    totals = max((totals for totals in groups if totals.difference), key=lambda totals: _size(groups[totals]))
    return _QuotedBill(totals, groups, is_base)


def summary_with_doubts(comparison: Comparison) -> str:
    """Return the headline, followed by what could not be compared if it quotes a bill and so does not say."""
    doubts = [doubt for doubt in comparison.doubts if doubt.code != "unresolved"]
    if not doubts or not _quotes_a_bill(comparison):
        return sentence(comparison)
    return f"{sentence(comparison)} Not compared: {_first_gap(doubts)}."


def _quotes_a_bill(comparison: Comparison) -> bool:
    return any(impact.base.difference or impact.with_surcharges.difference for impact in comparison.impacts)


def _without_a_bill(comparison: Comparison) -> str:
    told = _changes_by_name(comparison)
    if comparison.doubts:
        return f"{told or 'What could be compared is the same'}. Not compared: {_first_gap(comparison.doubts)}."
    if not told:
        return "No rate, fee or term changed." if _auxiliary(comparison) is None else "No rate, fee or term differs."
    if not comparison.impacts or any(impact.is_partial for impact in comparison.impacts):
        return f"{told}."
    month = next((f" in {impact.month}" for impact in comparison.impacts if impact.month), "")
    return f"{told}. Bills at the usual usage are the same{month}."


def _changes_by_name(comparison: Comparison) -> str:
    """Return the first few figures that changed, and the clauses whose wording did."""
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
    """Yield each change in words. A charge that moves differently for different customers says whose it is."""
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
    return ", ".join(filter(None, (customers, change.variant, change.tier, area, scope_of(change).where)))


def _in_words(change: Change, label: str) -> str:
    old, new = text_of(change.old), text_of(change.new)
    if old and new:
        return f"{label}: {old} to {new}"
    if change.action == "not_stated":
        return f"{label}: {new}, not stated before" if new else f"{label}: {old}, no longer stated"
    return f"{label}: {new or old}, {change.action}"


def _first_gap(doubts: list[Caveat]) -> str:
    first, *others = doubts
    return f"{gap_of(first)}, and {count(len(others), 'other item')}" if others else gap_of(first)


def doubts_in_sentence(comparison: Comparison) -> list[Caveat]:
    """Return the doubts that the headline itself gives in full."""
    return [] if _quotes_a_bill(comparison) or len(comparison.doubts) > 1 else comparison.doubts


def _auxiliary(comparison: Comparison) -> str | None:
    """Return `would` for a proposal, `will` for an upcoming change, or None for one in the past."""
    if comparison.is_proposal:
        return "would"
    days = [change.effective or change.received for change in comparison.of("rate")]
    days = days or [side.effective for side in comparison.new]
    return "will" if any(map(comparison.is_ahead, days)) else None


def _bill_sentence(comparison: Comparison, quoted: _QuotedBill) -> str:
    """Return the quoted bill in words, with the range of change where its class's groups differ."""
    totals, groups, is_base = quoted
    impact = groups[totals][0]
    present, past = ("rise", "rose") if totals.difference > 0 else ("fall", "fell")
    auxiliary = _auxiliary(comparison)
    verb = f"{auxiliary} {present}" if auxiliary else past
    percent = "" if totals.percent is None else f" ({percent_text(totals.percent)})"
    month = f" in {impact.month}" if impact.month else ""
    doubt = "; some amounts are unresolved" if impact.has_unresolved else ""
    return (
        f"{_whose(groups[totals], 'base rates' if is_base else 'rates with surcharges')} {verb} "
        f"from {dollars(totals.old)} to {dollars(totals.new)} a month{percent} "
        f"at {impact.usage}{month}, before gas cost{doubt}.{_range(groups)}"
    )


def _groups_like(first: Impact, impacts: Iterable[Impact], *, is_base: bool) -> dict[Totals, list[Impact]]:
    """Return the bills for the same class, tier and usage as the first, gathered by their totals."""
    groups: dict[Totals, list[Impact]] = {}
    for impact in impacts:
        if all(
            getattr(impact, name) == getattr(first, name) for name in ("customer_class", "variant", "tier", "usage")
        ):
            groups.setdefault(impact.base if is_base else impact.with_surcharges, []).append(impact)
    return groups


def _size(impacts: list[Impact]) -> float:
    """Return how many cities a group has in its first area. One that names none is the largest."""
    own = [impact for impact in impacts if impact.area == impacts[0].area]
    return sum(len(impact.territory) or math.inf for impact in own)


def _range(groups: Iterable[Totals]) -> str:
    differences = sorted({totals.difference for totals in groups})
    if len(differences) == 1:
        return ""
    least, most = (dollars(difference, signed=True) for difference in (differences[0], differences[-1]))
    return f" Across the places compared, the change is from {least} to {most} a month."


def _whose(impacts: list[Impact], what: str) -> str:
    """Return the subject of the sentence. It names the area unless the same cities have that bill in both."""
    first = impacts[0]
    places = {
        area: union([scope_of(impact)._replace(areas=()) for impact in own])
        for area in AREAS
        if (own := [impact for impact in impacts if (impact.area, impact.divisions) == (area, first.divisions)])
    }
    scope = places[first.area]
    is_in_both_areas = len(places) > 1 and len(set(places.values())) == 1
    limits = ", ".join(filter(None, (None if is_in_both_areas else AREAS[first.area], scope.where, first.tier)))
    return f"{scope.customers} {what} ({limits})" if limits else f"{scope.customers} {what}"
