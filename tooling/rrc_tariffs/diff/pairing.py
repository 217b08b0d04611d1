"""Deciding what is compared with what: filings, their services and their schedules."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from ..history.lineage import Lineage, continues, counterparts, is_refiling
from ..history.pricing import current_charges
from ..history.record import Entry, Selection, UtilityRecord
from ..history.services import Offer, offers
from ..model import Schedule
from ..model.labels import folded
from .align import Alignment, likeness
from .changes import Action, Category, Change


@dataclass
class Pair:
    """Two filings, and the services to compare in them. `dates` are given where the user asked about days."""

    old: Entry
    new: Entry
    services: list[tuple[Offer, Offer]] = field(default_factory=list)
    unmatched: list[tuple[Offer | None, Offer | None]] = field(default_factory=list)
    dates: tuple[date, date] | None = None
    # Where other filings lie between the two: each filing against the one before it, oldest first.
    steps: list["Pair"] = field(default_factory=list)

    @property
    def is_refiling(self) -> bool:
        old, new = self.old.filing, self.new.filing
        return self.old.utility == self.new.utility and old.tariff == new.tariff and is_refiling(old, new)

    def change(self, category: Category, action: Action, label: str, start: date | None = None, **rest: Any) -> Change:
        """`start` is the change's own, if it states one."""
        old, new = self.old.filing, self.new.filing
        return Change(
            category=category,
            action=action,
            label=label,
            effective=start or (None if self.is_refiling else new.effective),
            received=new.received,
            old_filing=old.id,
            new_filing=new.id,
            tariffs=(new.series,),
            **rest,
        )

    @cached_property
    def schedules(self) -> list[tuple[Schedule | None, Schedule | None]]:
        """Base schedules pair through their services, and riders through their roles."""
        bases = {(a.schedules[0].id, b.schedules[0].id): (a.schedules[0], b.schedules[0]) for a, b in self.services}
        old_riders = _riders(self.old, [old for old, _ in self.services])
        new_riders = _riders(self.new, [new for _, new in self.services])
        riders = (
            Alignment(old_riders, new_riders)
            .by(lambda rider: (rider.role, rider.id), several=True)
            .by(lambda rider: None if rider.role == "other" else rider.role)
            .by(lambda rider: folded(rider.id))
            .by(
                lambda rider: (
                    (rider.role, *sorted((c.kind, c.name or "") for c in rider.charges)) if rider.charges else None
                )
            )
            .by_likeness(lambda old, new: likeness(old.id, new.id) * (old.role == new.role), 0.75)
        )
        return [*bases.values(), *riders.rows()]


def _riders(entry: Entry, compared: list[Offer]) -> list[Schedule]:
    """Those of the services compared, and those that belong to no service at all."""
    wanted = {schedule.id for offer in compared for schedule in offer.schedules}
    attached = {schedule.id for offer in offers(entry.filing) for schedule in offer.schedules}
    return [s for s in entry.filing.schedules if s.role != "base" and (s.id in wanted or s.id not in attached)]


def pair_filings(old: Entry, new: Entry, selection: Selection) -> Pair:
    """Any two filings. Where they share no service, the nearest ones are set side by side."""
    old_offers, new_offers = offers(old.filing), offers(new.filing)
    aligned = (
        Alignment(old_offers, new_offers)
        .by(lambda offer: (offer.service.kind, offer.service.places, offer.schedules[0].id), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.places), several=True)
        .by(lambda offer: offer.service.kind)
        .by_likeness(lambda a, b: continues(a.service, b.service), 1)
        .by(lambda offer: (offer.service.customer_class, offer.service.area))
    )
    if not aligned.pairs:
        aligned.by(lambda offer: offer.service.kind[::2]).by(lambda offer: offer.service.customer_class)
    if not aligned.pairs:
        aligned.by(lambda offer: offer.service.area).by(lambda offer: "the only one")
    services = [(a, b) for a, b in aligned.pairs if selection.admits(a) or selection.admits(b)]
    unmatched = [(a, b) for a, b in aligned.rows()[len(aligned.pairs) :] if selection.admits(a or b)]  # type: ignore[arg-type]
    return Pair(old, new, sorted(services, key=lambda both: both[1].service.order), unmatched)


def _gathered(record: UtilityRecord, services: list[tuple[Offer, Offer]]) -> list[Pair]:
    pairs: dict[tuple[str, str], Pair] = {}
    for old, new in sorted(services, key=lambda both: both[1].service.order):
        key = old.filing.id, new.filing.id
        pairs.setdefault(key, Pair(record.entry(old.filing), record.entry(new.filing))).services.append((old, new))
    return list(pairs.values())


