"""What each amount of a schedule is, judged from its own words. Whatever is not plainly a price is left unplaced."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from ..model import Block, Role, Unit
from ..model.units import is_usage_unit
from . import phrases
from .clauses import Clause, clauses
from .flow import Flow
from .labels import Match, find_label, names_usage, unit_in
from .ledger import ILLEGIBLE
from .phrases import Meaning, NonRateReason
from .qualifiers import SEASON_NAME, Narrowing, Span, is_band, narrowing_in, seasons_in, span_in

UNLABELLED = "no known label stands beside it"
_COLLECTED: dict[Role, Meaning] = {
    "rate_case": "rate_case_surcharge",
    "rate_relief": "rate_relief",
    "pipeline_safety": "pipeline_safety_fee",
    "surcharges": "surcharge",
    "other": "surcharge",
}
_BASE_RATES = ("customer_charge", "volumetric", "minimum_bill", "base_charge", "total")
_BARE = re.compile(r"(?:\W|\band\b|\bplus\b|\b\w\b|\b\d\d\b){0,12}")
_PRICE_WORD = re.compile(r"\b(?:surcharge|charged?|fee|rate|credit|factor|as follows|billed|customers pay)s?\b", re.I)
_SHORT_LABEL = 9
_SMALLEST_CAP = 100
_CENT = Decimal("0.01")


@dataclass(eq=False)
class Reading:
    """An amount is a price if it has a `meaning` and neither a `no_rate` reason nor a `doubt`."""

    clause: Clause
    value: Decimal = Decimal(0)
    meaning: Meaning | None = None
    unit: Unit | None = None
    name: str | None = None
    narrowing: Narrowing = field(default_factory=Narrowing)
    span: Span | None = None
    block: Block | None = None
    no_rate: NonRateReason | None = None
    doubt: str | None = None
    parts: list["Reading"] = field(default_factory=list)
    is_part: bool = False
    derived: bool = False

    @property
    def is_price(self) -> bool:
        return self.meaning is not None and not (self.no_rate or self.doubt or self.is_part)

    @property
    def words(self) -> str:
        return f"{self.clause.lead} {self.clause.tail} {self.clause.column}"


def read_amounts(flow: Flow, role: Role) -> list[Reading]:
    if not flow.amounts:
        return []
    only_monthly = role == "rate_case" and bool(phrases.MONTHLY.search(flow.flat)) and not names_usage(flow.flat)
    reader = _Reader(role, seasons_in(flow.flat), flow.flat[:200], only_monthly)
    readings = [reader.read(clause) for clause in clauses(flow)]
    _doubt_shifted_labels(readings)
    return readings


def _doubt_shifted_labels(readings: list[Reading]) -> None:
    """Where a list prints each value before its label, every label seems to belong to the value after it."""
    shifted = False
    for before, reading in pairwise(readings):
        clause = reading.clause
        shifted = shifted or (before.doubt == UNLABELLED and _BARE.fullmatch(before.clause.lead) is not None)
        label = " ".join([*clause.above, clause.lead])
        beside_own_label = clause.opens_line and not _BARE.fullmatch(clause.lead)
        suits_before = is_usage_unit(before.clause.amount.unit) == is_usage_unit(reading.unit)
        shifted = shifted and suits_before and not beside_own_label and len(label.split()) <= 4
        if shifted and reading.meaning:
            reading.doubt = "its label may belong to the amount before it"


def _is_flat_first_block(clause: Clause) -> bool:
    """`First 2 Mcf or less $14.50` is one price for all of those units."""
    span = span_in(clause.lead)
    flat = phrases.FLAT_BLOCK.search(f"{clause.lead[-60:]} {clause.tail} {clause.after[:10]}")
    is_first = span is not None and span.form == "up_to" and not is_band(clause.lead, span)
    return is_first and bool(flat) and not is_usage_unit(clause.amount.unit or unit_in(clause.column))


@dataclass
class _Reader:
    role: Role
    seasons: dict[str, tuple[int, ...]]
    title: str
    only_monthly: bool
    # What the amounts so far stood under: a label that a list may share, and any heading that makes them no rates.
    last: Match | None = None
    last_was_fixed: bool = False
    heading: str = ""
    in_example: bool = False
    in_history: bool = False
    itemised: Meaning | None = None
    priced: set[Meaning | None] = field(default_factory=set)

    def read(self, clause: Clause) -> Reading:
        self._note_headings(clause)
        reading = Reading(clause)
        if clause.amount.value is None:
            reading.doubt = ILLEGIBLE
        else:
            reading.value = clause.amount.value
        lead = clause.lead[-120:]
        reason = next((reason for reason, pattern in phrases.NON_RATES if pattern.search(lead)), None)
        if reason == "cap" and (clause.amount.unit or reading.value < _SMALLEST_CAP):
            reason = None
        # Unless the price that it itemises came before, the sentence may be its only statement.
        reason = reason or ("share" if self.itemised and self.itemised in self.priced else None)
        if not reading.doubt and reason:
            reading.no_rate = reason
            return reading
        self._label(reading)
        if self.in_example and clause.amount.value is not None:
            # A labelled rate under an example's heading may be the real one, so it is not passed over in silence.
            if reading.meaning and not phrases.EXAMPLE.search(clause.lead):
                reading.doubt = "it may belong to a worked example"
            else:
                return Reading(clause, clause.amount.value, no_rate="example")
        if self.in_history or phrases.NOT_IN_FORCE.search(lead) or re.match(r" to $", clause.after):
            reading.doubt = reading.doubt or "it may be an earlier or proposed rate"
        hedged = phrases.MAXIMUM.search(lead) or phrases.HEDGES.search(f"{lead}$ {clause.after}")
        if hedged and reading.meaning != "fee":
            reading.doubt = reading.doubt or "it is a limit or an alternative, not a fixed price"
        if phrases.SPOILS.match(clause.after):
            reading.doubt = reading.doubt or "the format has no place for a price on this basis"
        if self.itemised:
            reading.doubt = reading.doubt or "it may be only a part of a price"
        reading.doubt = clause.lost or reading.doubt
        if reading.is_price:
            self.priced.add(reading.meaning)
        return reading

    def _note_headings(self, clause: Clause) -> None:
        if clause.above:
            self.heading = " ".join(clause.above[-2:])[-300:].replace("\t", " ")
            near = clause.above[-1] if len(clause.above[-1]) < 160 or clause.above[-1].endswith(":") else ""
            self.in_example = bool(phrases.EXAMPLE.search(near))
            self.in_history = len(near) < 60 and bool(phrases.NOT_IN_FORCE.search(near))
        elif clause.opens_line and len(clause.lead.split()) > _SHORT_LABEL:
            self.in_example = self.in_history = False
        self.in_example = self.in_example or bool(phrases.EXAMPLE.search(clause.lead))
        if whole := phrases.ITEMISES.search(clause.lead):
            self.itemised = "customer_charge" if whole[1].lower() == "customer" else "volumetric"
        elif clause.opens_sentence:
            self.itemised = None

    def _label(self, reading: Reading) -> None:
        clause = reading.clause
        unit = clause.amount.unit or unit_in(clause.column)
        match = self._match(clause, unit)
        self.last = match
        meaning = self._meaning(match, clause, unit)
        self.last_was_fixed = meaning in ("customer_charge", "minimum_bill")
        if meaning is None or meaning == "unplaced":
            reading.doubt = reading.doubt or (UNLABELLED if meaning is None else "it is no rate that the format holds")
            reading.unit = unit
            return
        if meaning == "volumetric" and _is_flat_first_block(clause):
            meaning, match, unit = "minimum_bill", None, "month"
        reading.meaning = meaning
        # A rider of one purpose lends its own name to its prices, however each row words them.
        named = meaning == "fee" or self.role in ("base", "surcharges")
        reading.name = match.name if match and match.label.meaning == meaning and named else None
        reading.unit = unit = self._unit(meaning, match, clause, unit)
        usage = is_usage_unit(unit)
        reading.narrowing = narrowing_in(reading.words, self.seasons, ranges_are_tiers=not usage)
        span = span_in(clause.column) or span_in(clause.lead) or span_in(clause.tail)
        if usage and span and not is_band(reading.words, span):
            reading.span = span
        elif span and meaning == "minimum_bill" and not is_band(reading.words, span):
            reading.narrowing.pop("tier", None)
        if meaning == "minimum_bill":
            covered = span or span_in(clause.after[:80])
            reading.span = covered if covered and covered.form == "up_to" and "tier" not in reading.narrowing else None
        reading.doubt = reading.doubt or self._doubt(reading) or self._sign(reading)

    def _match(self, clause: Clause, unit: Unit | None) -> Match | None:
        note = clause.tail.strip(" ()") if clause.tail.endswith(")") else ""
        named_after = re.match(r" (?:[\w-]{2,15} ){0,3}?(?:surcharge|charge|fee|credit|minimum)\b", clause.after)
        in_prose = named_after and re.search(r"\b(?:an?|the|cents?|dollars?) $", clause.lead, re.I)
        texts = [note, named_after[0] if named_after and in_prose else "", clause.column, clause.lead]
        # A column says only "per Ccf" or the like where the row has the fuller label.
        if clause.column and (row_label := find_label(clause.lead, unit)) and row_label.label.meaning != "volumetric":
            return row_label
        for text in (*texts, clause.tail.strip()):
            if text and (match := find_label(text, unit)):
                trails_sum = match.label.meaning == "unplaced" and " plus " in clause.lead[-80:]
                return (find_label(clause.tail.strip(), unit) if trails_sum else None) or match
        return self._shared_label(clause, unit)

    def _shared_label(self, clause: Clause, unit: Unit | None) -> Match | None:
        """An item of a list takes the label of the line above it, or of the item before it."""
        bare = _BARE.fullmatch(clause.lead) is not None
        narrowed = narrowing_in(f"{clause.lead} {clause.tail}", self.seasons, ranges_are_tiers=True)
        if not bare and not (narrowed and len(clause.lead.split()) <= _SHORT_LABEL):
            return None
        if clause.above and (match := find_label(clause.above[-1].replace("\t", " ") + " ", unit)):
            ends_in_label = len(match.scope) - match.end < 45
            return match if ends_in_label or clause.above[-1].endswith(":") else None
        if self.last and narrowed and not clause.above:
            return find_label(self.last.scope, unit)
        return None

    def _meaning(self, match: Match | None, clause: Clause, unit: Unit | None) -> Meaning | None:
        meaning = match.label.meaning if match else None
        is_row = len(clause.lead.split()) <= _SHORT_LABEL
        if self.role == "base":
            narrowed = is_row and narrowing_in(clause.lead, self.seasons, ranges_are_tiers=True)
            adds = clause.lead.endswith(" plus ") and not clause.above and self.last_was_fixed
            unnamed = adds or _BARE.fullmatch(clause.lead) or (narrowed and not _PRICE_WORD.search(clause.lead))
            is_margin = phrases.OVER_GAS_COST.search(f"{clause.lead[-40:]}${clause.after[:60]}")
            if is_usage_unit(unit) and is_margin and meaning in (None, "unplaced"):
                return "volumetric"
            return meaning or ("volumetric" if is_usage_unit(unit) and unnamed else None)
        if meaning not in (None, "surcharge", *_BASE_RATES):
            return None if meaning == "interim_adjustment" else meaning
        collected = _COLLECTED.get(self.role)
        if collected == "surcharge" and meaning in ("minimum_bill", "base_charge", "total", "customer_charge"):
            return None
        is_row = is_row and not re.search(r"\b(?:is|are|be|of|to) $", clause.lead)
        priced = meaning or is_row or _PRICE_WORD.search(f"{clause.lead} {clause.after}")
        opens_with_price = clause.lead == "A charge of " and unit is not None
        interrupted = not opens_with_price and phrases.INTERRUPTS.search(clause.lead[-12:].replace("fee", ""))
        return collected if priced and not interrupted else None

    def _unit(self, meaning: Meaning, match: Match | None, clause: Clause, unit: Unit | None) -> Unit | None:
        per = match.label.per if match and match.label.meaning == meaning else "any"
        usage = {"time": False, "usage": True, "any": None}[per]
        scope = match.scope if match else clause.lead[-120:]
        unit = unit or unit_in(scope, usage=usage)
        if unit is None and meaning in ("total", "interim_adjustment"):
            unit = unit_in(scope, usage=True)
        if unit is None and meaning not in ("total", "interim_adjustment", "late_fee") and per != "time":
            unit = unit_in(f"{clause.column} {self.heading}", usage=usage) if len(clause.lead) < 80 else None
        if unit is None and (per == "time" or meaning in ("total", "interim_adjustment")):
            unit = match.label.unit or "month" if match else None
        if unit is None and self.only_monthly and len(clause.lead.rpartition(":")[2].split()) <= 5:
            unit = "month"
        if meaning == "pipeline_safety_fee":
            return unit or (None if re.search(r"per (?:service )?line|total", clause.after + scope) else "year")
        # A charge on each bill is a monthly one; `bill` is kept for those that fall on some bills only.
        return "month" if unit == "bill" and meaning != "late_fee" else unit

    def _doubt(self, reading: Reading) -> str | None:
        if reading.meaning == "fee":
            return None
        if reading.unit is None:
            return "no unit is printed with it"
        if not is_usage_unit(reading.unit) and not reading.clause.amount.unit and reading.value % _CENT:
            return "it is finer than a cent, so its unit may have been lost"
        assumed_monthly = (
            reading.unit == "month" and not reading.clause.amount.unit and not reading.narrowing.get("tier")
        )
        yearly = reading.unit == "year" or (assumed_monthly and phrases.YEARLY.search(reading.clause.lead[-40:]))
        if reading.meaning in _BASE_RATES and yearly:
            return "a yearly base rate is unusual"
        if reading.value > (100 if reading.unit == "year" else 1000 if is_usage_unit(reading.unit) else 100_000):
            return "it is too large to be one customer's price"
        if SEASON_NAME.search(reading.words) and "months" not in reading.narrowing and self.role == "base":
            return "the months of its season are not stated"
        return None

    def _sign(self, reading: Reading) -> str | None:
        """Make a credit negative. Brackets alone may only repeat an amount that is spelled out."""
        clause = reading.clause
        is_base_rate = reading.meaning in (*_BASE_RATES, "late_fee", "fee")
        words = f"{clause.lead[-100:]} {clause.column} {clause.after[:8] if clause.after[1:2].islower() else ''}"
        either_way = re.search(r"charge\W{1,3}(?:or\W{1,2})?(?:credit|refund)|(?:credit|refund)\W{1,3}or", words, re.I)
        credit = bool(phrases.CREDIT.search(words)) and not is_base_rate and not either_way
        if clause.amount.bracketed and not phrases.NUMBER_IN_WORDS.search(clause.lead):
            in_row = clause.in_cell or len(clause.lead.split()) <= _SHORT_LABEL
            if is_base_rate or not (credit or either_way or in_row):
                return "its brackets may or may not mark a credit"
            credit = True
        elif not credit and self.role != "base" and reading.value > 0 and phrases.CREDIT.search(self.title[:80]):
            return None if either_way or "charge" in words.lower() else "it may be a credit or a charge"
        if credit and reading.value > 0:
            reading.value = -reading.value
        return "a base rate below zero is unusual" if is_base_rate and reading.value < 0 else None
