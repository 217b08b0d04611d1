"""Reads a minimum bill that is stated as a volume of gas, such as "no bill shall be for less than 2 Mcf".

It is recorded on the schedule's volumetric charges, so it runs once those are built.
"""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ....model import Allowance, Charge, Suggestion
from ....model.money import parse_amount
from ....model.units import convertible, usage_unit
from ...amount_log import AmountLog
from ...layout.flow import Flow
from ...vocabulary.limits import MINIMUM_VOLUME, NOT_A_MONTHS_MINIMUM
from ...vocabulary.payers import CONDITION, LEAVES_OUT
from ...vocabulary.units import USAGE
from ..limits.city_limits import cities_named
from ..phrases.qualifiers import limits_in
from ..phrases.sentences import sentences_of

_VOLUME = re.compile(rf"(?<![\w.,$])(\d[\d,]{{0,9}}(?:\.\d{{1,3}})?)\)? ?({USAGE})\b", re.I)
_LONGEST_HEADING = 30


def with_minimum_volume(charges: tuple[Charge, ...], flow: Flow, schedule: str, log: AmountLog) -> tuple[Charge, ...]:
    """Return a base schedule's charges with its minimum volume. One that binds only some customers is unresolved."""
    rates = [charge for charge in charges if charge.kind == "volumetric"]
    stated = list(_stated_volumes(flow)) if rates else []
    for volume, sentence, offset in stated:
        quantity, unit = parse_amount(volume[1]), usage_unit(volume[2])
        is_for_all = len(stated) == 1 and not _is_limited(sentence.replace(volume[0], ""))
        if quantity and unit and is_for_all and all(convertible(unit, rate.unit) for rate in rates):
            return tuple(replace(own, minimum=Allowance(quantity, unit)) if own in rates else own for own in charges)
        reason = f"it is a minimum volume in {volume[2]}, and whom it binds cannot be told"
        log.add_unresolved(volume[1], flow.place(offset), reason, schedule, suggestion=Suggestion(kind="minimum_bill"))
    return charges


def _stated_volumes(flow: Flow) -> Iterator[tuple[re.Match[str], str, int]]:
    """Yield each minimum volume with its sentence and its offset. One beside a price is that price's allowance."""
    heading = ""
    for sentence, start in sentences_of(flow):
        said = MINIMUM_VOLUME.search(f"{heading} {sentence}")
        if said and "$" not in sentence and not NOT_A_MONTHS_MINIMUM.search(f"{heading} {sentence}"):
            yield from ((volume, sentence, start + volume.start()) for volume in _VOLUME.finditer(sentence))
        heading = sentence if len(sentence) < _LONGEST_HEADING and "$" not in sentence else ""


def _is_limited(sentence: str) -> bool:
    has_limit = limits_in(sentence, {}, ranges_are_tiers=False) or cities_named(sentence)
    return bool(has_limit or CONDITION.search(sentence) or LEAVES_OUT.search(sentence))
