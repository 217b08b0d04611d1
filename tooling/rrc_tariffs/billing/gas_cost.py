"""This module finds the cost of gas for a rate card on a date.

`gas_series` says which customers' rows may apply. Here the latest of those rows is chosen. If it is missing, old or
perhaps for other customers, the bill leaves gas cost out and says why.
"""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..history.dates import add_months
from ..history.rate_card import RateCard
from ..history.utility_record import UtilityRecord
from ..model import GasCostRow, TariffError, UsageUnit
from ..model.caveats import Caveat, RefusedError
from ..model.customer_towns import town_of
from ..model.filing import BOOK
from ..model.labels import rate, shortened
from ..model.typed_numbers import read_number
from ..model.units import common_price, is_usage_unit, usage_unit
from .account import Account
from .gas_series import CustomerMatch, Series, matching_customers, series_for
from .options import option

GAS_COST = "Gas cost"
STALE_AFTER_MONTHS = 2


class GasPrice(NamedTuple):
    """A price of gas, with its `origin` in words.

    `damaged_in` names the filings with an unread row, which may be a later one.
    """

    amount: Decimal
    unit: UsageUnit
    origin: str
    effective: date | None = None
    damaged_in: tuple[str, ...] = ()


class _Candidate(NamedTuple):
    """A gas cost row that may be the card's, with its series and customer."""

    series: Series
    match: CustomerMatch
    row: GasCostRow

    @property
    def price(self) -> tuple[Decimal, str]:
        return common_price(self.row.amount, self.row.unit)


def gas_for(record: UtilityRecord, card: RateCard, account: Account, on: date) -> GasPrice | Caveat:
    """Return the gas cost as the customer gave it, or else as on record, or the reason for leaving it out."""
    given, usage = account.gas_cost, account.usage
    if given is None:
        return gas_price(record, card, on, account.selection.city, account.number)
    if given.lower() == "none":
        return Caveat("gas_cost_declined", what=GAS_COST)
    number, slash, unit_text = given.partition("/")
    amount, unit = read_number(number), usage_unit(unit_text) if slash else usage.unit
    if amount is None or unit is None:
        raise TariffError(f"{given!r} is not a gas cost; write 5.4886, 5.4886/mcf or none")
    billed_in = {
        filed.charge.unit
        for filed in card.charges
        if filed.charge.kind == "volumetric" and is_usage_unit(filed.charge.unit)
    }
    if not slash and billed_in and usage.unit not in billed_in:
        raise TariffError(f"say which unit the gas cost is per: {number}/{min(billed_in)} or {number}/{usage.unit}")
    return GasPrice(amount, unit, "as given")


def gas_price(
    record: UtilityRecord, card: RateCard, on: date, city: str | None = None, number: str | None = None
) -> GasPrice | Caveat:
    """Return the price on record, or the reason that there is none. Rows that disagree are refused."""
    series = series_for(record, card, on, since=add_months(on, -STALE_AFTER_MONTHS - 1))
    candidates = _candidate_rows(record, series, card, on, city, number)
    if not candidates:
        return Caveat("gas_cost_missing", *_filings_with_unread_rows(series, date.min), what=GAS_COST, day=on)
    latest = max(candidates, key=lambda candidate: candidate.row.effective)
    row = latest.row
    fresh = [candidate for candidate in candidates if on <= add_months(candidate.row.effective, STALE_AFTER_MONTHS)]
    if not fresh:
        return Caveat(
            "gas_cost_stale", *_filings_with_unread_rows(series, row.effective), what=GAS_COST, row=row.effective
        )
    _require_one_price([candidate for candidate in fresh if not candidate.match.doubt])
    if (doubtful := _doubtful_candidate(fresh, card)) and doubtful.match.doubt:
        return doubtful.match.doubt.changed(what=GAS_COST, row=doubtful.row.effective)
    origin = f"priced {row.effective}"
    if latest.series.name not in (BOOK, card.latest.series):
        origin += f", tariff {latest.series.name}"
    return GasPrice(row.amount, row.unit, origin, row.effective, _filings_with_unread_rows(series, row.effective))


def _candidate_rows(
    record: UtilityRecord, series: list[Series], card: RateCard, on: date, city: str | None, number: str | None
) -> list[_Candidate]:
    """Return the latest rows that may be for the card, or for the one customer `number` if that is given."""
    matches = [(own, list(matching_customers(record, own, card, city))) for own in series]
    if number:
        _require_number(number, [match for _, found in matches for match in found])
        matches = [(own, [match for match in found if match.customer.number == number]) for own, found in matches]
    return _of_latest_series([_latest_candidates(own, found, on) for own, found in matches])


