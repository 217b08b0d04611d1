"""Decides the kind of charge that a statement is, from its label and the sort of schedule that it stands in.

The label alone does not settle it. "All Ccf" is the volumetric rate in a base schedule, and in a rate case rider it is
the surcharge.
"""

import re
from typing import NamedTuple

from ....model import Role, Unit
from ....model.units import is_usage_unit
from ...vocabulary.headings import SECTION
from ...vocabulary.labels import (
    BASE_MEANINGS,
    BILLS_IT,
    COMPONENT,
    EACH_BILL,
    FLAT_BLOCK,
    FOR_SOME,
    INTERRUPTS,
    LOWERS_BILL,
    OVER_GAS_COST,
    PAYS,
    PLUS_USAGE_PRICE,
    PRICE_WORD,
    Meaning,
)
from ...vocabulary.units import NAMED_UNIT, PAYER
from ..phrases.qualifiers import is_tier_range, range_in
from ..statements.statement import CLAUSE, Statement
from .label_search import BARE
from .surroundings import Surroundings

_COLLECTED: dict[Role, Meaning] = {
    "rate_case": "rate_case_surcharge",
    "rate_relief": "rate_relief",
    "pipeline_safety": "pipeline_safety_fee",
    "surcharges": "surcharge",
    "other": "surcharge",
}
_NAMES_A_PRICE = re.compile(r"(?i)\b(?:charge|fee|tax|factor|adjustment)\b")
_PLAIN_CHARGE = re.compile(r"A charge of |(?:Each|Every) (?:\w{4,12} ){0,2}bill (?:will |shall )?\w{4,8} a charge of ")
_CUSTOMER_CHARGES = re.compile(r"(?i)customer\s(?:\w{1,12}\s){0,8}charge")
_ONLY_ADDS = re.compile(r"(?: per (?:meter|customer))?,? (?:plus|and) ")
_PER_PAYER = re.compile(rf" per {PAYER}")
_MARGIN_REACH = 160
_NEXT_WORD = 10
_LAST_WORD = 12


class Clues(NamedTuple):
    """What is known of a statement when its kind is decided.

    `labelled` is its label's meaning. `narrowed` says that its row heading only tells who pays, and `adds` that it
    follows a fixed charge and "plus". `is_brief` is said of its schedule. `is_addition` says that a rider's monthly
    charge is its own, and no base rate.
    """

    labelled: Meaning | None
    unit: Unit | None
    narrowed: bool
    adds: bool
    is_brief: bool
    is_addition: bool


def kind_in_base(statement: Statement, clues: Clues, around: Surroundings) -> Meaning | None:
    """Return what an amount in a base schedule is, or None if nothing tells."""
    if _is_margin(statement, clues):
        return "volumetric"
    if _is_component(statement) and clues.labelled not in ("total", "interim_adjustment", "gas_cost"):
        return "unplaced"
    if _opens_plain_rate(statement, clues):
        return "customer_charge"
    if _is_plain_first_block(statement, clues):
        return "minimum_bill"
    if clues.labelled:
        return "minimum_bill" if _is_flat_first_block(statement, clues.labelled) else clues.labelled
    return _kind_by_unit(statement, clues, around) if _is_unnamed_rate(statement, clues, around) else None


def _opens_plain_rate(statement: Statement, clues: Clues) -> bool:
    """Return whether it is the monthly half of a sentence such as `Homes pay $9 a month plus $2 per Mcf`."""
    rest = PLUS_USAGE_PRICE.search(statement.sentence)
    if rest is None or not statement.runs_on or not _ONLY_ADDS.fullmatch(statement.after):
        return False
    if clues.labelled == "minimum_bill":
        # With every unit billed on top of it, it is no floor.
        return "plus" in statement.after and range_in(statement.sentence) is None
    return clues.labelled is None and clues.unit == "month" and PAYS.search(statement.lead) is not None


def _is_plain_first_block(statement: Statement, clues: Clues) -> bool:
    """Return whether it is a flat price as in `The rate is $9 a month for the first 2 Mcf`."""
    is_monthly = clues.labelled is None and clues.unit == "month" and PAYS.search(statement.lead) is not None
    return is_monthly and statement.tail.startswith(" for the first ") and range_in(statement.tail) is not None


def _kind_by_unit(statement: Statement, clues: Clues, around: Surroundings) -> Meaning | None:
    """Return the base rate that an unlabelled price must be, going by its unit, or None if that does not tell."""
    if is_usage_unit(clues.unit):
        return "volumetric"
    beside_usage = clues.unit == "month" and any(is_usage_unit(other.amount.unit) for other in statement.row)
    in_notice = statement.column_role and _CUSTOMER_CHARGES.search(around.preamble)
    return "customer_charge" if beside_usage or in_notice else None


def _is_margin(statement: Statement, clues: Clues) -> bool:
    """Return whether the amount is charged on top of the cost of gas, as in `the cost of gas plus $2 per Mcf`."""
    around_amount = f"{statement.just_before(_MARGIN_REACH)}${statement.just_after(CLAUSE)}"
    may_be = is_usage_unit(clues.unit) and clues.labelled in (None, "gas_cost", "surcharge")
    return may_be and OVER_GAS_COST.search(around_amount) is not None


