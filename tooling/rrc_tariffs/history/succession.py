"""A utility's filings applied one after another: what stands after each."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from ..model import Filing
from .amending import amended, replacing
from .declared import Declared, end_of
from .matching import heirs_by_declaration, heirs_by_sheet, is_same_sheet
from .rider_succession import riders_after
from .riders import rider_key, with_riders
from .services import Offer, Stated, is_piecemeal


@dataclass(frozen=True, eq=False, repr=False)
class Tenure:
    """One service's rates, from a filing until the next that touches them. `offer` lacks the free riders.

    `heritage` holds the filings through which a declared link reaches it. `shed` has the riders that an earlier
    tariff of the service took in and a later one dropped, which must not come back. `last_whole` is that later one.
    """

    offer: Offer
    heritage: int
    before: tuple["Tenure", ...] = ()
    shed: dict[Hashable, Filing] = field(default_factory=dict)
    dropped_by: Filing | None = None
    last_whole: Filing | None = None

    def has_ended(self, on: date) -> bool:
        """`date.max` asks about the latest on record."""
        base, latest = self.offer.filing, self.offer.latest
        base_end = end_of(base)
        # A tariff is marked inactive on the day that its amendment takes over under another number.
        outlived = base_end is not None and latest.effective is not None and base_end <= latest.effective
        return self.dropped_by is not None or _has_ended(latest, on) or (_has_ended(base, on) and not outlived)

    def began_after(self, filing: Filing) -> bool:
        """Only a refiling, which counts from the day it was received, can meet rates that are newer than itself."""
        return (self.offer.latest.effective or date.min) > (filing.effective or date.max)

    def keeps(self, rider: Stated) -> bool:
        taken_in = self.shed.get(rider_key(rider.schedule))
        return taken_in is None or taken_in.order < rider.filing.order

    def with_unrepeated(self, offer: Offer, on: date) -> Offer:
        """A tariff's own rider, since filed apart, may have ended with a whole tariff that leaves it out."""
        whole = self.last_whole
        if whole is None or not self.shed:
            return offer
        older = [a for a in offer.charges if a.filing.order[0] < whole.order[0] and a.runs_on(on)]
        doubts = [
            f"Rider {a.schedule.id} of {a.filing.id} is counted, though the later tariff {whole.id} no longer holds it."
            for a in older
            if not a.is_yearly and rider_key(a.schedule) in self.shed
        ]
        return offer._replace(doubts=tuple(dict.fromkeys([*offer.doubts, *doubts]))) if doubts else offer


def _has_ended(filing: Filing, on: date) -> bool:
    end = end_of(filing)
    return (end is not None and end <= on) or (on == date.max and filing.status == "inactive")


class State(NamedTuple):
    """All that stands at one moment. A service that has ended stays, as what its replacement will replace.

    `serving` has the tariff numbers that have offered a service. Riders filed under one are for that tariff alone.
    """

    tenures: tuple[Tenure, ...] = ()
    riders: tuple[Stated, ...] = ()
    serving: frozenset[str] = frozenset()

    def offer(self, tenure: Tenure, on: date, even_if_ended: Sequence[Stated] = ()) -> Offer:
        """With the free riders that stand on that day."""
        running = (rider for rider in self.riders if not _has_ended(rider.filing, on) or rider in even_if_ended)
        joining = [rider for rider in running if self._may_join(rider, tenure)]
        return tenure.with_unrepeated(with_riders(tenure.offer, joining, on), on)

    def _may_join(self, rider: Stated, tenure: Tenure) -> bool:
        is_anothers = rider.filing.tariff in self.serving and not _is_same_tariff(tenure, rider.filing)
        return tenure.keeps(rider) and not is_anothers


class Step(NamedTuple):
    """What one filing did. `heirs` pairs each of its offers with the tenures that it took over from."""

    filing: Filing
    since: date
    before: State
    after: State
    heirs: list[tuple[Offer, list[Tenure]]]
    replaced_riders: list[Stated]

    @property
    def firsts(self) -> list[Offer]:
        """Its offers that follow nothing on record."""
        return [new for new, olds in self.heirs if not olds]

    @property
    def passed_over(self) -> list[Offer]:
        """The services of the tariff or sheet that it replaces, which it does not state."""
        standing, taken = set(self.before.tenures), {old for _, olds in self.heirs for old in olds}
        changed = (tenure for tenure in self.after.tenures if tenure not in standing)
        return [old.offer for tenure in changed for old in tenure.before if old not in taken]


def take_step(state: State, filing: Filing, stated: list[Offer], declared: Declared) -> Step:
    """`stated` are the filing's own offers."""
    since = declared.takes_over(filing)
    earlier = state.tenures
    if since != filing.effective:
        earlier = tuple(tenure for tenure in earlier if not tenure.began_after(filing))
    linked = [tenure for tenure in earlier if tenure.heritage & declared.ancestors[filing.id]]
    heirs = _heirs(stated, linked, earlier)
    made = [tenure for new, olds in heirs for tenure in _take_over(new, olds, linked, declared.bit[filing.id])]
    kept = _what_stays(state.tenures, filing, heirs, linked)
    riders, replaced = riders_after(state.riders, filing, since, declared)
    serving = state.serving | {filing.tariff} if filing.tariff and stated else state.serving
    return Step(filing, since, state, State((*kept, *made), riders, serving), heirs, replaced)


def _heirs(stated: list[Offer], linked: list[Tenure], tenures: tuple[Tenure, ...]) -> list[tuple[Offer, list[Tenure]]]:
    found = [(new, _forerunners(new, stated, linked, tenures)) for new in stated]
    continued = {new.base.key for new, olds in found if olds}
    return [(new, olds) for new, olds in found if olds or not (new.base.key in continued and _is_only_implied(new))]


