"""This module works out the bill for a real billing period, within which prices may change.

`subperiods` cuts the period at each change, `price_changes` says whether a change follows the gas consumed or the
bill's date, and `prorating` shares the lines out by days. Where the filings state neither rule, gas consumed is
assumed, and the other total is given as a doubt.
"""

from datetime import date

from msgspec.structs import replace

from ..history.utility_record import UtilityRecord
from ..model.caveats import Caveat, merged, with_effect
from ..model.labels import month_of, rate
from .account import Account, Month
from .answer import Priced, priced_on
from .doubts import gas_cost_doubts
from .gas_cost import GAS_COST, GasPrice
from .left_out import lacks_gas_cost
from .lines import Meter, surcharge_lines
from .price_changes import PriceChange, backdated, price_changes_in, stated_basis
from .prorating import prorated
from .result import Basis, Bill, Billed, BillLine, rounded, total_of
from .subperiods import DAY, Period, Subperiod, account_on, subperiods_of
from .weather import with_weather

_USUAL_DAYS = range(25, 36)


def bill_for_period(record: UtilityRecord, account: Account, period: Period, billed: date | None = None) -> Bill:
    """Return the bill for a period. `billed` is the bill's date, by default the period's last day."""
    billed = billed or period.end
    period.require_one_bill(billed)
    subperiods = subperiods_of(record, account, period, billed)
    dated_account = account_on(record, account, billed, [span.end for span, _ in subperiods])
    dated = priced_on(record, dated_account, Month(billed, period.days, today=record.today))
    changes = list(price_changes_in(subperiods))

    def priced_assuming(assumed: Basis) -> Bill:
        paid = _subperiods_as_paid(subperiods, changes, period, assumed)
        base, others = prorated(paid, account.usage, period)
        # Yearly fees are paid whole, on the bill that is dated in their month.
        fees = surcharge_lines([fee for fee in dated.due if fee.is_yearly], Meter(account.usage, period.days))
        bill = _bill_from_lines(dated, paid, base, [*others, *fees], period)
        card = next(priced.cards[0] for span, priced in subperiods if span.end >= period.main_day)
        return with_weather(bill, record, card, account, period.main_day, base)

    bill, other = priced_assuming("gas_consumed"), priced_assuming("bills_rendered")
    doubts = _period_doubts(bill, period)
    if other.total != bill.total:
        doubts.append(Caveat("assumed_basis", billed=billed, total=other.total, lacks_gas=lacks_gas_cost(other)))
    relevant = [change for change in changes if change.day <= period.end or change.basis == "bills_rendered"]
    notes = [_price_change_note(change, billed, record.today) for change in relevant] or [Caveat("no_price_change")]
    bases = {change.basis for change in relevant} or {stated_basis([dated.cards[0].latest])}
    return replace(bill, caveats=merged([*notes, *bill.caveats, *doubts]), period=_billed_period(period, bases))


def _subperiods_as_paid(
    subperiods: list[Subperiod], changes: list[PriceChange], period: Period, assumed: Basis
) -> list[Subperiod]:
    """Return the period's own days, with the prices that each of them pays."""
    reaching_back = [change for change in changes if (change.basis or assumed) == "bills_rendered"]
    paid = []
    for span, priced in subperiods:
        for change in reaching_back:
            priced = backdated(priced, change) if change.day > span.end else priced
        if span.end <= period.end:
            paid.append(Subperiod(span, priced))
    return paid


def _bill_from_lines(
    dated: Priced, paid: list[Subperiod], base: list[BillLine], others: list[BillLine], period: Period
) -> Bill:
    """Return the bill with the doubts and omissions of every day that it rests on."""
    lines = rounded([*base, *others])
    bills = [*(priced.bill for _, priced in paid), dated.bill]
    doubts = [c for bill in bills for c in with_effect("doubt", bill.caveats) if c.code != "earlier_gas_cost"]
    for span, priced in paid:
        # A month's row may begin some days into it, and the row before it is then not out of date.
        if span.end == period.end or (span.end + DAY).day == 1:
            doubts += gas_cost_doubts(priced.gas, span.end)
    left_out = [*_gas_left_out(paid, period), *_left_out(bills, lines)]
    caveats = merged([*left_out, *doubts, *with_effect("note", dated.bill.caveats)])
    return replace(dated.bill, total=total_of(lines), base=total_of(base), lines=lines, caveats=caveats)


def _gas_left_out(paid: list[Subperiod], period: Period) -> list[Caveat]:
    """Return why gas cost is left out: once if for the whole period, and otherwise for each run of days."""
    missing = [(span, priced.gas) for span, priced in paid if isinstance(priced.gas, Caveat)]
    if sum(span.days for span, _ in missing) == period.days:
        return [missing[-1][1]]
    return [why.changed(days=str(span)) for span, why in missing]


def _left_out(bills: list[Bill], lines: tuple[BillLine, ...]) -> list[Caveat]:
    """Return each thing with its latest reason. What is billed for some of the days has not been left out."""
    latest: dict[str, list[Caveat]] = {}
    for bill in bills:
        own = with_effect("left_out", bill.caveats)
        latest |= {caveat.facts["what"]: [c for c in own if c.facts["what"] == caveat.facts["what"]] for caveat in own}
    billed = {GAS_COST, *(line.label for line in lines)}
    found = (caveat for what, caveats in latest.items() if what not in billed for caveat in caveats)
    return [caveat for caveat in found if caveat.code != "yearly_fee" or caveat in bills[-1].caveats]


def _period_doubts(bill: Bill, period: Period) -> list[Caveat]:
    doubts = [] if period.days in _USUAL_DAYS else [Caveat("unusual_period", length=period.days)]
    if period.start.month != period.end.month and any(line.kind == "weather" for line in bill.lines):
        doubts.append(Caveat("weather_of_one_month", month=month_of(period.main_day)))
    return doubts


def _price_change_note(change: PriceChange, billed: date, today: date) -> Caveat:
    gas = change.after.gas
    return Caveat(
        "price_change",
        *(filing.id for filing in change.filings),
        subject=change.what,
        day=change.day,
        ahead=change.day > today,
        price=rate(gas.amount, gas.unit) if change.what == "gas_cost" and isinstance(gas, GasPrice) else None,
        basis=change.basis,
        billed=billed,
    )


def _billed_period(period: Period, stated: set[Basis | None]) -> Billed:
    """Return the period as a bill reports it. A None among the `stated` rules means that one was assumed."""
    used: set[Basis] = {basis or "gas_consumed" for basis in stated}
    return Billed(period.start, period.end, period.days, used.pop() if len(used) == 1 else None, None in stated)
