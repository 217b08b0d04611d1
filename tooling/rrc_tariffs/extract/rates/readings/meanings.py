"""Turns a schedule's statements into readings, by running the other files of this folder on each in turn.

The statements are read in order, since a heading, a label or a unit may carry down from one to the next.
"""

from dataclasses import dataclass, field
from itertools import pairwise

from ....model import NonRateReason, Role, Unit
from ....model.units import is_usage_unit
from ...amount_log import ILLEGIBLE
from ...layout.flow import Flow
from ...vocabulary.labels import (
    ADDED_TO_CHARGE,
    CAPS_A_PRICE,
    CONSERVATION,
    EXAMPLE,
    ITEMISES,
    LOWERS_BILL,
    PROGRAM_BENEFIT,
    Meaning,
)
from ...vocabulary.limits import CHARGE_ON_USAGE, DEMAND_CHARGE, ONE_TIME, PER_OTHER_UNIT
from ...vocabulary.units import MONTHLY, NAMED_UNIT
from ..applicability.scope import title_of
from ..phrases.amounts import is_for_other_commodity
from ..phrases.labels import LabelMatch, unit_in
from ..phrases.limit_types import Limits
from ..phrases.periods import seasons_in, time_in
from ..statements.statement import CLAUSE, Statement
from .credits import give_sign
from .evidence import weigh_evidence
from .kinds import Clues, kind_in_base, kind_in_rider
from .label_search import BARE, LabelSearch, code_of_row
from .non_rates import is_beside_the_rates, non_rate_reason
from .own_limits import read_own_limits, scale_cents
from .reading import UNLABELLED, Reading
from .surroundings import Surroundings
from .unit_search import UnitSearch, unit_of_sentence

_TITLE = 80
_ADDING = (" plus ", " and ", " together with ", " along with ", " as well as ")


def statements_to_readings(statements: list[Statement], flow: Flow, role: Role) -> list[Reading]:
    """Return a reading for each statement, less those that price electricity or water."""
    own = [statement for statement in statements if not is_for_other_commodity(statement.amount, flow.text)]
    if not own:
        return []
    only_monthly = role == "rate_case" and bool(MONTHLY.search(flow.flat)) and not NAMED_UNIT.search(flow.flat)
    reader = _Reader(
        role,
        LabelSearch(seasons_in(flow.flat)),
        _words_on_sign(flow),
        only_monthly,
        flow.is_brief,
        is_added_rider(flow),
        Surroundings(title_of(flow)),
    )
    readings = [reader.read(statement) for statement in own]
    _doubt_shifted_labels(readings)
    _doubt_demand_charges(readings, flow.flat)
    return readings


def _words_on_sign(flow: Flow) -> str:
    """Return the words that may say that a rider gives money back. A conservation program's rebates are its cost."""
    words = flow.flat if flow.is_brief else flow.flat[:_TITLE]
    return PROGRAM_BENEFIT.sub("", words) if CONSERVATION.search(words) else words


def is_added_rider(flow: Flow) -> bool:
    """Return whether a short rider says that its amounts are added to the customer charge, and gives no total."""
    is_rider = flow.is_brief and "rider" in title_of(flow).lower() and "total" not in flow.flat.lower()
    return is_rider and ADDED_TO_CHARGE.search(flow.flat) is not None


def _doubt_demand_charges(readings: list[Reading], text: str) -> None:
    """Doubt a demand charge that stands beside another price on usage, since it is then on capacity.

    Some small utilities call their one price for gas a demand charge, and that is left alone.
    """
    if not CHARGE_ON_USAGE.search(text):
        return
    for reading in readings:
        if reading.meaning == "volumetric" and DEMAND_CHARGE.search(reading.statement.just_before(CLAUSE)):
            reading.cast_doubt("a demand charge may be a price on capacity")


def _doubt_shifted_labels(readings: list[Reading]) -> None:
    """Doubt the readings of a list that prints each value before its label.

    In such a list, every label seems to belong to the value after it.
    """
    shifted = False
    for before, reading in pairwise(readings):
        statement = reading.statement
        shifted = shifted or (before.doubt == UNLABELLED and BARE.fullmatch(before.statement.lead) is not None)
        label = " ".join([*statement.above, statement.lead])
        beside_own_label = statement.opens_line and bool(statement.paragraph.strip())
        suits_before = is_usage_unit(before.statement.amount.unit) == is_usage_unit(reading.unit)
        shifted = shifted and suits_before and not beside_own_label and len(label.split()) <= 4
        if shifted and reading.meaning:
            reading.doubt = "its label may belong to the amount before it"


