"""The cost of gas for a service on a date."""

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
from .gas_series import Fit, Series, fitting_customers, series_for
from .options import option

GAS_COST = "Gas cost"
STALE_AFTER_MONTHS = 2


class GasPrice(NamedTuple):
    """`damaged_in` names the filings with a row that could not be read, and may be a later one."""

    amount: Decimal
    unit: UsageUnit
    origin: str
    effective: date | None = None
    damaged_in: tuple[str, ...] = ()


class _Quote(NamedTuple):
    series: Series
    fit: Fit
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
    billed_in = {a.charge.unit for a in card.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}
    if not slash and billed_in and usage.unit not in billed_in:
        raise TariffError(f"say which unit the gas cost is per: {number}/{min(billed_in)} or {number}/{usage.unit}")
    return GasPrice(amount, unit, "as given")


def gas_price(
    record: UtilityRecord, card: RateCard, on: date, city: str | None = None, number: str | None = None
) -> GasPrice | Caveat:
    """Return the price on record, or the reason that there is none. Rows that disagree are refused."""
    series = series_for(record, card, on, since=add_months(on, -STALE_AFTER_MONTHS - 1))
    quotes = _quotes(record, series, card, on, city, number)
    if not quotes:
        return Caveat("gas_cost_missing", *_damaged(series, date.min), what=GAS_COST, day=on)
    latest = max(quotes, key=lambda quote: quote.row.effective)
    row = latest.row
    fresh = [quote for quote in quotes if on <= add_months(quote.row.effective, STALE_AFTER_MONTHS)]
    if not fresh:
        return Caveat("gas_cost_stale", *_damaged(series, row.effective), what=GAS_COST, row=row.effective)
    _require_one_price([quote for quote in fresh if not quote.fit.doubt])
    if (doubtful := _doubtful(fresh, card)) and doubtful.fit.doubt:
        return doubtful.fit.doubt.changed(what=GAS_COST, row=doubtful.row.effective)
    origin = f"row of {row.effective}"
    if latest.series.name not in (BOOK, card.latest.series):
        origin += f", tariff {latest.series.name}"
    return GasPrice(row.amount, row.unit, origin, row.effective, _damaged(series, row.effective))


def _quotes(
    record: UtilityRecord, series: list[Series], card: RateCard, on: date, city: str | None, number: str | None
) -> list[_Quote]:
    fits = [(own, list(fitting_customers(record, own, card, city))) for own in series]
    if number:
        _require_number(number, [fit for _, found in fits for fit in found])
        fits = [(own, [fit for fit in found if fit.customer.number == number]) for own, found in fits]
    return _of_latest_series([_latest_quotes(own, found, on) for own, found in fits])


def _require_number(number: str, fits: list[Fit]) -> None:
    known = sorted({fit.customer.number for fit in fits if fit.customer.number})
    if number not in known:
        raise TariffError(f"no customer {number!r} here; choose --customer from: {', '.join(known) or 'none'}")


def _latest_quotes(series: Series, fits: list[Fit], on: date) -> list[_Quote]:
    """Return each customer's latest rows on or before the date."""
    quotes = [_Quote(series, fit, row) for fit in fits for row in _latest_rows(fit, on, series.until or date.max)]
    newest = _newest(quotes)
    # A row with no customer number says nothing once a later row exists.
    return [quote for quote in quotes if quote.fit.customer.number or quote.row.effective == newest]


def _latest_rows(fit: Fit, on: date, until: date) -> list[GasCostRow]:
    rows = fit.customer.rows
    last = max([row.effective for row in rows if row.effective <= on and row.effective < until], default=None)
    return [row for row in rows if row.effective == last]


def _newest(quotes: list[_Quote]) -> date:
    return max((quote.row.effective for quote in quotes), default=date.min)


def _of_latest_series(by_series: list[list[_Quote]]) -> list[_Quote]:
    """Return the newest series' rows. A number that the service has left gives way to another of the same date."""
    newest = max(map(_newest, by_series))
    latest = [quote for quotes in by_series if _newest(quotes) == newest for quote in quotes]
    return [quote for quote in latest if quote.series.until is None] or latest


def _require_one_price(quotes: list[_Quote]) -> None:
    if len({quote.price for quote in quotes}) <= 1:
        return
    if by_town := _choices_by_town(quotes):
        raise RefusedError(Caveat("gas_costs_differ", options=by_town, rows=()))
    by_number: dict[str | None, dict[tuple[Decimal, str], str]] = defaultdict(dict)
    for quote in quotes:
        by_number[quote.fit.customer.number][quote.price] = rate(quote.row.amount, quote.row.unit)
    choices = [
        f"{option('--customer', number)} ({', '.join(prices.values())})"
        for number, prices in by_number.items()
        if number and len(prices) == 1
    ]
    rows = dict.fromkeys(f"{rate(q.row.amount, q.row.unit)} in gas-cost/{q.series.name}.yaml" for q in quotes)
    raise RefusedError(Caveat("gas_costs_differ", options=tuple(choices), rows=() if choices else tuple(rows)))


def _choices_by_town(quotes: list[_Quote]) -> tuple[str, ...]:
    """Return a `--city` for each price, or nothing unless every row is a town's and each town has one price."""
    prices = {(town_of(quote.fit.customer), quote.price): quote.row for quote in quotes}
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


def _doubtful(quotes: list[_Quote], card: RateCard) -> _Quote | None:
    """Return a row that may not be for every customer of the card, or None if that makes no difference."""
    doubtful = [quote for quote in quotes if quote.fit.doubt]
    cities = {city for quote in doubtful for city in quote.fit.cities}
    has_every_city = bool(card.scope.city_keys) and card.scope.city_keys <= cities
    prices_everyone = len(doubtful) < len(quotes) or has_every_city
    if prices_everyone and len({quote.price for quote in quotes}) == 1:
        return None
    return doubtful[0]


def _damaged(series: list[Series], since: date) -> tuple[str, ...]:
    """Return the filings with an unread row. A statement with no number counts only for its own time."""
    filings = (
        filing
        for own in series
        for filing in own.filings
        if filing.tariff or (filing.effective or since) >= since or any(s.role == "base" for s in filing.schedules)
    )
    lost = (f.id for f in filings for item in f.unresolved if item.section == "gas_cost" and item.may_be_missing_rate)
    return tuple(dict.fromkeys(lost))
