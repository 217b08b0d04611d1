"""This module defines the files of a utility's folder: its filings, its own details, its gas costs and its wording."""

from datetime import date
from decimal import Decimal
from typing import Literal

from .basics import Address, Area, Check, Cited, CustomerClass, FilingId, Record, Section, Source, TariffNumber, Text
from .charges import Schedule, ServiceCharge, Suggestion
from .units import UsageUnit

BOOK = "book"
_MOST_NAMED_SHEETS = 4
NonRateReason = Literal[
    "restated",
    "cap",
    "threshold",
    "example",
    "share",
    "assessment",
    "rounding",
    "earlier",
    "difference",
    "with_tax",
    "gross",
    "sum",
    "other",
]


class Watch(Record, frozen=True):
    """An address to look at for new filings: a document, or a page whose `links` to documents match a pattern."""

    url: Address
    links: Text | None = None


class Utility(Record, frozen=True):
    """`sold_to` holds the folders of the utilities whose filings say that they took over towns of this one."""

    name: Text
    former_names: tuple[Text, ...] = ()
    company_id: Text | None = None
    watch: tuple[Watch, ...] = ()
    sold_to: tuple[Text, ...] = ()


class Policy(Cited, frozen=True):
    """An entry of a section that holds no rates, such as a curtailment plan. Its text is in the wording."""

    section: Section
    id: Text


class NonRate(Cited, frozen=True):
    """An amount that is recognised as no rate, so that none is dropped unseen."""

    amount: Decimal
    reason: NonRateReason
    schedule: Text | None = None
    read_by: Text | None = None


class Unresolved(Cited, frozen=True):
    """An amount that the importer could not place. `reason` says what its `suggestion` lacks."""

    amount: Text
    section: Section = "rate_schedules"
    schedule: Text | None = None
    reason: Text | None = None
    suggestion: Suggestion | None = None
    settled: Literal["illegible", "no_rate", "rate"] | None = None
    note: Text | None = None
    checked: Check | None = None
    read_by: Text | None = None

    @property
    def may_be_missing_rate(self) -> bool:
        """Return whether the amount may be a rate that the record lacks.

        An illegible amount is settled, but what it priced is still not known.
        """
        return self.settled in (None, "illegible")


class Note(Record, frozen=True):
    """A remark in the archive's own words. One with `against` tells how this filing differs from that one."""

    text: Text
    written_by: Literal["model", "person"] = "person"
    schedule: Text | None = None
    against: FilingId | None = None


class Correction(Record, frozen=True):
    """Why a recorded figure was altered."""

    reason: Text
    made: date | None = None


class Waiver(Record, frozen=True):
    """A finding of `tariffs check` that is really so."""

    rule: Text
    reason: Text


class Withdrawal(Record, frozen=True):
    """The filing stops counting from `since`; without a date it never counted."""

    reason: Text
    since: date | None = None


class ServedArea(Record, frozen=True):
    """The cities that a tariff serves inside their limits, or outside them, or in both areas if `area` is None."""

    territory: tuple[Text, ...]
    area: Area | None = None


class Takeover(Record, frozen=True):
    """Towns that pass to this utility on the filing's effective date. With no `territory`, all of the seller's do.

    `utility` is the seller's folder in the archive.
    """

    utility: Text
    territory: tuple[Text, ...] = ()


class Filing(Record, frozen=True):
    """The figures of one tariff as filed on one occasion.

    A filing of `sheets` replaces only the schedules that it holds. A `proposed` one is in force on no date.
    """

    id: FilingId
    tariff: TariffNumber | None = None
    code: Text | None = None
    description: Text | None = None
    status: Literal["active", "inactive"] | None = None
    effective: date | None = None
    received: date | None = None
    amended: date | None = None
    original_contract: date | None = None
    inactive: date | None = None
    withdrawn: Withdrawal | None = None
    new: bool | None = None
    operator: Text | None = None
    dockets: tuple[Text, ...] = ()
    ordinance: Text | None = None
    service_types: tuple[Text, ...] = ()
    supersedes: tuple[FilingId, ...] = ()
    sources: tuple[Source, ...] = ()
    sections: tuple[Section, ...] = ()
    schedules: tuple[Schedule, ...] = ()
    service_charges: tuple[ServiceCharge, ...] = ()
    policies: tuple[Policy, ...] = ()
    non_rates: tuple[NonRate, ...] = ()
    unresolved: tuple[Unresolved, ...] = ()
    notes: tuple[Note, ...] = ()
    corrections: tuple[Correction, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    # New fields go last, since callers may give the others by position.
    extent: Literal["whole", "sheets"] = "whole"
    proposed: bool = False
    gas_consumed: bool | None = None
    bills_rendered: bool | None = None
    former_name: Text | None = None
    adopts: tuple[FilingId, ...] = ()
    serves: tuple[ServedArea, ...] = ()
    takes_over: tuple[Takeover, ...] = ()

    @property
    def series(self) -> str:
        """Return the tariff number, or `book` without one. It names the gas cost file."""
        return self.tariff or BOOK

    @property
    def title(self) -> str:
        """Return what to call the filing: its tariff number, or else the IDs of a few sheets, or else `book`."""
        names = list(dict.fromkeys(schedule.id for schedule in self.schedules))
        is_few_sheets = self.extent == "sheets" and 0 < len(names) <= _MOST_NAMED_SHEETS
        return ", ".join(names) if is_few_sheets and not self.tariff else self.series

    @property
    def order(self) -> tuple[date, date, str]:
        """Return the key by which filings sort: effective date, then received date.

        The ID only makes that repeatable.
        """
        return self.effective or date.min, self.received or date.min, self.id


def filing_id(tariff: str | None, effective: date | None, received: date | None, source: Source) -> str:
    """Return a new filing's ID. The start of its document's hash stands in for a missing received date."""
    return f"{tariff or BOOK}_{effective or 'undated'}_{received or source.sha256[:8]}"


class GasCostRow(Cited, frozen=True):
    effective: date
    amount: Decimal
    unit: UsageUnit
    checked: Check | None = None


class Customer(Record, frozen=True):
    """An RRC customer number: the group of meters that a gas cost applies to."""

    number: Text | None = None
    name: Text | None = None
    area: Area | None = None
    classes: tuple[CustomerClass, ...] = ()
    territory: tuple[Text, ...] = ()
    divisions: tuple[Text, ...] = ()
    applies_to: tuple[Text, ...] = ()
    confidential: bool = False
    rows: tuple[GasCostRow, ...] = ()


class GasCost(Record, frozen=True):
    """A tariff's purchased gas adjustments. They grow monthly with no new filing."""

    tariff: TariffNumber
    sources: tuple[Source, ...] = ()
    customers: tuple[Customer, ...] = ()
    corrections: tuple[Correction, ...] = ()
    waivers: tuple[Waiver, ...] = ()


class Passage(Cited, frozen=True):
    """The text of one schedule, policy or service charge, a paragraph to a line.

    `damaged` says that the importer saw garbled, repeated or cut-off text in it.
    """

    section: Section
    id: Text
    damaged: bool = False
    text: str = ""


class Wording(Record, frozen=True):
    id: FilingId
    sources: tuple[Source, ...] = ()
    passages: tuple[Passage, ...] = ()