def _is_component(statement: Statement) -> bool:
    """Return whether the amount's column is one of several adjustments that add up to the billed rate."""
    return len(statement.row) > 2 and not statement.column_role and COMPONENT.search(statement.column) is not None


def _is_flat_first_block(statement: Statement, labelled: Meaning) -> bool:
    """Return whether the amount is one price for all the first units, as in `First 2 Mcf or less $14.50`."""
    if labelled not in ("volumetric", "customer_charge") or is_usage_unit(statement.amount.unit):
        return False
    usage_range = range_in(statement.lead)
    if usage_range is None or usage_range.form != "up_to" or is_tier_range(statement.lead, usage_range):
        return False
    is_first = labelled == "volumetric" or "first" in statement.lead.lower()
    words = f"{statement.just_before(CLAUSE)} {statement.tail} {statement.just_after(_NEXT_WORD)}"
    return is_first and FLAT_BLOCK.search(words) is not None


def _is_unnamed_rate(statement: Statement, clues: Clues, around: Surroundings) -> bool:
    """Return whether the price says only who pays it, with nothing above it to make it anything but the rate."""
    if clues.adds or (clues.narrowed and len(statement.row) > 1):
        return True
    if statement.column_role or len({other.amount.unit for other in statement.row}) < len(statement.row):
        return clues.narrowed
    if _names_another_price(around.captions):
        return False
    if clues.narrowed:
        return not PRICE_WORD.search(statement.lead)
    return _is_bare_item(statement)


def _is_bare_item(statement: Statement) -> bool:
    """Return whether the amount is an item of a list or table with no words before it."""
    is_item = statement.opens_line or statement.in_cell or range_in(statement.tail) is not None
    return is_item and BARE.fullmatch(statement.lead) is not None


def _names_another_price(captions: list[str]) -> bool:
    return bool(captions) and _NAMES_A_PRICE.search(captions[-1]) is not None and not SECTION.match(captions[-1])


def kind_in_rider(statement: Statement, clues: Clues, role: Role) -> Meaning | None:
    """Return what an amount in a rider is, or None if nothing tells.

    A rider's prices are whatever it collects, however each row words them.
    """
    labelled, collected = clues.labelled, _COLLECTED.get(role)
    if collected == "surcharge" and labelled in ("customer_charge", "interim_adjustment") and clues.is_addition:
        return collected
    if labelled not in (None, "surcharge", *BASE_MEANINGS):
        return None if labelled == "interim_adjustment" else labelled
    if collected == "surcharge" and labelled in BASE_MEANINGS and labelled != "volumetric":
        return None
    is_passed_on = _PER_PAYER.match(statement.after) or statement.lead.endswith(" charge of ")
    if role == "pipeline_safety" and is_passed_on and BILLS_IT.search(statement.sentence):
        return collected
    return collected if _is_collected(statement, clues) else None


def _is_collected(statement: Statement, clues: Clues) -> bool:
    """Return whether the amount is what the rider puts on bills, and not some other sum that it mentions."""
    if clues.is_brief:
        if _is_billed(statement, clues.unit):
            return True
        if not clues.labelled and _is_other_prose(statement, clues):
            return False
    is_priced = clues.labelled or statement.is_row or PRICE_WORD.search(f"{statement.lead} {statement.after}")
    return bool(is_priced) and not _is_interrupted(statement, clues.unit)


def _is_billed(statement: Statement, unit: Unit | None) -> bool:
    """Return whether the sentence puts the amount on bills, by the month or by usage, whatever it is called."""
    sentence = statement.sentence
    has_basis = unit or EACH_BILL.search(sentence) or NAMED_UNIT.search(sentence)
    is_another = INTERRUPTS.search(re.sub(r"(?i)fee|credit|tax|charge|by $", "", LOWERS_BILL.sub("", statement.lead)))
    is_change = statement.lead.endswith(" by ") and not LOWERS_BILL.search(sentence)
    return bool(has_basis and BILLS_IT.search(sentence)) and not (is_another or is_change or FOR_SOME.search(sentence))


def _is_other_prose(statement: Statement, clues: Clues) -> bool:
    """Return whether the amount is in a short sentence, and no row, that is about only some customers or about no
    price.
    """
    if statement.in_cell or clues.narrowed or not re.search(r" [a-z]{3,12} $", statement.lead):
        return False
    return FOR_SOME.search(statement.lead) is not None or not PRICE_WORD.search(statement.sentence)


def _is_interrupted(statement: Statement, unit: Unit | None) -> bool:
    """Return whether the last words before the amount, such as "reduced by", show that it is not the price itself."""
    if _PLAIN_CHARGE.fullmatch(statement.lead) and unit is not None:
        return False
    return INTERRUPTS.search(re.sub("fee|credit", "", statement.just_before(_LAST_WORD))) is not None
