"""Pairs the schedules of a recorded filing with those of a fresh reading.

When the same document is read again, IDs and grouping may differ, but each amount is still printed in the same place.
So schedules are matched by their cited amounts as well as by ID.
"""

from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from ..diff.align import Alignment
from ..history.same_charge import block_key, tier_key
from ..history.services import service_scopes
from ..model import Charge, Filing, Part, Price, Schedule, ServiceCharge, Unresolved
from ..model.labels import folded
from ..model.money import parse_amount
from ..model.scope import Scope
from ..model.units import common_price

# An amount, and its line or page.
CitedAmount = tuple[Decimal | None, str]
# The cited amounts of each schedule, by its `id()`.
_AmountsBySchedule = dict[int, set[CitedAmount]]
_Pair = tuple[Schedule, Schedule]


def is_rereading(recorded: Filing, fresh: Filing) -> bool:
    """Return whether the fresh reading is of a document, and of pages, that the recorded filing already cites."""
    source = fresh.sources[0]
    return any((known.sha256, known.pages) == (source.sha256, source.pages) for known in recorded.sources)


def reads_scans_anew(recorded: Filing, fresh: Filing) -> bool:
    """Return whether the document is on record without its scanned pages, and this reading has them."""
    source = fresh.sources[0]
    return source.ocr and any(known.sha256 == source.sha256 and not known.ocr for known in recorded.sources)


def cited_amount(item: Charge | Part | Price | Unresolved) -> CitedAmount:
    return parse_amount(item.amount) if isinstance(item, Unresolved) else item.amount, item.place


def fee_amounts(fee: ServiceCharge) -> frozenset[CitedAmount]:
    return frozenset((price.amount, price.place or fee.place) for price in fee.prices)


def priced_amounts(filing: Filing) -> set[CitedAmount]:
    """Return the amount and place of each charge, part and fee price in a filing."""
    charges = [charge for schedule in filing.schedules for charge in schedule.charges]
    amounts = {*map(cited_amount, charges), *(cited_amount(part) for charge in charges for part in charge.parts)}
    return amounts.union(*map(fee_amounts, filing.service_charges))


class Matching(NamedTuple):
    """The result of matching.

    `aligned` pairs recorded schedules with fresh ones, and its new ones replace `regrouped`.
    """

    aligned: Alignment[Schedule]
    regrouped: list[Schedule]


def match_schedules(recorded: Filing, fresh: Filing) -> Matching:
    """Return the recorded schedules paired with the fresh ones.

    Schedules that were split or joined are replaced only if the fresh grouping has a price that the recorded one lacks.
    """
    aligned = Alignment(recorded.schedules, fresh.schedules)
    if not is_rereading(recorded, fresh):
        return Matching(aligned.by(lambda s: folded(s.id)).by(lambda s: s.place or None), [])
    amounts = {id(s): _schedule_amounts(s, filing) for filing in (recorded, fresh) for s in filing.schedules}
    _pair_one_to_one(aligned, amounts)
    old_group, new_group = _split_or_joined(aligned, amounts)
    _set_aside(aligned, old_group, new_group, recorded)
    if _prices_paid(new_group) <= _prices_paid(old_group):
        return Matching(aligned, [])
    aligned.new += [new for new in fresh.schedules if new in new_group]
    return Matching(aligned, old_group)


def _pair_one_to_one(aligned: Alignment[Schedule], amounts: _AmountsBySchedule) -> None:
    """Pair schedules by ID, then by the amounts that they share, by place, by whom they serve and by line."""

    def shared_amounts(old: Schedule, new: Schedule) -> int:
        return len(amounts[id(old)] & amounts[id(new)]) if _both_base_or_both_riders(old, new) else 0

    aligned.by(lambda s: (s.role == "base", folded(s.id)))
    aligned.by_likeness(shared_amounts, at_least=1)
    aligned.by(lambda s: (s.role, s.place) if s.place and s.role != "base" else None)
    aligned.by(lambda s: None if s.role == "other" else (s.role, frozenset(service_scopes(Scope.of_schedule(s)))))
    aligned.by(lambda s: (s.role == "base", s.line) if s.line else None)


def _set_aside(aligned: Alignment[Schedule], olds: list[Schedule], news: list[Schedule], recorded: Filing) -> None:
    """Take out of the alignment the schedules that were split or joined, and the fresh ones that say nothing new."""
    aligned.pairs = [(old, new) for old, new in aligned.pairs if old not in olds]
    aligned.new = [new for new in aligned.new if new not in news and _adds_anything(new, recorded)]


