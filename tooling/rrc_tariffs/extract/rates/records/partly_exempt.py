"""Leaves a rider's charge unresolved for each class of which only a part is exempt.

A charge cannot leave out a group such as schools. So it stands for the classes that the group cannot be in, and a
person is asked about the others.
"""

from msgspec.structs import replace

from ....model import Charge, CustomerClass, Suggestion
from ....model.money import digits
from ...amount_log import AmountLog
from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.customers import CLASSES
from ..limits.exemptions import exemptions_in

Classes = tuple[CustomerClass, ...]
_EVERY_CLASS = tuple(name for name, _ in CLASSES)
_LONGEST_QUOTE = 80


def without_partly_exempt(
    charges: tuple[Charge, ...], flow: Flow, rider: str, log: AmountLog, *, of_rider: Classes, of_tariff: Classes
) -> tuple[Charge, ...]:
    """Return the charges less the classes that have an exempt group, for which they are logged as unresolved.

    `of_rider` and `of_tariff` are the classes that each is for, or empty where that is not known.
    """
    exemptions = list(exemptions_in(SENTENCE_END.split(flow.text))) if charges else []
    if not exemptions:
        return charges
    affected = {name for own in exemptions for name in own.classes if not of_tariff or name in of_tariff}
    reason = f'some customers are exempt: "{exemptions[0].words[-_LONGEST_QUOTE:]}"'
    kept = []
    for charge in charges:
        classes = charge.classes or of_rider or _EVERY_CLASS
        unsure = tuple(name for name in classes if name in affected)
        if not unsure:
            kept.append(charge)
            continue
        paying = tuple(name for name in classes if name not in unsure)
        if set(paying).intersection(of_tariff or _EVERY_CLASS):
            kept.append(replace(charge, classes=paying))
        place = charge.line or charge.page or 0
        log.add_unresolved(digits(abs(charge.amount)), place, reason, rider, suggestion=_suggestion(charge, unsure))
    return tuple(kept)


def _suggestion(charge: Charge, classes: Classes) -> Suggestion:
    """Return the charge with all its limits, as a suggestion for these classes."""
    shared = {name: getattr(charge, name) for name in Suggestion.__struct_fields__}
    return replace(Suggestion(**shared), classes=classes, territory=charge.cities)
