"""A filing, and the files that accompany it: utility, gas cost and wording."""

from datetime import date
from decimal import Decimal
from typing import Literal

from .charges import Schedule, ServiceCharge
from .record import Area, Cited, FilingId, Record, Section, Source, TariffNumber, Text
from .units import UsageUnit

BOOK = "book"


class Utility(Record, frozen=True):
    name: Text
    former_names: tuple[Text, ...] = ()
    company_id: Text | None = None


class Policy(Cited, frozen=True):
    """An entry of a section that holds no rates, such as a curtailment plan. Its text is in the wording."""

    section: Section
    id: Text


class NonRate(Cited, frozen=True):
    """An amount that is recognised as no rate, so that none is dropped unseen."""

    amount: Decimal
    reason: Literal["restated", "cap", "threshold", "example", "share", "assessment", "rounding", "other"]
    schedule: Text | None = None


class Unresolved(Cited, frozen=True):
    """An amount that the importer could not place. A person places it, or sets `settled`."""

    amount: Text
    section: Section = "rate_schedules"
    schedule: Text | None = None
    reason: Text | None = None
    settled: Literal["illegible", "no_rate"] | None = None
    note: Text | None = None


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


class Filing(Record, frozen=True):
    """The figures of one tariff as filed on one occasion."""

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

    @property
    def series(self) -> str:
        """The tariff number, or `book` without one. It names the gas cost file."""
        return self.tariff or BOOK

    @property
    def order(self) -> tuple[date, date, str]:
        """Effective, then received. The ID only makes sorting repeatable."""
        return self.effective or date.min, self.received or date.min, self.id


def filing_id(tariff: str | None, effective: date | None, received: date | None, source: Source) -> str:
    return f"{tariff or BOOK}_{effective or 'undated'}_{received or source.sha256[:8]}"


class GasCostRow(Cited, frozen=True):
    effective: date
    amount: Decimal
    unit: UsageUnit


class Customer(Record, frozen=True):
    """An RRC customer number: the group of meters that a gas cost applies to."""

    number: Text | None = None
    name: Text | None = None
    area: Area | None = None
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
