"""The bill for a real billing period."""

from datetime import date

from msgspec.structs import replace

from ..history.utility_record import UtilityRecord
from ..model.labels import count, month_of, rate
from ..model.money import dollars
from .account import Account, Month
from .answer import Priced, priced_on
from .flags import EARLIER_GAS_COST, gas_flags
from .gas_cost import GasPrice
from .left_out import GAS_COST, ONCE_A_YEAR, lacks_gas_cost
from .lines import Meter, surcharge_lines
from .prorating import prorated
from .result import Basis, Bill, Billed, BillLine, LeftOut, rounded, total_of
from .stretches import DAY, Period, Stretch, followed, stretches_of
from .turns import Turn, reached_by, stated_basis, turns_in
from .weather import with_weather

NO_CHANGE = "No price changes within the period."
_USUAL_DAYS = range(25, 36)


def bill_for_period(record: UtilityRecord, account: Account, period: Period, billed: date | None = None) -> Bill:
    """`billed` is the bill's date, by default the period's last day."""
    billed = billed or period.end
    period.require_one_bill(billed)
    stretches = stretches_of(record, account, period, billed)
    dated_account = followed(record, account, billed, [span.end for span, _ in stretches])
    dated = priced_on(record, dated_account, Month(billed, period.days, today=record.today))
    turns = list(turns_in(stretches))

    def priced_assuming(assumed: Basis) -> Bill:
        paid = _as_paid(stretches, turns, period, assumed)
        base, others = prorated(paid, account.usage, period)
        bill = _assembled(dated, paid, base, [*others, *_yearly_fees(dated, account, period)], period)
        offer = next(priced.offers[0] for span, priced in stretches if span.end >= period.main_day)
        return with_weather(bill, record, offer, account, period.main_day, base)

    bill = priced_assuming("gas_consumed")
    other = priced_assuming("bills_rendered")
    felt = [turn for turn in turns if turn.day <= period.end or turn.basis == "bills_rendered"]
    flags = [*bill.flags, *_period_flags(bill, period)]
    if other.total != bill.total:
        caveat = ", without gas cost" if lacks_gas_cost(other) else ""
        flags.append(
            "It is assumed that prices follow gas consumed. "
            f"If they follow the bill's date, {billed}, the total is {dollars(other.total)}{caveat}."
        )
    notes = [_told(turn, billed, record.today) for turn in felt] or [NO_CHANGE]
    bases = {turn.basis for turn in felt} or {stated_basis([dated.offers[0].latest])}
    return replace(bill, flags=tuple(flags), notes=(*notes, *bill.notes), period=_described(period, bases))


def _as_paid(stretches: list[Stretch], turns: list[Turn], period: Period, assumed: Basis) -> list[Stretch]:
    """The period's own days, with the prices that each of them pays."""
    reaching_back = [turn for turn in turns if (turn.basis or assumed) == "bills_rendered"]
    paid = []
    for span, priced in stretches:
        for turn in reaching_back:
            priced = reached_by(priced, turn) if turn.day > span.end else priced
        if span.end <= period.end:
            paid.append(Stretch(span, priced))
    return paid


def _yearly_fees(dated: Priced, account: Account, period: Period) -> list[BillLine]:
    """Paid whole, on the bill that is dated in their month."""
    fees = [applied for applied in dated.due if applied.is_yearly]
    return surcharge_lines(fees, Meter(account.usage, period.days, None))


def _assembled(
    dated: Priced, paid: list[Stretch], base: list[BillLine], others: list[BillLine], period: Period
) -> Bill:
    """With the doubts and omissions of every day that it rests on."""
    lines = rounded([*base, *others])
    bills = [*(priced.bill for _, priced in paid), dated.bill]
    own_gas_flags = {flag for span, priced in paid for flag in _stale_gas(priced, span, period)}
    flags = [flag for bill in bills for flag in bill.flags if not flag.startswith(EARLIER_GAS_COST)]
    return replace(
        dated.bill,
        total=total_of(lines),
        base=total_of(base),
        lines=lines,
        left_out=(*_gas_left_out(paid, period), *_left_out(bills, dated, lines)),
        flags=tuple(dict.fromkeys([*flags, *sorted(own_gas_flags)])),
    )


def _stale_gas(priced: Priced, span: Period, period: Period) -> list[str]:
    """A month's row may begin some days into it, and the row before it is then not out of date."""
    is_months_end = span.end == period.end or (span.end + DAY).day == 1
    return gas_flags(priced.gas, span.end) if is_months_end and isinstance(priced.gas, GasPrice) else []


def _gas_left_out(paid: list[Stretch], period: Period) -> list[LeftOut]:
    missing = [(span, priced.gas) for span, priced in paid if isinstance(priced.gas, str)]
    days = sum(span.days for span, _ in missing)
    if days == period.days:
        return [LeftOut(GAS_COST, missing[-1][1])]
    return [LeftOut(GAS_COST, f"for {span}, {why}") for span, why in missing]


def _left_out(bills: list[Bill], dated: Priced, lines: tuple[BillLine, ...]) -> list[LeftOut]:
    """Each thing with its latest reason. What is billed for some of the days has not been left out."""
    latest = {
        item.what: [own for own in bill.left_out if own.what == item.what] for bill in bills for item in bill.left_out
    }
    billed = {GAS_COST, *(line.label for line in lines)}
    billed |= {item.what for item in bills[0].left_out if _is_billed_yearly(item, dated)}
    return [item for what, items in latest.items() if what not in billed for item in items]


def _is_billed_yearly(item: LeftOut, dated: Priced) -> bool:
    return item.why.startswith(ONCE_A_YEAR) and item.what not in {own.what for own in dated.bill.left_out}


def _period_flags(bill: Bill, period: Period) -> list[str]:
    flags = []
    if period.days not in _USUAL_DAYS:
        flags.append(
            f"The period is {count(period.days, 'day')}, far from a month. Monthly charges and blocks are counted "
            "once in full, though the utility may prorate them."
        )
    if period.start.month != period.end.month and any(line.kind == "weather" for line in bill.lines):
        flags.append(
            f"The weather factor is a calendar month's. That of {month_of(period.main_day)}, which holds most of the "
            "period, is applied to all of it."
        )
    return flags


def _change(turn: Turn, today: date) -> str:
    if turn.what == "gas_cost":
        gas = turn.after.gas
        price = rate(gas.amount, gas.unit) if isinstance(gas, GasPrice) else "not known"
        return f"Gas costs are {price} from {turn.day}."
    subject = "Seasonal rates" if turn.what == "season" else "Rates"
    return f"{subject} {'will change' if turn.day > today else 'changed'} on {turn.day}."


def _told(turn: Turn, billed: date, today: date) -> str:
    change = _change(turn, today)
    names = " with ".join(filing.id for filing in turn.filings)
    if turn.basis == "bills_rendered":
        return f"{change} {names} follows bills rendered, so the whole period is priced at the bill's date, {billed}."
    if turn.basis == "gas_consumed":
        return f"{change} {names} follows gas consumed, so the period is split by days."
    return (
        f"{change} The record of {names} does not settle whether they follow gas consumed or bills rendered; "
        "gas consumed is assumed, and the period is split by days."
    )


def _described(period: Period, stated: set[Basis | None]) -> Billed:
    used: set[Basis] = {basis or "gas_consumed" for basis in stated}
    return Billed(period.start, period.end, period.days, used.pop() if len(used) == 1 else None, None in stated)
