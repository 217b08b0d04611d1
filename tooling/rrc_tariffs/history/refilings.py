"""This module applies a refiling that came in after later rates had taken effect.

Such a filing must not undo the later rates. `History` uses `take_late_step` for it, in place of `succession.take_step`.
"""

from dataclasses import replace

from ..model import Filing
from ..model.caveats import Caveat
from .declared import DeclaredLinks, is_refiling
from .filed import FiledCharge
from .matching import counterparts
from .same_charge import charge_key
from .services import Service
from .succession import State, Step, began_after, take_step


def later_rates(state: State, filing: Filing, declared: DeclaredLinks) -> list[Service]:
    """Return the services that followed a tariff, by a declared link or as its sheets, before it was filed again."""
    ancestors = declared.ancestors[filing.id]
    return [
        service
        for service in state.services
        if declared.follows(service.latest, filing)
        or (service.linked_through & ancestors and began_after(service, filing))
    ]


def take_late_step(state: State, filing: Filing, stated: list[Service], declared: DeclaredLinks) -> Step:
    """Return what a late refiling does. It applies only where the later rates do not."""
    later = later_rates(state, filing, declared)
    is_followed = any(service.latest.tariff == filing.tariff for service in later)
    if not is_followed and (applying := _not_overtaken(stated, later)):
        step = take_step(state, filing, applying, declared)
    else:
        step = Step(filing, declared.counts_from(filing), state, state, [], [])
    services = tuple(_with_refiling_doubts(service, filing, stated) for service in step.after.services)
    return step._replace(after=step.after._replace(services=services))


def _not_overtaken(stated: list[Service], later: list[Service]) -> list[Service]:
    """Return the services, or their cities, that no later rates have taken."""
    # An amendment is overtaken whole, since it may imply areas that its schedule never had.
    amendments = {service.base.key for service in stated if service.amends and counterparts(service, later)}
    left = []
    for service in (service for service in stated if service.base.key not in amendments):
        taken = [other.scope.cities for other in counterparts(service, later)]
        if not taken:
            left.append(service)
        elif service.scope.cities and all(taken) and (scope := service.scope.without_cities(sum(taken, ()))):
            left.append(replace(service, scope=scope))
    return left


def _with_refiling_doubts(service: Service, filing: Filing, stated: list[Service]) -> Service:
    """Return the service with a doubt on each charge of the first version that the refiling prices otherwise."""
    prices = {_price_key(filed) for new in counterparts(service, stated) for filed in new.charges}

    def is_changed(filed: FiledCharge) -> bool:
        is_refiled = filed.filing.tariff == filing.tariff and is_refiling(filed.filing, filing)
        return is_refiled and _price_key(filed) not in prices

    if not prices or not any(map(is_changed, service.charges)):
        return service
    doubt = Caveat("late_refiling", filing.id)
    charges = tuple(filed.with_doubt(doubt) if is_changed(filed) else filed for filed in service.charges)
    return replace(service, charges=charges, predecessors=(service,))


def _price_key(filed: FiledCharge) -> object:
    return charge_key(filed.charge), filed.charge.amount, filed.charge.unit