def _adds_anything(new: Schedule, recorded: Filing) -> bool:
    """Return whether an unpaired schedule is worth adding. One with no figure is known only by its role."""
    known_roles = {"other", *(schedule.role for schedule in recorded.schedules)}
    return bool(new.charges) or new.role not in known_roles


def _both_base_or_both_riders(old: Schedule, new: Schedule) -> bool:
    return (old.role == "base") == (new.role == "base")


def _schedule_amounts(schedule: Schedule, filing: Filing) -> set[CitedAmount]:
    open_amounts = [item for item in filing.unresolved if item.schedule == schedule.id]
    return {*map(cited_amount, schedule.charges), *map(cited_amount, open_amounts)}


def _split_or_joined(
    aligned: Alignment[Schedule], amounts: _AmountsBySchedule
) -> tuple[list[Schedule], list[Schedule]]:
    """Return the recorded and the fresh schedules that were split or joined, and so do not pair one to one."""
    links = list(_loose_links(aligned, amounts))
    olds, news = [old for old, _ in links], [new for _, new in links]
    for old, new in aligned.pairs:
        if old in olds or new in news:
            links.append((old, new))
    return list(dict.fromkeys(old for old, _ in links)), list(dict.fromkeys(new for _, new in links))


def _loose_links(aligned: Alignment[Schedule], amounts: _AmountsBySchedule) -> Iterator[_Pair]:
    """Yield each unpaired schedule with a schedule of the other reading that it overlaps, the recorded one first."""
    for old, new in product(aligned.old, aligned.new):
        if _restates(old, new, amounts):
            yield old, new
    for (old, _), split_off in product(aligned.pairs, aligned.new):
        if _shares_charges(old, split_off, amounts):
            yield old, split_off
    for absorbed, (_, new) in product(aligned.old, aligned.pairs):
        if absorbed.charges and _shares_charges(absorbed, new, amounts):
            yield absorbed, new


def _restates(old: Schedule, new: Schedule, amounts: _AmountsBySchedule) -> bool:
    return _shares_charges(old, new, amounts) or folded(old.id) == folded(new.id) or _serve_the_same(old, new)


def _shares_charges(old: Schedule, new: Schedule, amounts: _AmountsBySchedule) -> bool:
    return any(cited_amount(charge) in amounts[id(old)] for charge in new.charges)


def _serve_the_same(old: Schedule, new: Schedule) -> bool:
    same_class = not old.classes or not new.classes or bool(set(old.classes) & set(new.classes))
    same_area = not old.areas or not new.areas or bool(set(old.areas) & set(new.areas))
    return old.role == new.role == "base" and same_class and same_area


def _prices_paid(schedules: Iterable[Schedule]) -> set[Hashable]:
    """Return who pays what under these schedules, however they are grouped and named."""
    return {price for schedule in schedules for price in _prices_in(schedule)}


def _prices_in(schedule: Schedule) -> Iterator[Hashable]:
    for service in service_scopes(Scope.of_schedule(schedule)):
        for charge in schedule.charges:
            if Scope.of_charge(charge).overlaps(service):
                payer = schedule.role == "base", service.customer_class, service.area
                limits = tier_key(charge.tier), block_key(charge), frozenset(charge.months)
                yield payer, charge.kind, limits, common_price(charge.amount, charge.unit)


def recorded_ids(recorded: Filing, fresh: Filing) -> dict[str, str]:
    """Return the ID under which each fresh schedule is on record, by its fresh ID."""
    return {new.id: old.id for old, new in match_schedules(recorded, fresh).aligned.pairs}


def unread_charges(recorded: Filing, fresh: Filing) -> list[tuple[Schedule, Charge]]:
    """Return the unchecked charges that cite this document, but that the fresh reading does not take for prices."""
    sha256, read = fresh.sources[0].sha256, priced_amounts(fresh)

    def is_unread(charge: Charge) -> bool:
        source = charge.source_among(recorded.sources)
        is_cited = source is not None and source.sha256 == sha256 and charge.basis == "printed"
        return is_cited and not charge.checked and cited_amount(charge) not in read

    return [(schedule, charge) for schedule in recorded.schedules for charge in schedule.charges if is_unread(charge)]
