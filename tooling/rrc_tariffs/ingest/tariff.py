"""Gathers one tariff's figures and wording, section by section."""

from collections import Counter
from typing import get_args

from msgspec.structs import replace

from ..model import CustomerClass, Filing, Passage, Policy, Schedule, Section, ServiceCharge
from . import phrases
from .entries import Entry, unique
from .fees import Record, list_records, name_in
from .flow import Flow
from .ledger import Ledger
from .lines import Line
from .mending import Vocabulary, mend
from .prices import read_prices
from .schedules import complete_services, read_schedule
from .scope import title_of

_NO_RATES = "amounts in tariffs of this code are left to a person"


class TariffBuilder:
    """With `reads_rates` off, as for a contract under another tariff code, every amount is left unresolved."""

    def __init__(self, vocabulary: Vocabulary, utility: str, *, paged: bool, reads_rates: bool = True) -> None:
        self.vocabulary = vocabulary
        self.utility = utility
        self.reads_rates = reads_rates
        self.ledger = Ledger(paged)
        self.sections: set[Section] = set()
        self.schedules: list[Schedule] = []
        self.service_charges: list[ServiceCharge] = []
        self.policies: list[Policy] = []
        self.passages: list[Passage] = []
        self._schedule_ids: Counter[str] = Counter()
        self._charge_ids: Counter[str] = Counter()
        self._policy_ids: Counter[str] = Counter()

    def flow(self, lines: list[Line]) -> Flow:
        return Flow(mend(lines, self.vocabulary))

    def add_wording(self, section: Section, name: str, place: int, text: str, damaged: bool = False) -> None:
        self.sections.add(section)
        if text:
            self.passages.append(Passage(section, name, damaged, text, **self.ledger.cite(place)))

    def add_schedule(self, entry: Entry, section: Section = "rate_schedules") -> None:
        flow = self.flow(entry.lines)
        if self.reads_rates and _lists_fees(entry.id, flow):
            records = list_records(mend(entry.lines, self.vocabulary))
            if any(record.id for record in records):
                self.add_service_charges(records, entry.id)
                return
        name = unique(entry.id, self._schedule_ids)
        self.add_wording(section, name, entry.place, flow.wording, flow.damaged)
        if not self.reads_rates:
            self.schedules.append(Schedule(name, **self.ledger.cite(entry.place)))
            self.flag_all(flow, _NO_RATES, name, section)
            return
        schedule, fees = read_schedule(name, entry.place, flow, section, self.utility, self.ledger)
        self.schedules.append(schedule)
        self.service_charges += [replace(fee, id=unique(fee.id, self._charge_ids)) for fee in fees]

    def add_policy(self, entry: Entry, section: Section) -> None:
        name, flow = unique(entry.id, self._policy_ids), self.flow(entry.lines)
        self.policies.append(Policy(section, name, **self.ledger.cite(entry.place)))
        self.add_wording(section, name, entry.place, flow.wording, flow.damaged)

    def add_service_charges(self, records: list[Record], list_name: str = "Service charges") -> None:
        for record in records:
            name, flow = unique(record.id or record.number or list_name, self._charge_ids), self.flow(record.lines)
            self.add_wording("service_charges", name, record.place, flow.wording, flow.damaged)
            if not (record.id or record.number):
                self.flag_all(flow, "it belongs to no service charge that can be told", None, "service_charges")
                continue
            if not self.reads_rates:
                self.flag_all(flow, _NO_RATES, name, "service_charges")
            prices = read_prices(flow, name, self.ledger, leading=record.leading) if self.reads_rates else ()
            cited = self.ledger.cite(record.place)
            self.service_charges.append(ServiceCharge(name, record.number, name_in(flow.text, name), prices, **cited))

    def flag_all(self, flow: Flow, reason: str, schedule: str | None, section: Section) -> None:
        for amount in flow.amounts:
            self.ledger.flag(amount.digits, flow.place_of(amount), reason, schedule, section)

    def fill(self, filing: Filing, classes: tuple[CustomerClass, ...] = ()) -> Filing:
        """The filing's header, with everything gathered. `classes` are for base schedules that name none."""
        text = " ".join(passage.text for passage in self.passages if passage.section == "rate_schedules")
        return replace(
            filing,
            sections=tuple(section for section in get_args(Section) if section in self.sections),
            schedules=complete_services(self.schedules, classes, text, self.utility),
            service_charges=tuple(self.service_charges),
            policies=tuple(self.policies),
            non_rates=tuple(sorted(self.ledger.non_rates, key=lambda item: (item.line or item.page, item.amount))),
            unresolved=tuple(self.ledger.unresolved),
        )


def _lists_fees(name: str, flow: Flow) -> bool:
    named = phrases.FEE_LIST.search(name) or phrases.FEE_LIST.search(title_of(flow))
    return (
        bool(named) and bool(flow.amounts) and sum(bool(amount.unit) for amount in flow.amounts) * 4 < len(flow.amounts)
    )
