"""Tells what each sheet of a book is for: gas rates, rules of service, or another commodity such as water.

A city's ordinance often sets all its utilities' rates together, and `book.py` must read only those for gas.
"""

import re
from itertools import takewhile

from ..model import Section
from .company import is_company
from .layout.sheet import Sheet
from .layout.tables import has_figure
from .layout.titles import commodities_in, is_title_case
from .rates.applicability.scope import named_role
from .rates.phrases.amounts import Amount, find_amounts
from .rates.phrases.labels import find_label
from .rates.phrases.qualifiers import classes_in
from .vocabulary.headings import COMMODITIES, FEE_LIST, POLICIES, RIDER, RULES, SECTION
from .vocabulary.units import GAS_UNIT, OTHER_UNITS

_TITLE_ROWS = 5
_GAS_ONLY = re.compile(r"(?i)\b(?:Mcf|therms?|MMBtu|Dth)\b")


def title_of_sheet(sheet: Sheet) -> str:
    """Return the sheet's name and the title rows that it opens with, less the company's name."""
    rows = takewhile(lambda row: is_title_case(row.text) and not SECTION.match(row.text), sheet.rows[:_TITLE_ROWS])
    texts = [sheet.name or "", *(row.text for row in rows if not is_company(row.cells[0]))]
    return " ".join(dict.fromkeys(texts)).strip()


def other_commodity(sheet: Sheet) -> str | None:
    """Return what the sheet prices, such as "water", or None if that is gas or cannot be told.

    It is told by the title, the units of the prices, or the heading that the sheet falls under.
    """
    text = "\n".join(row.text for row in sheet.rows)
    titled = commodities_in(title_of_sheet(sheet))
    if "gas" in titled:
        return None
    if sheet.has_prices and (by_units := _other_by_units(text)):
        return by_units
    if _GAS_ONLY.search(text):
        return None
    if titled:
        return titled[0] if _is_named_as_often_as_gas(titled[0], text) else None
    if sheet.commodity in (None, "gas") or _names_gas_company(sheet):
        return None
    # A heading far above is no evidence, unless the sheet itself speaks of that commodity.
    is_named = any(name == sheet.commodity and pattern.search(text) for name, pattern in (*COMMODITIES, *OTHER_UNITS))
    return sheet.commodity if is_named else None


def _other_by_units(text: str) -> str | None:
    """Return the commodity whose units the text names more often than those of gas, or None."""
    mentions, commodity = max((len(pattern.findall(text)), name) for name, pattern in OTHER_UNITS)
    return commodity if mentions > len(GAS_UNIT.findall(text)) else None


def _is_named_as_often_as_gas(commodity: str, text: str) -> bool:
    mentions = {name: len(pattern.findall(text)) for name, pattern in COMMODITIES}
    return mentions[commodity] >= mentions["gas"]


def _names_gas_company(sheet: Sheet) -> bool:
    return any(is_company(row.text) and "gas" in commodities_in(row.text) for row in sheet.rows[:_TITLE_ROWS])


def policy_section(sheet: Sheet) -> Section | None:
    """Return the section for a sheet of rules, whose amounts stay in its wording, or None if it may hold rates."""
    title = f"{sheet.code or ''} {title_of_sheet(sheet)}"
    if _has_base_rows(sheet):
        return None
    if section := next((section for section, pattern in POLICIES if pattern.search(title)), None):
        return section
    if sheet.code or FEE_LIST.search(title):
        return None
    return "quality_of_service" if RULES.search(title) or not _may_hold_rates(sheet, title) else None


def _may_hold_rates(sheet: Sheet, title: str) -> bool:
    if RIDER.search(title) or named_role(title):
        return True
    amounts = amounts_of_sheet(sheet)
    has_table = any(map(has_figure, sheet.rows)) and any(not amount.signed or amount.unit for amount in amounts)
    return has_table or (bool(amounts) and not sheet.name) or (bool(classes_in(title)) and bool(amounts))


def amounts_of_sheet(sheet: Sheet) -> list[Amount]:
    return find_amounts("\n".join(row.text for row in sheet.rows))


def _has_base_rows(sheet: Sheet) -> bool:
    """Return whether a row is labelled as a base rate.

    A title can mislead, and such a table must never be lost for it.
    """
    for row in sheet.rows:
        amounts = find_amounts(row.text) if len(row.text) < 100 else []
        match = find_label(row.text[: amounts[0].start].replace("\t", " "), amounts[0].unit) if amounts else None
        if match and match.label.meaning in ("customer_charge", "volumetric") and (has_figure(row) or match.start < 3):
            return True
    return False
