"""Changes in terms, in the list of schedules and sections, and in the filing's own details."""

from collections.abc import Iterator

from ..history.services import Offer, is_piecemeal, open_rate_amounts
from ..model import Filing, Section, Term
from ..model.labels import capitalised, folded, term_label, term_text, words
from ..model.money import parse_amount, trimmed
from .align import Alignment, changed_rows, differing
from .changes import Action, Change
from .pair import Pair
from .sisters import Sisters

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


def details_of(filing: Filing) -> dict[str, str]:
    """The stated details, by label."""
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
        "Operator": filing.operator,
        "Dockets": ", ".join(sorted(filing.dockets)),
        "Ordinance": filing.ordinance,
        "Service types": ", ".join(sorted(filing.service_types)),
    }
    return {label: str(value) for label, value in values.items() if value}


def _yes_or_no(flag: bool | None) -> str | None:
    return None if flag is None else "yes" if flag else "no"


def term_value(term: Term) -> str:
    amount = parse_amount(term.value)
    return term.value.casefold() if amount is None else trimmed(amount)


def _term_key(term: Term) -> tuple[str, str]:
    return term.name, folded(term.of)


def term_changes(pair: Pair) -> Iterator[Change]:
    """A term that only moved to another schedule is no change."""
    stated = [
        {(_term_key(term), term_value(term)) for schedule in pair.all_schedules(side) for term in schedule.terms}
        for side in (0, 1)
    ]
    for old, new in pair.schedules:
        schedule = new or old
        assert schedule
        aligned = Alignment(old.terms if old else (), new.terms if new else ())
        aligned.by(lambda term: (_term_key(term), term_value(term)), several=True).by(_term_key, several=True)
        for one, other, _ in changed_rows(aligned.rows(), lambda term: {"value": term_value(term)}):
            term = other or one
            assert term
            if (one and other) or (_term_key(term), term_value(term)) not in stated[other is None]:
                action: Action = (
                    "changed" if one and other else "not_stated" if old and new else "added" if new else "removed"
                )
                before, after = (side and term_text(side) for side in (one, other))
                yield pair.change(
                    "term", action, term_label(term), kind=term.name, schedule=schedule.id, old=before, new=after
                )


def is_lost_term(change: Change, pair: Pair, sisters: Sisters) -> bool:
    """Whether one side lacks a term that every sister tariff states in its copy of the same schedule."""
    if (change.category, change.action) != ("term", "not_stated"):
        return False
    side = 1 if change.old else 0
    rows = (row for row in pair.schedules if row[1] and row[1].id == change.schedule)
    lacking = next((row[side] for row in rows), None)
    copies = [
        {(term_label(term), term_text(term)) for term in schedule.terms}
        for sister in sisters.of((pair.old, pair.new)[side])
        for schedule in sister.filing.schedules
        if lacking and schedule.id == lacking.id
    ]
    return bool(copies) and all((change.label, change.old or change.new) in terms for terms in copies)


def filing_changes(pair: Pair) -> Iterator[Change]:
    yield from _detail_changes(pair)
    yield from _schedule_changes(pair)
    if not pair.is_piecemeal:
        yield from _section_changes(pair)
    for offer, later in pair.services:
        yield from _service_changes(pair, offer, later)
    for gone, come in pair.unmatched:
        yield _lone_service(pair, gone, come)


def _detail_changes(pair: Pair) -> Iterator[Change]:
    before, after = details_of(pair.old.filing), details_of(pair.new.filing)
    old, new = ({"filing": {label: folded(value) for label, value in side.items()}} for side in (before, after))
    changed = differing(old, new).get("filing", set())
    for label in [label for label in after | before if label in changed]:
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
    if old_id and new_id:
        return "renamed"
    lacking = pair.old.filing if new_id else pair.new.filing
    if pair.entry is None and is_piecemeal(lacking):
        return "not_stated"
    return "added" if new_id else "removed"


def _section_changes(pair: Pair) -> Iterator[Change]:
    old, new = pair.old.filing, pair.new.filing
    for section in POLICY_SECTIONS:
        if (section in old.sections) != (section in new.sections):
            was, now = ("stated" if section in filing.sections else None for filing in (old, new))
            yield pair.change("filing", "not_stated", SECTIONS[section], kind="section", old=was, new=now)


def _lone_service(pair: Pair, gone: Offer | None, come: Offer | None) -> Change:
    """Only a numbered tariff, stated whole, adds or removes a service by what it lists."""
    old, new = pair.old.filing, pair.new.filing
    lacking = old if come else new
    is_whole_list = old.tariff == new.tariff and not is_piecemeal(lacking) and not open_rate_amounts(lacking)
    action: Action = "not_stated"
    if is_whole_list and (come or new.tariff):
        action = "added" if come else "removed"
    return pair.change(
        "filing",
        action,
        "Service",
        kind="service",
        schedule=next(offer.base.schedule.id for offer in (gone, come) if offer),
        old=gone and str(gone.service),
        new=come and str(come.service),
    )


def _service_changes(pair: Pair, old: Offer, new: Offer) -> Iterator[Change]:
    before, after = (
        {
            "class": words(service.customer_class or ""),
            "area": service.area,
            "territory": ", ".join(service.territory),
            "variant": service.variant or "",
        }
        for service in (old.service, new.service)
    )
    for name in before:
        if before[name].casefold() != after[name].casefold():
            action: Action = "changed" if before[name] and after[name] else "not_stated"
            yield pair.change(
                "filing", action, capitalised(name), kind="service", old=before[name] or None, new=after[name] or None
            )