def _is_only_implied(offer: Offer) -> bool:
    """A sheet that names no area is for the areas of the schedule that it follows, and no others."""
    return offer.amends or (is_piecemeal(offer.filing) and not offer.base.schedule.areas)


def _forerunners(new: Offer, siblings: list[Offer], linked: list[Tenure], tenures: tuple[Tenure, ...]) -> list[Tenure]:
    def usable(candidates: list[Tenure] | tuple[Tenure, ...]) -> list[Offer]:
        return [tenure.offer for tenure in candidates if not (new.amends and tenure.dropped_by)]

    found = heirs_by_declaration(new, siblings, usable(linked))
    if not found:
        sheets = tenures if is_piecemeal(new.filing) else [t for t in tenures if t.offer.filing.extent == "sheets"]
        restated = {offer.base.schedule.id for offer in siblings if offer.base.key != new.base.key}
        found = heirs_by_sheet(new, [old for old in usable(sheets) if _is_free(old, new, restated)])
    chosen = set(map(id, found))
    return [tenure for tenure in tenures if id(tenure.offer) in chosen] if chosen else []


def _is_free(old: Offer, new: Offer, restated: set[str]) -> bool:
    """A schedule that the filing states under its own ID is not also the heir of another."""
    return is_same_sheet(old, new) or old.base.schedule.id not in restated


def _take_over(new: Offer, olds: list[Tenure], linked: list[Tenure], bit: int) -> list[Tenure]:
    if not olds:
        return [Tenure(new, bit)]
    if new.amends:
        return [
            replace(old, offer=_amended_part(old.offer, new), heritage=bit | old.heritage, before=(old,))
            for old in olds
        ]
    heritage = bit
    shed: dict[Hashable, Filing] = {}
    for old in olds:
        shed |= old.shed
        if is_piecemeal(new.filing) or old not in linked:
            heritage |= old.heritage
        if not is_piecemeal(new.filing):
            shed |= {rider_key(rider.schedule): rider.filing for rider in old.offer.riders}
    offer = with_riders(replacing(olds[-1].offer, new), (), new.filing.effective or date.min)
    whole = olds[-1].last_whole if is_piecemeal(new.filing) else new.filing
    return [Tenure(offer, heritage, tuple(olds), shed, last_whole=whole)]


def _amended_part(old: Offer, new: Offer) -> Offer:
    """An amendment for some cities changes those alone. One that names more than its schedule did adds them."""
    ours, theirs = new.service.places, old.service.places
    offer = with_riders(amended(old, new), (), new.filing.effective or date.min)
    if not ours:
        return offer
    if not theirs or (is_same_sheet(old, new) and not ours <= theirs):
        return offer._replace(service=offer.service._replace(territory=new.service.territory))
    return offer.in_cities(ours & theirs)


def _what_stays(
    tenures: tuple[Tenure, ...], filing: Filing, heirs: list[tuple[Offer, list[Tenure]]], linked: list[Tenure]
) -> list[Tenure]:
    takers: dict[Tenure, list[Offer]] = {}
    for new, olds in heirs:
        for old in olds:
            takers.setdefault(old, []).append(new)
    replaced_sheets = {old.offer.base.key for old, news in takers.items() if _replaces_sheet(old.offer, news[0])}
    kept = []
    for old in tenures:
        if old in takers:
            kept += _left_of(old, takers[old])
        elif old.dropped_by is None and (old.offer.base.key in replaced_sheets or old in linked):
            kept.append(_passed_over(old, filing, is_replaced=old.offer.base.key in replaced_sheets))
        else:
            kept.append(old)
    return kept


def _replaces_sheet(old: Offer, new: Offer) -> bool:
    return new.filing.extent == "sheets" and not new.amends and is_same_sheet(old, new)


def _left_of(old: Tenure, takers: list[Offer]) -> list[Tenure]:
    """A successor for some of its cities leaves it the others, unless it is the same tariff or sheet filed again."""
    cities = old.offer.service.places
    if not cities and all(new.amends and new.service.places and not _is_same_tariff(old, new.filing) for new in takers):
        return [old]
    for new in takers:
        restates_it = _is_same_tariff(old, new.filing) or _replaces_sheet(old.offer, new)
        if not new.service.places & old.offer.service.places or (restates_it and not new.amends):
            return []
        cities -= new.service.places
    return [replace(old, offer=old.offer.in_cities(cities), before=(old,))] if cities else []


def _is_same_tariff(old: Tenure, filing: Filing) -> bool:
    return filing.tariff in (old.offer.filing.tariff, old.offer.latest.tariff)


def _passed_over(old: Tenure, filing: Filing, *, is_replaced: bool) -> Tenure:
    """What becomes of a service that a filing which follows it does not state."""
    if is_replaced:
        return replace(old, before=(old,), dropped_by=filing)
    if is_piecemeal(filing) or not _is_same_tariff(old, filing):
        return old
    if not any(schedule.role == "base" for schedule in filing.schedules):
        return replace(old, before=(old,), dropped_by=filing) if _has_ended(filing, date.max) else old
    if filing.tariff:
        return replace(old, before=(old,), dropped_by=filing)
    # With no tariff number, nothing shows that the later document was meant to hold every service.
    doubt = f"{filing.id} does not state this service, so its earlier rates may no longer hold."
    return replace(old, offer=old.offer._replace(doubts=(doubt,)), before=(old,))
