"""A refiling that came in after later rates had taken effect."""

from dataclasses import replace

from ..model import Filing
from .declared import Declared, is_refiling
from .matching import counterparts
from .services import Offer, Slot
from .succession import State, Step, Tenure, take_step


def overtakers(state: State, filing: Filing, declared: Declared) -> list[Offer]:
    """The rates that followed a tariff, by a declared link or as its sheets, before it was filed again."""
    ancestors = declared.ancestors[filing.id]
    return [
        tenure.offer
        for tenure in state.tenures
        if declared.follows(tenure.offer.latest, filing) or (tenure.heritage & ancestors and tenure.began_after(filing))
    ]


def take_late_step(state: State, filing: Filing, stated: list[Offer], declared: Declared) -> Step:
    """It applies only where the later rates do not."""
    later = overtakers(state, filing, declared)
    is_followed = any(offer.latest.tariff == filing.tariff for offer in later)
    if not is_followed and (applying := _not_overtaken(stated, later)):
        step = take_step(state, filing, applying, declared)
    else:
        step = Step(filing, declared.takes_over(filing), state, state, [], [])
    tenures = tuple(_doubted(tenure, filing, stated) for tenure in step.after.tenures)
    return step._replace(after=step.after._replace(tenures=tenures))


def _not_overtaken(stated: list[Offer], later: list[Offer]) -> list[Offer]:
    """An amendment is overtaken whole, since it may imply areas that its schedule never had."""
    amendments = {offer.base.key for offer in stated if offer.amends and counterparts(offer, later)}
    return [offer for offer in stated if offer.base.key not in amendments and not counterparts(offer, later)]


def _doubted(tenure: Tenure, filing: Filing, stated: list[Offer]) -> Tenure:
    """An amendment carries on charges of the first version, which the refiling may have changed."""
    offer = tenure.offer
    carried = [a.charge for a in offer.charges if a.filing.tariff == filing.tariff and is_refiling(a.filing, filing)]
    refiled = [applied.charge for new in counterparts(offer, stated) for applied in new.charges]
    prices = {(Slot.of(charge), charge.amount, charge.unit) for charge in refiled}
    if not prices or all((Slot.of(charge), charge.amount, charge.unit) in prices for charge in carried):
        return tenure
    doubt = f"{filing.id} refiles a charge of these rates at another price. It came too late, and is not applied."
    return replace(tenure, offer=offer._replace(doubts=(*offer.doubts, doubt)), before=(tenure,))