@dataclass
class _Reader:
    """Reads one schedule's statements in order, and remembers what the earlier ones said."""

    role: Role
    labels: LabelSearch
    words_on_sign: str
    only_monthly: bool
    is_brief: bool
    adds_to_charge: bool
    around: Surroundings
    last: Reading | None = None
    # The price that the current sentence itemises, and the kinds that have been priced so far.
    itemised: Meaning | None = None
    priced: set[Meaning | None] = field(default_factory=set)

    def read(self, statement: Statement) -> Reading:
        """Return the reading of the next statement."""
        self._move_to(statement)
        self.last = self._reading(statement)
        if self.last.is_price:
            self.priced.add(self.last.meaning)
        return self.last

    def _move_to(self, statement: Statement) -> None:
        self.around.move_to(statement)
        self.labels.move_to(statement)
        if whole := ITEMISES.search(statement.lead):
            self.itemised = "customer_charge" if whole[1].lower() == "customer" else "volumetric"
        elif statement.opens_sentence:
            self.itemised = None

    def _reading(self, statement: Statement) -> Reading:
        """Return the statement as a non-rate, or else as a price with any doubts on it."""
        value = statement.amount.value
        if value is not None and (reason := self._non_rate_reason(statement)):
            return Reading(statement, value, non_rate=reason)
        if value is None:
            reading = Reading(statement, doubt=statement.amount.doubt or ILLEGIBLE)
        else:
            reading = Reading(statement, value)
        reading.under_rates_heading = self.around.under_rates_heading
        match = self._interpret(reading)
        if self.around.in_example and value is not None:
            # A labelled rate under an example's heading may be the real one, so it is not passed over in silence.
            if reading.meaning in (None, "fee") or EXAMPLE.search(statement.lead):
                return Reading(statement, value, non_rate="example")
            reading.cast_doubt("it may belong to a worked example")
        if reading.meaning in self.priced and CAPS_A_PRICE.search(statement.lead) and value is not None:
            return Reading(statement, value, non_rate="cap")
        if self.itemised:
            reading.cast_doubt("it may be only a part of a price")
        weigh_evidence(reading, match, self.around, is_base=self.role == "base")
        if value is not None and is_beside_the_rates(reading, self.role, self.around.title, self.around.captions):
            return Reading(statement, value, non_rate="other")
        return reading

    def _non_rate_reason(self, statement: Statement) -> NonRateReason | None:
        """Return why the amount is no rate, or None if it may be one."""
        # Unless the price that it itemises came before, the sentence may be its only statement.
        is_share = self.itemised is not None and self.itemised in self.priced
        if self.last and self.last.non_rate == "threshold" and statement.lead in (" or ", ", or "):
            return "threshold"
        return non_rate_reason(statement, self.last.statement if self.last else None) or ("share" if is_share else None)

    def _interpret(self, reading: Reading) -> LabelMatch | None:
        """Fill in the reading from its statement, and return the label that was found, or None."""
        statement = reading.statement
        reading.unit = statement.amount.unit or unit_in(statement.column)
        reading.code = code_of_row(statement)
        match = self.labels.find(statement, reading.unit)
        meaning = self._kind(statement, match, reading.unit)
        if meaning is None or meaning == "unplaced":
            _leave_unplaced(reading, meaning)
            return match
        if meaning == "minimum_bill" and match and match.label.meaning != meaning:
            match = None  # a flat first block, which its label took for a price per unit
        self._fill_in(reading, meaning, match)
        return match

    def _kind(self, statement: Statement, match: LabelMatch | None, unit: Unit | None) -> Meaning | None:
        """Return the kind of charge that the statement is, or None if nothing tells."""
        follows_fixed = self.last is not None and self.last.meaning in ("customer_charge", "minimum_bill")
        if match is None and self._goes_on_adjusting(statement):
            return "interim_adjustment"
        clues = Clues(
            labelled=match.label.meaning if match else None,
            unit=unit,
            narrowed=statement.is_row and self.labels.narrows(statement.lead),
            adds=follows_fixed and statement.lead.endswith(_ADDING) and not statement.above,
            is_brief=self.is_brief,
            is_addition=self.adds_to_charge or (match is not None and match.name.lower() == "monthly charge"),
        )
        if self.role == "base":
            return kind_in_base(statement, clues, self.around)
        return kind_in_rider(statement, clues, self._rider_role(statement))

    def _goes_on_adjusting(self, statement: Statement) -> bool:
        """Return whether it is one more in a list such as `adjustments of $1 (2021) and $2 (2022)`."""
        follows = self.last is not None and self.last.meaning == "interim_adjustment" and not statement.above
        return follows and self.role == "base" and statement.lead in (", ", " and ", ", and ")

    def _rider_role(self, statement: Statement) -> Role:
        """Return the rider's role, or in a rider of several surcharges that of the one last named."""
        subject = self.around.subject if self.role == "surcharges" else None
        if subject == "pipeline_safety" and statement.amount.unit not in (None, "bill", "year"):
            return self.role
        return subject or self.role

    def _fill_in(self, reading: Reading, meaning: Meaning, match: LabelMatch | None) -> None:
        """Give a reading whose kind is known its name, unit, limits and sign."""
        captions = self.around.captions
        reading.meaning, reading.label = meaning, match.clause if match else ""
        # A rider of one purpose lends its own name to its prices.
        if match and match.label.meaning == meaning and (meaning == "fee" or self.role in ("base", "surcharges")):
            reading.name = match.name
        reading.unit = self._unit_of(reading, meaning, match)
        if other := PER_OTHER_UNIT.match(reading.statement.after):
            reading.unit, reading.per = "other", other[1].lower()
        read_own_limits(reading, self.labels.seasons, " ".join(captions))
        period = time_in(reading.label, {})
        is_dated = "end" in period or ("start" in period and self.role != "base")
        if is_dated and "end" not in reading.limits:
            reading.limits = period | reading.limits  # that of the caption which lends its label
        if reading.unit is None and self.role != "base":
            _note_single_bill(reading, captions)
        scale_cents(reading, " ".join(captions))
        over = [self.around.introduction] if LOWERS_BILL.search(self.around.introduction) else captions
        reading.cast_doubt(give_sign(reading, "" if self.role == "base" else self.words_on_sign, over))

    def _unit_of(self, reading: Reading, meaning: Meaning, match: LabelMatch | None) -> Unit | None:
        """Return the price's unit from its own words, its sentence or the row above, or None if it cannot be told."""
        statement, captions = reading.statement, self.around.captions
        headings = (statement.column, self.labels.shared, *reversed(captions))
        unit = UnitSearch(statement, meaning, match, headings, self.only_monthly).find(reading.unit)
        if unit is None and self.is_brief and self.role != "base" and meaning != "pipeline_safety_fee":
            unit = unit_of_sentence(statement, captions)
        return unit or self._unit_of_list(statement, meaning)

    def _unit_of_list(self, statement: Statement, meaning: Meaning) -> Unit | None:
        """Return the unit of the row above, if that took it from a header which was run in before it."""
        last = self.last
        if self.role == "base" or last is None or last.meaning != meaning or last.statement.amount.unit:
            return None
        return last.unit if statement.is_row and not statement.headings and last.unit != "other" else None


def _note_single_bill(reading: Reading, captions: list[str]) -> None:
    """Make a one-time amount in a named month a charge on that month's bill."""
    words = " ".join((*captions[-1:], reading.statement.sentence))
    period = time_in(words, {}) if ONE_TIME.search(words) else Limits()
    dated = Reading(reading.statement, limits=period)
    if dated.is_for_one_month and not reading.statement.amount.is_finer_than_a_cent:
        reading.unit, reading.limits = "month", period | reading.limits


def _leave_unplaced(reading: Reading, meaning: Meaning | None) -> None:
    """Doubt an amount of no known kind. Its sign still counts, for it may be a part of a total."""
    if reading.statement.amount.bracketed and reading.statement.in_cell:
        reading.value = -abs(reading.value)
    reading.cast_doubt(UNLABELLED if meaning is None else "it is no rate that the format holds")
