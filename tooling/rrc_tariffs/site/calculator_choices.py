"""Who can be billed in a zone: each class, area and tier, with the rates that it has month by month."""

from bisect import bisect_right
from datetime import date
from typing import NamedTuple

from ..billing.tiers import is_usage_band, tiers_of
from ..history.dates import add_months
from ..history.services import Offer, Service
from ..history.utility_record import Selection, UtilityRecord
from .towns import Zone

_MONTHS_AHEAD, _MOST_MONTHS_AHEAD, _MOST_MONTHS_BACK = 12, 120, 480


class Choice(NamedTuple):
    """`offers` has the rates of each day that there are any. Undated rates stand under today."""

    label: str
    service: Service
    tier: str | None
    is_undated: bool
    offers: dict[date, Offer]


def priced_days(record: UtilityRecord) -> list[date]:
    """A day for each month on record: its first, or today."""
    today, turns = record.today, record.lineage.change_days or [record.today]
    first = max(min(turns[0], today), add_months(today, -_MOST_MONTHS_BACK))
    last = max(add_months(today, _MONTHS_AHEAD), add_months(min(turns[-1], add_months(today, _MOST_MONTHS_AHEAD)), 1))
    count = (last.year - first.year) * 12 + last.month - first.month + 1
    days = (add_months(first.replace(day=1), months) for months in range(count))
    return [today if day == today.replace(day=1) else day for day in days]


def offers_in(record: UtilityRecord, zone: Zone, day: date) -> list[Offer]:
    return _of_zone(zone, record.lineage.in_force(day))


def undated_in(record: UtilityRecord, zone: Zone) -> list[Offer]:
    """A notice's undated column of current charges adds nothing to dated rates."""
    has_dated = bool(offers_in(record, zone, record.today))
    return [offer for offer in _of_zone(zone, record.undated_offers()) if not (has_dated and offer.amends)]


def _of_zone(zone: Zone, offers: list[Offer]) -> list[Offer]:
    chosen = Selection(city=zone.city).choose(offers)
    return chosen if zone.is_named else [offer for offer in chosen if not offer.service.places]


def choices_in(record: UtilityRecord, zone: Zone, days: list[date]) -> list[Choice]:
    """Those that have rates today come first."""
    stretches: dict[int, list[date]] = {}
    for day in days:
        stretches.setdefault(bisect_right(record.lineage.change_days, day), []).append(day)
    states = [(own, offers_in(record, zone, own[0]), False) for own in stretches.values()]
    states.append(([record.today], undated_in(record, zone), True))
    found: dict[str, Choice] = {}
    for own, offers, is_undated in states:
        for name, offer in _named(offers, zone):
            for tier in [tier.name for tier in tiers_of(offer) if not is_usage_band(tier)] or [""]:
                label = ", ".join(filter(None, (name, tier, "undated" if is_undated else "")))
                choice = found.setdefault(label, Choice(label, offer.service, tier or None, is_undated, {}))
                choice.offers.update(dict.fromkeys(own, offer))
    return sorted(found.values(), key=lambda choice: (record.today not in choice.offers, choice.service.order[:3]))


def _named(offers: list[Offer], zone: Zone) -> list[tuple[str, Offer]]:
    """A town keeps its name for a service as it moves between divisions. Rivals are told apart by their schedule."""
    rivals: dict[str, list[Offer]] = {}
    for offer in offers:
        divisions = () if offer.service.places and zone.is_named else offer.service.divisions
        rivals.setdefault(str(offer.service._replace(territory=(), divisions=divisions)), []).append(offer)
    named = []
    for name, group in rivals.items():
        whole = [offer for offer in group if not offer.amends] or group
        for offer in whole:
            schedule = f", {offer.base.schedule.id} of {offer.filing.id}" if len(whole) > 1 else ""
            named.append((name + schedule, offer))
    return named
