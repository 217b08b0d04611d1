"""Changes in terms, in the list of schedules and sections, and in the filing's own details."""

from collections.abc import Iterator

from ..history.services import Offer
from ..model import Filing, Section, Term
from ..model.labels import capitalised, folded, term_label, term_text, words
from ..model.money import parse_amount, trimmed
from .align import Alignment, changed_rows, differing
from .changes import Action, Change
from .pairing import Pair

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
        {(_term_key(term), term_value(term)) for schedule in entry.filing.schedules for term in schedule.terms}
        for entry in (pair.old, pair.new)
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


def filing_changes(pair: Pair) -> Iterator[Change]:
    old, new = pair.old.filing, pair.new.filing
    before, after = details_of(old), details_of(new)
    fields = differing(*({"filing": {k: folded(v) for k, v in side.items()}} for side in (before, after))).get(
        "filing", set()
    )
    for label in [label for label in after | before if label in fields]:
        action: Action = "changed" if label in before and label in after else "not_stated"
        if action == "not_stated" and label in _UNRECORDED_IN_FORMAT_1:
            continue
        yield pair.change("filing", action, label, kind="detail", old=before.get(label), new=after.get(label))
    for one, other in pair.schedules:
        schedule = other or one
        assert schedule
        if not (one and other and one.id == other.id):
            action = "renamed" if one and other else "added" if other else "removed"
            if action != "renamed" and any(s.amends for s in (old if other else new).schedules):
                action = "not_stated"
            yield pair.change(
                "filing",
                action,
                "Schedule",
                kind="schedule",
                schedule=schedule.id,
                old=one and one.id,
                new=other and other.id,
            )
    for section in POLICY_SECTIONS:
        if (section in old.sections) != (section in new.sections):
            was, now = ("stated" if section in filing.sections else None for filing in (old, new))
            yield pair.change("filing", "not_stated", SECTIONS[section], kind="section", old=was, new=now)
    for offer, later in pair.services:
        yield from _service_changes(pair, offer, later)
    for gone, come in pair.unmatched:
        action = "not_stated" if old.tariff != new.tariff else "added" if come else "removed"
        schedule_id = next(offer.schedules[0].id for offer in (gone, come) if offer)
        yield pair.change(
            "filing",
            action,
            "Service",
            kind="service",
            schedule=schedule_id,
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
