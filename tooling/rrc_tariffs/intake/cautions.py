"""What is amiss in a filing's rates, told at import so that nobody waits for `check`."""

from collections.abc import Iterator

from ..billing.examples import disagreeing_examples
from ..history.amending import lacking_base_rates
from ..history.services import Offer, offers
from ..model import Filing, Schedule


def cautions(filing: Filing) -> list[str]:
    found: list[str] = []
    offered = offers(filing)
    examples_waived = any(waiver.rule == "example" for waiver in filing.waivers)
    for schedule in filing.schedules:
        if not schedule.amends:
            found += _lacking_rates(schedule, [offer for offer in offered if offer.schedules[0] is schedule])
        if not examples_waived:
            found += [f"{schedule.id}: {message}" for _, message in disagreeing_examples(schedule, offered)]
    return found


def _lacking_rates(schedule: Schedule, offered: list[Offer]) -> Iterator[str]:
    lacking: dict[tuple[str, ...], list[Offer]] = {}
    for offer in offered:
        if names := lacking_base_rates(list(offer.charges)):
            lacking.setdefault(names, []).append(offer)
    for names, affected in lacking.items():
        services = "; ".join(str(offer.service) for offer in affected)
        scope = "" if len(affected) == len(offered) else f" for: {services}"
        yield f"{schedule.id} has no {' and no '.join(names)}{scope}"
