"""Gathers one tariff's schedules, policies and service charges into a filing.

`book.py` and `gsd1/reader.py` both add their entries one at a time, and then call `finish`.
"""

import re
from collections import Counter
from datetime import date
from typing import get_args

from msgspec.structs import replace

from ..model import Customer, CustomerClass, Filing, Passage, Policy, Schedule, Section, ServiceCharge
from ..model.scope import united
from .amount_log import AmountLog
from .import_state import ImportState
from .layout.entry import Entry, unique
from .layout.flow import Flow
from .rates.applicability.scope import title_of
from .rates.fees.entries import FeeEntry, list_to_fee_entries, name_in
from .rates.fees.prices import read_prices
from .rates.limits.rider_towns import Towns
from .rates.phrases.amounts import find_amounts, place_of
from .rates.schedules import TariffContext, read_schedule
from .rates.whole_tariff.included_riders import count_riders_once
from .rates.whole_tariff.rider_links import link_riders, without_other_sizes, without_unlinked_copies
from .rates.whole_tariff.services import complete_services
from .vocabulary.headings import FEE_LIST

_NO_RATES = "amounts in tariffs of this code are left to a person"


class TariffBuilder:
    """The parts of one tariff that have been read so far.

    With `reads_rates` off, as for a contract under another tariff code, every amount is left unresolved.
    """

    def __init__(self, state: ImportState, context: TariffContext, *, reads_rates: bool = True) -> None:
        self.state = state
        self.context = context
        self.reads_rates = reads_rates
        self.log = AmountLog(state.paged)
        self.sections: set[Section] = set()
        self.schedules: list[Schedule] = []
        self.proposed: list[Schedule] = []
        self.service_charges: list[ServiceCharge] = []
        self.gas_cost: list[Customer] = []
        self.policies: list[Policy] = []
        self.passages: list[Passage] = []
        self._copies: dict[str, Schedule] = {}
        self._schedule_ids: Counter[str] = Counter()
        self._charge_ids: Counter[str] = Counter()
        self._policy_ids: Counter[str] = Counter()

    def add_wording(self, section: Section, name: str, place: int, text: str, damaged: bool = False) -> None:
        """Note that the tariff has this section, and keep the text unless it is empty."""
        self.sections.add(section)
        if text:
            self.passages.append(Passage(section, name, damaged, text, **self.log.cite(place)))

    def add_schedule(self, entry: Entry, section: Section = "rate_schedules", effective: date | None = None) -> None:
        """Read the entry as a schedule, or as service charges if it turns out to be a list of fees."""
        flow = self.state.flow(entry.lines)
        if self.reads_rates and _lists_fees(entry.id, flow):
            fees = list_to_fee_entries(flow.rows)
            if any(fee.id for fee in fees):
                self.add_service_charges(fees, entry.id)
                return
        name = unique(entry.id, self._schedule_ids)
        self.add_wording(section, name, entry.place, flow.wording, flow.damaged)
        if not self.reads_rates:
            self.schedules.append(Schedule(name, **self.log.cite(entry.place)))
            self.leave_unresolved(flow, _NO_RATES, name, section)
            return
        effective = effective or self.context.effective
        context = self.context._replace(
            section=section, effective=effective, towns=self._towns(), classes=self._classes()
        )
        read = read_schedule(name, entry.place, flow, context, self.log)
        self.gas_cost += read.gas_cost
        self.schedules += [self._with_unique_id(schedule, name) for schedule in read.schedules]
        self.schedules += read.copies
        self._copies.update((copy.id, copy) for copy in read.copies)
        self.proposed += read.proposed
        self.service_charges += [
            replace(fee, id=unique(fee.id, self._charge_ids)) for fee in read.fees if not self._has_fee(fee)
        ]

    def _towns(self) -> Towns:
        """Return the towns that the form lists, with those that its base schedules so far have named."""
        listed = self.context.towns
        bases = [schedule for schedule in self.schedules if schedule.role == "base"]
        if not bases or not (listed.names or all(base.territory for base in bases)):
            return listed
        areas = {area for base in bases for area in base.areas or (listed.area,)}
        return Towns(
            united(listed.names, *(base.territory for base in bases)), areas.pop() if len(areas) == 1 else None
        )

    def _classes(self) -> tuple[CustomerClass, ...]:
        """Return the classes that the form lists and those of its base schedules so far, or none if it lists none."""
        listed = self.context.classes
        named = [name for schedule in self.schedules if schedule.role == "base" for name in schedule.classes]
        return tuple(dict.fromkeys((*listed, *named))) if listed else ()

    def _has_fee(self, fee: ServiceCharge) -> bool:
        """Return whether a fee of this name and these amounts was added already, since a book may name it on every
        sheet.
        """
        amounts = [price.amount for price in fee.prices]
        return any(
            known.name == fee.name and [p.amount for p in known.prices] == amounts for known in self.service_charges
        )

    def _with_unique_id(self, schedule: Schedule, entry_id: str) -> Schedule:
        """Return the schedule, numbered if its ID is taken. The entry's own ID is unique already."""
        return schedule if schedule.id == entry_id else replace(schedule, id=unique(schedule.id, self._schedule_ids))

    def add_policy(self, entry: Entry, section: Section) -> None:
        """Add rules of service, which are kept as wording alone."""
        name, flow = unique(entry.id, self._policy_ids), self.state.flow(entry.lines)
        self.policies.append(Policy(section, name, **self.log.cite(entry.place)))
        self.add_wording(section, name, entry.place, flow.wording, flow.damaged)

    def add_service_charges(self, fees: list[FeeEntry], list_name: str = "Service charges") -> None:
        """Read the prices of each fee. Amounts in text that belongs to no fee are left unresolved."""
        for fee in fees:
            name, flow = (
                unique(fee.id or fee.number or list_name, self._charge_ids),
                self.state.flow(fee.lines),
            )
            self.add_wording("service_charges", name, fee.place, flow.wording, flow.damaged)
            if not (fee.id or fee.number):
                self.leave_unresolved(flow, "it belongs to no service charge that can be told", None, "service_charges")
                continue
            if not self.reads_rates:
                self.leave_unresolved(flow, _NO_RATES, name, "service_charges")
            prices = read_prices(flow, name, self.log, leading=fee.leading) if self.reads_rates else ()
            cited = self.log.cite(fee.place)
            self.service_charges.append(ServiceCharge(name, fee.number, name_in(flow.text, name), prices, **cited))

    def leave_unresolved(self, flow: Flow, reason: str, schedule: str | None, section: Section) -> None:
        """Log every amount in the text as unresolved."""
        for amount in find_amounts(flow.text):
            self.log.add_unresolved(amount.digits, place_of(amount, flow), reason, schedule, section)

    def finish(self, filing: Filing, classes: tuple[CustomerClass, ...] = ()) -> Filing:
        """Return the filing with all that was gathered, after the steps that need the whole tariff.

        `filing` brings the header's fields. `classes` are for base schedules that name none.
        """
        text = " ".join(passage.text for passage in self.passages if passage.section == "rate_schedules")
        wording = {passage.id: passage.text for passage in self.passages}
        lists_towns = bool(self.context.towns.names)
        schedules = complete_services(self.schedules, classes, text, self.context.utility, lists_towns=lists_towns)
        schedules = link_riders(schedules, self._copies, wording)
        schedules = without_unlinked_copies(schedules, self._copies, self.log, is_whole=filing.tariff is not None)
        if filing.tariff is not None:
            schedules = without_other_sizes(schedules, self.log)
        schedules = count_riders_once(schedules, wording, self.log)
        return replace(
            filing,
            sections=tuple(section for section in get_args(Section) if section in self.sections),
            schedules=schedules,
            service_charges=tuple(self.service_charges),
            policies=tuple(self.policies),
            non_rates=tuple(sorted(self.log.non_rates, key=lambda item: (item.line or item.page, item.amount))),
            unresolved=self.log.distinct_unresolved,
        )


def _lists_fees(name: str, flow: Flow) -> bool:
    """Return whether the entry is titled as a list of fees, holds no base rate, and has few amounts with a unit."""
    if not (FEE_LIST.search(name) or FEE_LIST.search(title_of(flow))):
        return False
    if re.search(r"(?im)^(?:customer|volumetric) charges?\b.{0,30}\$", flow.text):
        return False
    amounts = find_amounts(flow.text)
    return sum(bool(amount.unit) for amount in amounts) * 4 < len(amounts)
