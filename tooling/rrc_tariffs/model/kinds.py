"""This module lists the kinds of charge, with all that depends on a charge's kind alone."""

from typing import Literal, NamedTuple

Kind = Literal[
    "customer_charge",
    "volumetric",
    "minimum_bill",
    "rate_case_surcharge",
    "rate_relief",
    "pipeline_safety_fee",
    "franchise_fee",
    "late_fee",
    "other",
]


class KindOfCharge(NamedTuple):
    """How one kind of charge is named and billed.

    `base_rate` names the base rate that it provides, and is None for a surcharge. With `yearly_per_bill`, a price
    "per bill" is paid on one bill a year. One that is not `billed` is recorded and compared, and is on no bill.
    """

    label: str
    base_rate: Literal["customer charge", "volumetric rate"] | None = None
    yearly_per_bill: bool = False
    billed: bool = True


# In the order in which charges are listed.
KINDS: dict[Kind, KindOfCharge] = {
    "customer_charge": KindOfCharge("Customer charge", "customer charge"),
    "volumetric": KindOfCharge("Volumetric rate", "volumetric rate"),
    "minimum_bill": KindOfCharge("Minimum bill", "customer charge"),
    "rate_case_surcharge": KindOfCharge("Rate case surcharge"),
    "rate_relief": KindOfCharge("Rate relief"),
    "other": KindOfCharge("Other charge"),
    "franchise_fee": KindOfCharge("Franchise fee"),
    "pipeline_safety_fee": KindOfCharge("Pipeline safety fee", yearly_per_bill=True),
    "late_fee": KindOfCharge("Late fee", billed=False),
}
KIND_ORDER = {kind: position for position, kind in enumerate(KINDS)}
BASE_KINDS = tuple(kind for kind, facts in KINDS.items() if facts.base_rate)
FIXED_KINDS = tuple(kind for kind, facts in KINDS.items() if facts.base_rate == "customer charge")
BASE_RATES = tuple(dict.fromkeys(facts.base_rate for facts in KINDS.values() if facts.base_rate))
