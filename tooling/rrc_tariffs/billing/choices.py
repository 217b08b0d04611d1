"""Telling apart the services that a question matches."""

from collections.abc import Callable, Iterator
from typing import Any

from ..history.services import Offer
from ..history.utility_record import Selection
from .options import option

Decides = Callable[[Selection], bool]
_OPTIONS = {
    "customer_class": "--class",
    "city": "--city",
    "tariff": "--tariff",
    "schedule": "--schedule",
    "area": "--area",
}
_HOW_TO_LINK = "name the filing that it amends with `tariffs settle`, or under `supersedes`"


def several_services(found: list[Offer], selection: Selection, decides: Decides) -> str:
    """What to do about it. `decides` says whether a selection among those found leaves one answer."""
    schedules = [offer for offer in found if not offer.amends]
    unlinked = ", ".join(dict.fromkeys(offer.filing.id for offer in found if offer.amends))
    linking = f"the amendment {unlinked} is not linked to a schedule; {_HOW_TO_LINK}"
    if unlinked and all(offer.unlinked for offer in schedules):
        return f"several services match, because {linking}"
    fix = _how_to_choose(schedules, found, selection, decides)
    return f"several services match; {fix}" + (f". Also, {linking}" if unlinked else "")


def _how_to_choose(schedules: list[Offer], found: list[Offer], selection: Selection, decides: Decides) -> str:
    choices: dict[str, list[Offer]] = {}
    for offer in schedules:
        if options := _options_for(offer, found, selection, decides):
            choices.setdefault(options, []).append(offer)
    if choices:
        listed = "; ".join(f"{options} for {service_name(offers)}" for options, offers in choices.items())
        return f"choose one of: {listed}"
    filings = ", ".join(dict.fromkeys(offer.filing.id for offer in found))
    return f"no option tells them apart, so see `tariffs check` on {filings}"


def service_name(offers: list[Offer]) -> str:
    """For those that give one bill."""
    services = list(dict.fromkeys(offer.service for offer in offers))
    if len(services) > 1 and len({service._replace(area="incorporated") for service in services}) == 1:
        where = services[0].where
        return f"{services[0].customers}, either area" + (f" ({where})" if where else "")
    return " or ".join(map(str, services))


def _options_for(offer: Offer, found: list[Offer], selection: Selection, decides: Decides) -> str | None:
    """Options that single out an offer, each tried before it is offered."""
    added: dict[str, Any] = {}
    for field, values in _values_of(offer, selection):
        left = _left_by(selection._replace(**added), offer, found)
        trials = {value: _left_by(selection._replace(**added | {field: value}), offer, found) for value in values}
        best = min(trials, key=trials.__getitem__, default=None)
        if best is not None and trials[best] < left:
            added[field] = best
            if decides(selection._replace(**added)):
                return " ".join(option(_OPTIONS[name], value) for name, value in added.items())
    return None


def _values_of(offer: Offer, selection: Selection) -> Iterator[tuple[str, list[str]]]:
    """What a customer knows comes before what only the filings say."""
    service = offer.service
    yield "customer_class", [service.customer_class] if service.customer_class else []
    yield "area", [service.area]
    yield "city", [] if selection.city else list(service.territory)
    yield "tariff", [offer.latest.series, offer.filing.series, offer.latest.id, offer.filing.id]
    yield "schedule", [offer.base.schedule.id]


def _left_by(selection: Selection, offer: Offer, found: list[Offer]) -> int:
    """How many services it leaves. One that loses the offer is no help."""
    left = selection.admitted(found)
    return len(left) if any(other is offer for other in left) else len(found)
