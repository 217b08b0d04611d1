"""A document read a second time. IDs and grouping may differ, but each amount still stands in the same place."""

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
Spot = tuple[Decimal | None, str]
# The spots of each schedule, by its `id()`.
_Spots = dict[int, set[Spot]]
_Pair = tuple[Schedule, Schedule]


def is_rereading(recorded: Filing, fresh: Filing) -> bool:
    source = fresh.sources[0]
    return any((known.sha256, known.pages) == (source.sha256, source.pages) for known in recorded.sources)


def reads_scans_anew(recorded: Filing, fresh: Filing) -> bool:
    """Whether the document is on record without its scanned pages, and this reading has them."""
    source = fresh.sources[0]
    return source.ocr and any(known.sha256 == source.sha256 and not known.ocr for known in recorded.sources)


def spot_of(item: Charge | Part | Price | Unresolved) -> Spot:
    return parse_amount(item.amount) if isinstance(item, Unresolved) else item.amount, item.place


def fee_spots(fee: ServiceCharge) -> frozenset[Spot]:
    return frozenset((price.amount, price.place or fee.place) for price in fee.prices)


def priced_spots(filing: Filing) -> set[Spot]:
    charges = [charge for schedule in filing.schedules for charge in schedule.charges]
    spots = {*map(spot_of, charges), *(spot_of(part) for charge in charges for part in charge.parts)}
    return spots.union(*map(fee_spots, filing.service_charges))


class Matching(NamedTuple):
    """`aligned` pairs the recorded schedules with fresh ones. Its new ones take the place of the `regrouped`."""

    aligned: Alignment[Schedule]
    regrouped: list[Schedule]


def match_schedules(recorded: Filing, fresh: Filing) -> Matching:
    aligned = Alignment(recorded.schedules, fresh.schedules)
    if not is_rereading(recorded, fresh):
        return Matching(aligned.by(lambda s: folded(s.id)).by(lambda s: s.place or None), [])
    spots = {id(s): _schedule_spots(s, filing) for filing in (recorded, fresh) for s in filing.schedules}
    _pair_one_to_one(aligned, spots)
    old_group, new_group = _entangled(aligned, spots)
    _set_aside(aligned, old_group, new_group, recorded)
    if _prices_paid(new_group) <= _prices_paid(old_group):
        return Matching(aligned, [])
    aligned.new += [new for new in fresh.schedules if new in new_group]
    return Matching(aligned, old_group)


def _pair_one_to_one(aligned: Alignment[Schedule], spots: _Spots) -> None:
    """By ID, then by the amounts that they share, by place, by whom they serve and by line."""

    def shared_amounts(old: Schedule, new: Schedule) -> int:
        return len(spots[id(old)] & spots[id(new)]) if _same_sort(old, new) else 0

    aligned.by(lambda s: (s.role == "base", folded(s.id)))
    aligned.by_likeness(shared_amounts, at_least=1)
    aligned.by(lambda s: (s.role, s.place) if s.place and s.role != "base" else None)
    aligned.by(lambda s: None if s.role == "other" else (s.role, frozenset(service_scopes(Scope.of_schedule(s)))))
    aligned.by(lambda s: (s.role == "base", s.line) if s.line else None)


def _set_aside(aligned: Alignment[Schedule], olds: list[Schedule], news: list[Schedule], recorded: Filing) -> None:
    """Leave out the entangled schedules, and the fresh ones that say nothing new."""
    aligned.pairs = [(old, new) for old, new in aligned.pairs if old not in olds]
    aligned.new = [new for new in aligned.new if new not in news and _says_something(new, recorded)]


def _says_something(new: Schedule, recorded: Filing) -> bool:
    """A schedule with no figure is known by nothing but its role."""
    known_roles = {"other", *(schedule.role for schedule in recorded.schedules)}
    return bool(new.charges) or new.role not in known_roles


def _same_sort(old: Schedule, new: Schedule) -> bool:
    return (old.role == "base") == (new.role == "base")


def _schedule_spots(schedule: Schedule, filing: Filing) -> set[Spot]:
    open_amounts = [item for item in filing.unresolved if item.schedule == schedule.id]
    return {*map(spot_of, schedule.charges), *map(spot_of, open_amounts)}


def _entangled(aligned: Alignment[Schedule], spots: _Spots) -> tuple[list[Schedule], list[Schedule]]:
    """The recorded and the fresh schedules that were split or joined, and so do not pair one to one."""
    links = list(_loose_links(aligned, spots))
    olds, news = [old for old, _ in links], [new for _, new in links]
    for old, new in aligned.pairs:
        if old in olds or new in news:
            links.append((old, new))
    return list(dict.fromkeys(old for old, _ in links)), list(dict.fromkeys(new for _, new in links))


def _loose_links(aligned: Alignment[Schedule], spots: _Spots) -> Iterator[_Pair]:
    """What ties a schedule that found no partner to one of the other reading."""
    for old, new in product(aligned.old, aligned.new):
        if _restates(old, new, spots):
            yield old, new
    for (old, _), split_off in product(aligned.pairs, aligned.new):
        if _shares_charges(old, split_off, spots):
            yield old, split_off
    for absorbed, (_, new) in product(aligned.old, aligned.pairs):
        if absorbed.charges and _shares_charges(absorbed, new, spots):
            yield absorbed, new


def _restates(old: Schedule, new: Schedule, spots: _Spots) -> bool:
    return _shares_charges(old, new, spots) or folded(old.id) == folded(new.id) or _serve_the_same(old, new)


def _shares_charges(old: Schedule, new: Schedule, spots: _Spots) -> bool:
    return any(spot_of(charge) in spots[id(old)] for charge in new.charges)


def _serve_the_same(old: Schedule, new: Schedule) -> bool:
    same_class = not old.classes or not new.classes or bool(set(old.classes) & set(new.classes))
    same_area = not old.areas or not new.areas or bool(set(old.areas) & set(new.areas))
    return old.role == new.role == "base" and same_class and same_area


def _prices_paid(schedules: Iterable[Schedule]) -> set[Hashable]:
    """Who pays what, however it is grouped and named."""
    return {price for schedule in schedules for price in _prices_in(schedule)}


def _prices_in(schedule: Schedule) -> Iterator[Hashable]:
    for service in service_scopes(Scope.of_schedule(schedule)):
        for charge in schedule.charges:
            if Scope.of_charge(charge).overlaps(service):
                payer = schedule.role == "base", service.customer_class, service.area
                limits = tier_key(charge.tier), block_key(charge), frozenset(charge.months)
                yield payer, charge.kind, limits, common_price(charge.amount, charge.unit)


def recorded_ids(recorded: Filing, fresh: Filing) -> dict[str, str]:
    """The ID under which each fresh schedule is on record."""
    return {new.id: old.id for old, new in match_schedules(recorded, fresh).aligned.pairs}


def unread_charges(recorded: Filing, fresh: Filing) -> list[tuple[Schedule, Charge]]:
    """Those recorded as printed in this document, which the fresh reading does not take for prices."""
    sha256, read = fresh.sources[0].sha256, priced_spots(fresh)

    def is_unread(charge: Charge) -> bool:
        source = charge.source_among(recorded.sources)
        is_cited = source is not None and source.sha256 == sha256 and charge.basis == "printed"
        return is_cited and not charge.checked and spot_of(charge) not in read

    return [(schedule, charge) for schedule in recorded.schedules for charge in schedule.charges if is_unread(charge)]
