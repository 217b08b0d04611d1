"""This module defines caveats: the notes, omissions, doubts and refusals that come with an answer.

A caveat holds a code and facts, and code decides by those alone. `render/caveat_sentences/` has its words.
"""

from collections.abc import Hashable, Iterable
from typing import Any, Literal, get_args

from .errors import TariffError
from .scope import EVERYONE, Scope

# A remark that casts no doubt on the figures.
NoteCode = Literal[
    "adopted",
    "after_record",
    "before_record",
    "first_on_record",
    "marked_inactive",
    "no_change_on_record",
    "no_dated_filing",
    "no_impact",
    "no_price_change",
    "no_rates",
    "no_such_rates",
    "no_usage_cost",
    "no_weather_clause",
    "no_whole_bill",
    "not_ranked",
    "not_served",
    "only_proposed",
    "open_amounts",
    "pending_proposal",
    "pending_refiling",
    "price_change",
    "proposal",
    "proposal_not_compared",
    "proposal_withdrawn",
    "service_dropped",
    "taken_over",
    "tariff_ended",
    "tier_unused",
    "unconfirmed",
    "undated_side",
    "undated_unused",
    "undated_used",
    "unlike_services",
    "upcoming",
    "upcoming_change",
    "usage_file_note",
    "whole_bill_by_town",
    "wording_not_stored",
    "years_apart",
]
# Something that a bill does not hold. The fact `what` names it.
LeftOutCode = Literal[
    "gas_cost_declined",
    "gas_cost_elsewhere",
    "gas_cost_missing",
    "gas_cost_stale",
    "included",
    "named_in_wording",
    "not_started",
    "paid_on_time",
    "period_ended",
    "share_of_gas_cost",
    "share_of_weather",
    "taxes",
    "unpriced_rider",
    "unresolved_rider",
    "weather",
    "weather_out_of_season",
    "yearly_fee",
    "yearly_service_charge",
]
# Something unknown that could change the answer. With the fact `what`, it is also left out of the bill.
DoubtCode = Literal[
    "amendment_alone",
    "amends_minimum",
    "amends_one_tier",
    "amends_own_price",
    "amends_tiers",
    "assumed_basis",
    "cancelled_step",
    "change_not_billed",
    "city_needed",
    "city_without_rates",
    "counted_twice",
    "disputed",
    "earlier_gas_cost",
    "interim_rider",
    "is_proposal",
    "is_undated",
    "is_upcoming",
    "late_refiling",
    "later_price",
    "lost_base_rate",
    "low_average_usage",
    "mid_month",
    "no_base_rate_stated",
    "no_counterpart",
    "no_earlier_bill",
    "no_later_filing",
    "one_sided",
    "other_division",
    "other_unit",
    "past_term",
    "percent_of_unknown",
    "priced_by_day",
    "proposal_unmatched",
    "retroactive_tariff",
    "rider_for_division",
    "rider_no_longer_held",
    "rider_without_amount",
    "rival_tariff",
    "seasonal",
    "service_not_restated",
    "undated_filing",
    "unlinked_amendment",
    "unread_rider",
    "unresolved",
    "unresolved_fees",
    "unusual_period",
    "weather_formula_unchecked",
    "weather_of_one_month",
    "withdrawn_charge",
]
# Why there is no answer.
RefusalCode = Literal[
    "allowance_unit",
    "base_rate_in_examples",
    "base_rate_lost",
    "base_rate_missing",
    "base_rate_unresolved",
    "base_rates_differ",
    "gas_costs_differ",
    "no_base_rate",
    "no_service",
    "no_such_tier",
    "out_of_season",
    "partial_amendment",
    "rival_allowances",
    "rival_prices",
    "tier_needed",
    "tiers_differ",
    "unit_mismatch",
    "unread_amendment",
    "usage_not_covered",
    "usage_unit_needed",
    "unlinked_rates",
]
Code = NoteCode | LeftOutCode | DoubtCode | RefusalCode
Effect = Literal["note", "left_out", "doubt", "refusal"]

EFFECTS: dict[Code, Effect] = {
    code: effect for codes, effect in zip(get_args(Code), get_args(Effect), strict=True) for code in get_args(codes)
}


class Caveat:
    """One limit of an answer: its `code`, the IDs of the `filings` and the `scope` that it concerns, and its `facts`.

    `text` is empty until the answer has been put into words.
    """

    __slots__ = ("code", "facts", "filings", "scope", "text")

    def __init__(self, code: Code, *filings: str, scope: Scope = EVERYONE, text: str = "", **facts: Any) -> None:
        self.code, self.filings, self.scope, self.text, self.facts = code, filings, scope, text, facts

    @property
    def effect(self) -> Effect:
        return EFFECTS[self.code]

    def changed(self, **fields: Any) -> "Caveat":
        """Return a copy with another `scope`, `text` or facts."""
        return Caveat(self.code, *self.filings, **{"scope": self.scope, "text": self.text} | self.facts | fields)

    def _identity(self) -> Hashable:
        return self.code, self.filings, self.scope, frozenset(self.facts.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Caveat) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"Caveat({self.code!r}, filings={self.filings!r}, text={self.text!r})"


class RefusedError(TariffError):
    """No answer can be given, for the reason in `caveat`. The API puts that into words before a caller sees it."""

    def __init__(self, caveat: Caveat) -> None:
        super().__init__(caveat.code)
        self.caveat = caveat


def merged(caveats: Iterable[Caveat]) -> tuple[Caveat, ...]:
    """Return each caveat once, naming all the filings of its repeats. Facts that are sets are united too."""
    found: dict[Hashable, Caveat] = {}
    for caveat in caveats:
        sets = {name: value for name, value in caveat.facts.items() if isinstance(value, frozenset)}
        key = caveat.code, frozenset(fact for fact in caveat.facts.items() if fact[0] not in sets)
        first = found.setdefault(key, caveat)
        if first is not caveat:
            facts = first.facts | {name: first.facts[name] | value for name, value in sets.items()}
            scope = first.scope if first.scope == caveat.scope else EVERYONE
            found[key] = Caveat(first.code, *dict.fromkeys(first.filings + caveat.filings), scope=scope, **facts)
    return tuple(found.values())


def with_effect(effect: Effect, caveats: Iterable[Caveat]) -> list[Caveat]:
    """Return those of the caveats that have that effect."""
    return [caveat for caveat in caveats if caveat.effect == effect]


def not_among(caveats: Iterable[Caveat], said: Iterable[Caveat]) -> list[Caveat]:
    """Return the caveats, each once, without those that are `said` already of all their filings."""
    told = {(caveat.code, name) for caveat in said for name in caveat.filings}
    return [own for own in merged(caveats) if not own.filings or not told >= {(own.code, n) for n in own.filings}]