def _require_number(number: str, matches: list[CustomerMatch]) -> None:
    known = sorted({match.customer.number for match in matches if match.customer.number})
    if number not in known:
        raise TariffError(f"no customer {number!r} here; choose --customer from: {', '.join(known) or 'none'}")


def _latest_candidates(series: Series, matches: list[CustomerMatch], on: date) -> list[_Candidate]:
    """Return each customer's latest rows on or before the date."""
    candidates = [
        _Candidate(series, match, row) for match in matches for row in _latest_rows(match, on, series.until or date.max)
    ]
    newest = _newest_date(candidates)
    # A row with no customer number says nothing once a later row exists.
    return [
        candidate for candidate in candidates if candidate.match.customer.number or candidate.row.effective == newest
    ]


def _latest_rows(match: CustomerMatch, on: date, until: date) -> list[GasCostRow]:
    rows = match.customer.rows
    last = max([row.effective for row in rows if row.effective <= on and row.effective < until], default=None)
    return [row for row in rows if row.effective == last]


def _newest_date(candidates: list[_Candidate]) -> date:
    return max((candidate.row.effective for candidate in candidates), default=date.min)


def _of_latest_series(by_series: list[list[_Candidate]]) -> list[_Candidate]:
    """Return the newest series' rows. A number that the service has left gives way to another of the same date."""
    newest = max(map(_newest_date, by_series))
    latest = [candidate for candidates in by_series if _newest_date(candidates) == newest for candidate in candidates]
    return [candidate for candidate in latest if candidate.series.until is None] or latest


def _require_one_price(candidates: list[_Candidate]) -> None:
    """Raise `RefusedError` if the rows differ in price, with the options that would choose one."""
    if len({candidate.price for candidate in candidates}) <= 1:
        return
    if by_town := _choices_by_town(candidates):
        raise RefusedError(Caveat("gas_costs_differ", options=by_town, rows=()))
    by_number: dict[str | None, dict[tuple[Decimal, str], str]] = defaultdict(dict)
    for candidate in candidates:
        by_number[candidate.match.customer.number][candidate.price] = rate(candidate.row.amount, candidate.row.unit)
    choices = [
        f"{option('--customer', number)} ({', '.join(prices.values())})"
        for number, prices in by_number.items()
        if number and len(prices) == 1
    ]
    rows = dict.fromkeys(
        f"{rate(candidate.row.amount, candidate.row.unit)} in gas-cost/{candidate.series.name}.yaml"
        for candidate in candidates
    )
    raise RefusedError(Caveat("gas_costs_differ", options=tuple(choices), rows=() if choices else tuple(rows)))


def _choices_by_town(candidates: list[_Candidate]) -> tuple[str, ...]:
    """Return a `--city` for each price, or nothing unless every row is a town's and each town has one price."""
    prices = {(town_of(candidate.match.customer), candidate.price): candidate.row for candidate in candidates}
    towns = [town for town, _ in prices if town]
    if len(set(towns)) < len(prices):
        return ()
    paying: dict[str, list[str]] = {}
    for town, row in zip(towns, prices.values(), strict=True):
        paying.setdefault(rate(row.amount, row.unit), []).append(town)
    return tuple(
        f"{option('--city', first)} ({price}{f', as in {shortened(others)}' if others else ''})"
        for price, (first, *others) in paying.items()
    )


def _doubtful_candidate(candidates: list[_Candidate], card: RateCard) -> _Candidate | None:
    """Return a row that may not be for every customer of the card, or None if that makes no difference."""
    doubtful = [candidate for candidate in candidates if candidate.match.doubt]
    cities = {city for candidate in doubtful for city in candidate.match.cities}
    has_every_city = bool(card.scope.city_keys) and card.scope.city_keys <= cities
    prices_everyone = len(doubtful) < len(candidates) or has_every_city
    if prices_everyone and len({candidate.price for candidate in candidates}) == 1:
        return None
    return doubtful[0]


def _filings_with_unread_rows(series: list[Series], since: date) -> tuple[str, ...]:
    """Return the filings with an unread row. A statement with no number counts only for its own time."""
    filings = (
        filing
        for own in series
        for filing in own.filings
        if filing.tariff or (filing.effective or since) >= since or any(s.role == "base" for s in filing.schedules)
    )
    lost = (f.id for f in filings for item in f.unresolved if item.section == "gas_cost" and item.may_be_missing_rate)
    return tuple(dict.fromkeys(lost))
