"""Which filing follows which, and what is in force on a date."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import pairwise

from ..model import Filing
from .services import Offer, Service, Slot, offers


def counts(filing: Filing) -> bool:
    """Proposals, undated filings, and ones withdrawn outright, answer no question about a date."""
    never_applied = filing.proposed or (filing.withdrawn and filing.withdrawn.since is None)
    return filing.effective is not None and not never_applied


def end_of(filing: Filing) -> date | None:
    """The first day on which the tariff no longer applies."""
    ends = (filing.inactive, filing.withdrawn.since if filing.withdrawn else None)
    return min((end for end in ends if end), default=None)


def is_refiling(old: Filing, new: Filing) -> bool:
    """Filed again under the old effective date."""
    same_start = old.effective is not None and old.effective == new.effective and not (old.proposed or new.proposed)
    return same_start and new.received is not None and (old.received or date.min) < new.received


def continues(old: Service, new: Service) -> bool:
    """Whether, between linked filings, `new` carries on all or part of `old`."""
    return old.kind == new.kind or (old.area == new.area and _same_but_unstated(old, new))


def _same_but_unstated(old: Service, new: Service) -> bool:
    classes, variants = {old.customer_class, new.customer_class}, {old.kind[2], new.kind[2]}
    return len(classes - {None}) <= 1 and len(variants - {""}) <= 1


def counterparts(service: Service, others: list[Offer]) -> list[Offer]:
    """The offers of a linked filing that match a service best."""
    found = [offer for offer in others if continues(service, offer.service)]
    found = [offer for offer in found if offer.service.kind == service.kind] or found
    same = [offer for offer in found if offer.service.places == service.places]
    return same or [offer for offer in found if offer.service.places & service.places] or found


class Lineage:
    """The filings of one utility, in order of effective and then received date."""

    def __init__(self, filings: Iterable[Filing]) -> None:
        self.filings = sorted(filings, key=lambda filing: filing.order)
        self.by_id = {filing.id: filing for filing in self.filings}
        self.dated = [filing for filing in self.filings if counts(filing)]
        self._offers: dict[str, list[Offer]] = {}
        self._predecessors: dict[str, list[Filing]] = defaultdict(list)
        self._successors: dict[str, list[Filing]] = defaultdict(list)
        self._link()

    def _link(self) -> None:
        numbered = defaultdict(list)
        for filing in self.dated:
            if filing.tariff:
                numbered[filing.tariff].append(filing)
        links = {(old.id, new.id) for series in numbered.values() for old, new in pairwise(series)}
        for new in self.dated:
            for old in self._named_by(new):
                # Superseding a filing supersedes its tariff as it then stood, refilings included.
                earlier = [f for f in numbered.get(old.tariff or "", [old]) if f.order < new.order]
                links.add((earlier[-1].id, new.id))
        for old_id, new_id in sorted(links):
            self._predecessors[new_id].append(self.by_id[old_id])
            self._successors[old_id].append(self.by_id[new_id])

    def _named_by(self, new: Filing) -> list[Filing]:
        """A withdrawn filing passes on its own links. Links that run backward are left to `check`."""
        found, pending, seen = [], list(new.supersedes), set()
        while pending:
            old = self.by_id.get(pending.pop())
            if old and old.id not in seen and old.effective and not old.proposed and old.order < new.order:
                seen.add(old.id)
                if counts(old):
                    found.append(old)
                else:
                    pending += [*old.supersedes, *(f.id for f in self.dated if f.tariff and f.tariff == old.tariff)]
        return found

    def offers(self, filing: Filing) -> list[Offer]:
        if filing.id not in self._offers:
            self._offers[filing.id] = offers(filing)
        return self._offers[filing.id]

    def predecessors(self, filing: Filing) -> list[Filing]:
        return self._predecessors[filing.id]

    def successors(self, filing: Filing) -> list[Filing]:
        return self._successors[filing.id]

    def descendants(self, filing: Filing) -> list[Filing]:
        return self._reachable(filing, self._successors)

    def _reachable(self, filing: Filing, links: dict[str, list[Filing]]) -> list[Filing]:
        found: dict[str, Filing] = {}
        pending = [filing]
        while pending:
            for linked in links[pending.pop().id]:
                if linked.id not in found:
                    found[linked.id] = linked
                    pending.append(linked)
        return sorted(found.values(), key=lambda linked: linked.order)

    def takes_over(self, filing: Filing) -> date:
        """A refiling's changes are never back-dated: it counts from the day it was received."""
        effective = filing.effective or date.max
        refiled = any(is_refiling(old, filing) for old in self.predecessors(filing))
        return max(effective, filing.received) if refiled and filing.received else effective

    def is_overtaken(self, filing: Filing) -> bool:
        """A refiling that came in after its successor had taken effect never applied."""
        return any(self.takes_over(later) < self.takes_over(filing) for later in self.successors(filing))

    def replaced(self, offer: Offer) -> list[Offer]:
        """The offers that this one took over from, looking past filings that skipped the service."""
        found: dict[tuple[str, Service], Offer] = {}
        pending, seen = list(self.predecessors(offer.filing)), set()
        while pending:
            old = pending.pop()
            if old.id not in seen:
                seen.add(old.id)
                own = self.offers(offer.filing)
                matches = [o for o in counterparts(offer.service, self.offers(old)) if _takes(offer, o, own)]
                if self.takes_over(old) > self.takes_over(offer.filing) and self.predecessors(old):
                    matches = []
                found.update({(old.id, match.service): match for match in matches})
                pending += [] if matches else self.predecessors(old)
        older = {f.id for o in found.values() if len(found) > 1 for f in self._reachable(o.filing, self._predecessors)}
        return sorted((o for o in found.values() if o.filing.id not in older), key=lambda old: old.filing.order)

    def in_force(self, on: date) -> list[Offer]:
        """`date.max` gives the latest on record."""
        started = [filing for filing in self.dated if self.takes_over(filing) <= on]
        ids = {filing.id for filing in started}
        found = []
        for filing in started:
            end = end_of(filing)
            if (end and end <= on) or (on == date.max and filing.status == "inactive"):
                continue
            for offer in self.offers(filing):
                if not self._is_covered(offer, ids):
                    found.append(self._with_dated_changes(offer, on))
        return sorted(found, key=lambda offer: (offer.service.order, offer.filing.order))

    def _is_covered(self, offer: Offer, started: set[str]) -> bool:
        left = set(offer.service.places)
        pending, seen = list(self.successors(offer.filing)), set()
        while pending:
            later = pending.pop()
            if later.id in seen:
                continue
            seen.add(later.id)
            pending += self.successors(later)
            if later.id not in started:
                continue
            same_tariff = later.tariff == offer.filing.tariff
            if same_tariff and (end_of(later) or later.status == "inactive") and not self.offers(later):
                return True  # a notice that only ends the tariff
            for new in counterparts(offer.service, self.offers(later)):
                if _takes(new, offer, self.offers(later), self.offers(offer.filing)):
                    partial = bool(new.service.places & offer.service.places) and not same_tariff
                    left = left - new.service.places if partial else set()
                    if not left:
                        return True
        return False

    def _with_dated_changes(self, offer: Offer, on: date) -> Offer:
        """Before a refiling is received, only those of its changes that state their own start apply."""
        charges = list(offer.charges)
        for later in self.pending_refilings(offer.filing, on):
            known = {(Slot.of(applied.charge), applied.start) for applied in charges}
            for new in counterparts(offer.service, self.offers(later))[:1]:
                dated = [a for a in new.charges if a.start and a.start <= on]
                charges += [a for a in dated if (Slot.of(a.charge), a.start) not in known]
        return offer._replace(charges=tuple(charges))

    def pending_refilings(self, filing: Filing, on: date) -> list[Filing]:
        if not any(is_refiling(filing, later) for later in self.successors(filing)):
            return []
        return [f for f in self.descendants(filing) if is_refiling(filing, f) and on < self.takes_over(f)]


def _takes(new: Offer, old: Offer, new_siblings: list[Offer], old_siblings: list[Offer] | None = None) -> bool:
    """Whether `new` is the heir of `old`, and not of a sibling that fits better."""
    is_best_heir = any(offer.service == new.service for offer in counterparts(old.service, new_siblings))
    sources = counterparts(new.service, old_siblings) if old_siblings else [old]
    return is_best_heir and any(offer.service == old.service for offer in sources)
