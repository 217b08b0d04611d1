"""Finds missing base rates and worked examples that do not add up, so that the import can warn before `check` runs."""

from collections.abc import Iterator

from ..billing.examples import disagreeing_examples
from ..history.card_building import cards_in
from ..history.rate_card import RateCard
from ..history.services import lacking_base_rates
from ..model import Filing, Schedule


def cautions(filing: Filing) -> list[str]:
    """Return a warning for each base rate that a filing lacks and each worked example that disagrees with it."""
    found: list[str] = []
    cards = cards_in(filing)
    examples_waived = any(waiver.rule == "example" for waiver in filing.waivers)
    for schedule in filing.schedules:
        if not schedule.amends:
            found += _lacking_rates(schedule, [card for card in cards if card.base.schedule is schedule])
        if not examples_waived:
            found += [f"{schedule.id}: {message}" for _, message in disagreeing_examples(schedule, cards)]
    return found


def _lacking_rates(schedule: Schedule, cards: list[RateCard]) -> Iterator[str]:
    lacking: dict[tuple[str, ...], list[RateCard]] = {}
    for card in cards:
        if names := lacking_base_rates(card.charges):
            lacking.setdefault(names, []).append(card)
    for names, affected in lacking.items():
        services = "; ".join(str(card.scope) for card in affected)
        scope = "" if len(affected) == len(cards) else f" for: {services}"
        yield f"{schedule.id} has no {' and no '.join(names)}{scope}"
