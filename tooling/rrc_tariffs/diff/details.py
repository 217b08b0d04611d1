"""This module finds the changes in a filing's own details, and in its lists of schedules, sections and services.

These make the `filing` category of a comparison.
"""

from collections.abc import Iterator

from ..history.filed import is_piecemeal, open_amounts
from ..history.rate_card import RateCard
from ..history.services import Service
from ..model import Filing, Section
from ..model.labels import capitalised, folded, words
from .align import differing
from .changes import Action, Change
from .not_compared import lone_services
from .pair import Pair, newest

SECTIONS: dict[Section, str] = {
    "rate_schedules": "Rate schedules",
    "rate_adjustments": "Rate adjustment provisions",
    "gas_cost": "Gas cost",
    "reasons": "Reasons for filing",
    "services": "Services",
    "curtailment": "Curtailment plan",
    "line_extension": "Line extension policy",
    "quality_of_service": "Quality of service",
    "service_charges": "Service charges",
}
POLICY_SECTIONS: tuple[Section, ...] = ("curtailment", "line_extension", "quality_of_service")
_UNRECORDED_IN_FORMAT_1 = ("Extent", "Gas consumed", "Bills rendered")
# A change in the cities is reported for each service.
_REPORTED_BY_SERVICE = "Serves"


def details_of(filing: Filing) -> dict[str, str]:
    """Return the stated details, by label."""
    withdrawn = filing.withdrawn and f"{filing.withdrawn.since or 'outright'}: {filing.withdrawn.reason}"
    values = {
        "Tariff": filing.tariff,
        "Tariff code": filing.code,
        "Description": filing.description,
        "Status": filing.status,
        "Effective": filing.effective,
        "Received": filing.received,
        "Amended": filing.amended,
        "Original contract": filing.original_contract,
        "Inactive": filing.inactive,
        "Withdrawn": withdrawn,
        "Marked new": _yes_or_no(filing.new),
        "Proposed": "yes" if filing.proposed else None,
        "Extent": "some sheets" if filing.extent == "sheets" else None,
        "Gas consumed": _yes_or_no(filing.gas_consumed),
        "Bills rendered": _yes_or_no(filing.bills_rendered),
        "Former name": filing.former_name,
        "Serves": "; ".join(
            f"{', '.join(sorted(own.territory))} ({own.area or 'both areas'})" for own in filing.serves
        ),
        "Takes over": "; ".join(f"{', '.join(sorted(t.territory)) or 'all'} of {t.utility}" for t in filing.takes_over),
        "Operator": filing.operator,
        "Dockets": ", ".join(sorted(filing.dockets)),
        "Ordinance": filing.ordinance,
        "Service types": ", ".join(sorted(filing.service_types)),
    }
    return {label: str(value) for label, value in values.items() if value}


def _yes_or_no(flag: bool | None) -> str | None:
    return None if flag is None else "yes" if flag else "no"


def filing_changes(pair: Pair) -> Iterator[Change]:
    """Yield a pair's changes of the `filing` category."""
    yield from _detail_changes(pair)
    yield from _schedule_changes(pair)
    if not pair.is_piecemeal:
        yield from _section_changes(pair)
    for old, new in dict.fromkeys((old.service, new.service) for old, new in pair.cards):
        yield from _service_changes(pair, old, new)
    for old_card, new_card in lone_services(pair.unmatched):
        yield _lone_service(pair, old_card, new_card)


def _detail_changes(pair: Pair) -> Iterator[Change]:
    before, after = details_of(pair.old.filing), details_of(pair.new.filing)
    old, new = ({"filing": {label: folded(value) for label, value in side.items()}} for side in (before, after))
    changed = differing(old, new).get("filing", set())
    for label in [label for label in after | before if label in changed and label != _REPORTED_BY_SERVICE]:
        action: Action = "changed" if label in before and label in after else "not_stated"
        if action == "changed" or label not in _UNRECORDED_IN_FORMAT_1:
            yield pair.change("filing", action, label, kind="detail", old=before.get(label), new=after.get(label))


def _schedule_changes(pair: Pair) -> Iterator[Change]:
    for one, other in pair.schedules:
        old_id, new_id = (schedule.id if schedule else None for schedule in (one, other))
        if old_id != new_id:
            action = _schedule_action(pair, old_id, new_id)
            yield pair.change(
                "filing", action, "Schedule", kind="schedule", schedule=new_id or old_id, old=old_id, new=new_id
            )


def _schedule_action(pair: Pair, old_id: str | None, new_id: str | None) -> Action:
    """Return what became of a schedule. One that an amendment or a sheet lacks is only not stated."""
    if old_id and new_id:
        return "renamed"
    lacking = pair.old.filing if new_id else pair.new.filing
    if pair.entry is None and is_piecemeal(lacking):
        return "not_stated"
    return "added" if new_id else "removed"


def _section_changes(pair: Pair) -> Iterator[Change]:
    """Yield a change for each policy section that only one side states."""
    old, new = pair.old.filing, pair.new.filing
    for section in POLICY_SECTIONS:
        if (section in old.sections) != (section in new.sections):
            was, now = ("stated" if section in filing.sections else None for filing in (old, new))
            yield pair.change("filing", "not_stated", SECTIONS[section], kind="section", old=was, new=now)


def _lone_service(pair: Pair, old_card: RateCard | None, new_card: RateCard | None) -> Change:
    """Return the change for a service that only one side has."""
    return pair.change(
        "filing",
        _lone_service_action(pair, is_new=new_card is not None),
        "Service",
        kind="service",
        schedule=newest(old_card, new_card).base.schedule.id,
        old=str(old_card.scope) if old_card else None,
        new=str(new_card.scope) if new_card else None,
    )


def _lone_service_action(pair: Pair, *, is_new: bool) -> Action:
    """Return the action. Only a numbered tariff, stated whole, adds or removes a service by what it lists."""
    old, new = pair.old.filing, pair.new.filing
    lacking = old if is_new else new
    if old.tariff != new.tariff or is_piecemeal(lacking) or open_amounts(lacking):
        return "not_stated"
    if is_new:
        return "added"
    return "removed" if new.tariff else "not_stated"


def _service_changes(pair: Pair, old: Service, new: Service) -> Iterator[Change]:
    """Yield the changes in whom a service is for. An amendment for some of its cities changes none."""
    has_own_cities = not pair.for_city and old.base is not new.base
    before, after = (
        {
            "class": words(service.customer_class or ""),
            "area": service.area,
            "territory": ", ".join(service.cities) if has_own_cities else "",
            "variant": service.variant or "",
        }
        for service in (old.scope, new.scope)
    )
    for name in before:
        if before[name].casefold() != after[name].casefold():
            action: Action = "changed" if before[name] and after[name] else "not_stated"
            yield pair.change(
                "filing", action, capitalised(name), kind="service", old=before[name] or None, new=after[name] or None
            )
