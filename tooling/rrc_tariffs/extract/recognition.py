"""Judges what was read from a book or sheet: it may be a filing, only a gas cost statement, or no tariff at all."""

import re

from ..model import Filing
from .formats.html import asks_for_password, is_html
from .layout.entry import UNNAMED
from .results import Tariff
from .vocabulary.headings import RIDER, TARIFF_WORD

_OPENING = 400


def is_tariff(filing: Filing, text: str, is_filed_sheet: bool) -> bool:
    """Return whether the filing has prices, amounts that may be prices, or a rider.

    `is_filed_sheet` says that the document is short, with a letterhead and a starting date. Its amounts then need a
    person, whatever its words are.
    """
    priced = filing.service_charges or any(schedule.charges for schedule in filing.schedules)
    suggested = any(item.suggestion and item.suggestion.kind for item in filing.unresolved)
    may_hold_rates = is_filed_sheet or TARIFF_WORD.search(text)
    return bool(priced or suggested or (filing.unresolved and may_hold_rates)) or _is_rider(filing, text)


def _is_rider(filing: Filing, text: str) -> bool:
    """Return whether the filing is a rider with no amount, known by its title and a code or date of its own."""
    titled = RIDER.search(text[:_OPENING]) or re.search(r"\b(?:Clause|CLAUSE)\b", text[:_OPENING])
    riders = [own for own in filing.schedules if own.role != "base" and (titled or own.role != "other" or own.end)]
    return any(own.id != UNNAMED or filing.effective for own in riders)


def is_login_page(data: bytes, tariffs: list[Tariff]) -> bool:
    """Return whether the document is a web page that asks for a password and shows no sign of a filing.

    The password alone does not tell, since a page of rates may have a login box too.
    """
    return not any(map(_has_substance, tariffs)) and is_html(data) and asks_for_password(data)


def _has_substance(tariff: Tariff) -> bool:
    """Return whether the tariff holds more than a fee, which any page may mention."""
    filing = tariff.filing
    kinds = {charge.kind for schedule in filing.schedules for charge in schedule.charges}
    return any((filing.tariff, filing.effective, filing.unresolved, tariff.customers, kinds - {"late_fee"}))


def reduced_to_gas_cost(tariff: Tariff) -> Tariff:
    """Return a gas cost statement with only its gas cost rows. Any other tariff is returned as it is.

    So is a statement with an amount that needs a person.
    """
    if not tariff.customers or _has_more_than_gas_cost(tariff.filing):
        return tariff
    first = min(row.effective for customer in tariff.customers for row in customer.rows)
    return tariff._replace(filing=Filing(tariff.filing.id, extent="sheets", effective=first), passages=())


def _has_more_than_gas_cost(filing: Filing) -> bool:
    if filing.unresolved or filing.service_charges or filing.policies or filing.former_name:
        return True
    return any(schedule.role != "cost_of_gas" or schedule.charges for schedule in filing.schedules)