def pair_with_predecessors(record: UtilityRecord, filing_ids: list[str], selection: Selection) -> list[Pair]:
    """What some filings changed when they took effect."""
    lineage, pairs = record.lineage, []
    for filing in (lineage.by_id[filing_id] for filing_id in filing_ids):
        chosen = [offer for offer in lineage.offers(filing) if selection.admits(offer)]
        found = _gathered(record, [(old, new) for new in chosen for old in lineage.replaced(new)])
        for old in lineage.predecessors(filing):
            pair = next((pair for pair in found if pair.old.filing is old), None)
            if pair is None and not found and (chosen or selection == Selection()):
                pairs.append(pair_filings(record.entry(old), record.entry(filing), selection))
            elif pair and old.tariff == filing.tariff:
                kept = {offer.service for offer, _ in pair.services}
                dropped = [o for o in lineage.offers(old) if o.service not in kept and selection.admits(o)]
                pair.unmatched += [(offer, None) for offer in dropped]
        if found:
            found[0].unmatched += [(None, new) for new in chosen if not lineage.replaced(new)]
        pairs += found
    return sorted(pairs, key=lambda pair: pair.services[0][1].service.order if pair.services else (99,))


def pair_dates(
    record: UtilityRecord, start: date, end: date, selection: Selection
) -> tuple[list[Pair], list[tuple[Offer | None, Offer | None]]]:
    """What was in force on one day against another, and the services that were in force on only one of them."""
    lineage = record.lineage
    before, after = ([o for o in lineage.in_force(day) if selection.admits(o)] for day in (start, end))
    earlier, later = (before, after) if start <= end else (after, before)
    linked = [(old, new) for new in later for old in _forebears(lineage, new, earlier)]
    pairs = _gathered(record, linked if start <= end else [(new, old) for old, new in linked])
    for pair in pairs:
        pair.dates = start, end
        pair.services = [(_as_on(old, start), _as_on(new, end)) for old, new in pair.services]
        with_steps(pair, record)
    matched = {id(offer) for both in linked for offer in both}
    gone: list[tuple[Offer | None, Offer | None]] = [(offer, None) for offer in before if id(offer) not in matched]
    return pairs, gone + [(None, offer) for offer in after if id(offer) not in matched]


def _as_on(offer: Offer, day: date) -> Offer:
    """Yearly fees stay, since they are part of the rates in every month."""
    running = current_charges(list(offer.charges), day)
    return offer._replace(charges=tuple(a for a in offer.charges if a.is_yearly or a in running))


def with_steps(pair: Pair, record: UtilityRecord) -> Pair:
    lineage, new = record.lineage, pair.new.filing
    between = [f for f in lineage.descendants(pair.old.filing) if f.order < new.order and new in lineage.descendants(f)]
    if between:
        chain = {filing.id for filing in (pair.old.filing, *between)}
        steps = (pair_with_predecessors(record, [filing.id], Selection()) for filing in (*between, new))
        pair.steps = [step for found in steps for step in found if step.old.filing.id in chain]
    return pair


def pair_documents(old: list[Entry], new: list[Entry], selection: Selection) -> list[Pair]:
    """The same tariff number pairs by itself; the other tariffs pair through their services."""
    numbered = Alignment(old, new).by(lambda entry: entry.filing.id).by(lambda entry: entry.filing.tariff)
    pairs = [pair_filings(one, other, selection) for one, other in numbered.pairs]
    entries = {id(entry.filing): entry for entry in (*old, *new)}
    services = (
        Alignment(*([offer for entry in side for offer in offers(entry.filing)] for side in (old, new)))
        .by(lambda offer: (offer.filing.tariff, offer.service.kind), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.places))
        .by(lambda offer: offer.service.kind)
    )
    done = {(id(one.filing), id(other.filing)) for one, other in numbered.pairs}
    found: dict[tuple[int, int], Pair] = {}
    for before, after in sorted(services.pairs, key=lambda both: both[1].service.order):
        key = id(before.filing), id(after.filing)
        if key not in done and (selection.admits(before) or selection.admits(after)):
            found.setdefault(key, Pair(entries[key[0]], entries[key[1]])).services.append((before, after))
    return [pair for pair in pairs if pair.services or selection == Selection()] + list(found.values())


def _forebears(lineage: Lineage, new: Offer, earlier: list[Offer]) -> list[Offer]:
    same = [o for o in earlier if o.filing is new.filing and (o.service, o.schedules) == (new.service, new.schedules)]
    related = [old for old in earlier if continues(old.service, new.service)]
    return same or counterparts(new.service, [old for old in related if new.filing in lineage.descendants(old.filing)])
