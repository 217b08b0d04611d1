"""A naive simulator of what each customer pays, model-written from the manual alone.

It shares no code with the product. It keeps a plain list of charges for every city, class and area, and applies the
filings to those lists one at a time.
"""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import product
from typing import NamedTuple

CLASSES = ("residential", "commercial")
AREAS = ("incorporated", "unincorporated")
UNITS_IN_MCF = {"Mcf": 1, "Ccf": 10}
ALL_YEAR = tuple(range(1, 13))
NO_BOUND = Decimal("Infinity")
ZERO = Decimal(0)


class Customer(NamedTuple):
    city: str
    customer_class: str
    area: str


@dataclass(frozen=True)
class Charge:
    """One price on a customer's list. Usages are in Mcf, and a base schedule's charge has no rider."""

    kind: str
    amount: Decimal
    unit: str
    above: Decimal
    up_to: Decimal
    months: tuple
    allowance: Decimal
    minimum: Decimal
    percent_of: tuple
    rider: str | None
    paid_in: int | None
    start: date = field(compare=False)
    end: date = field(compare=False)
    alone: bool = field(compare=False)
    applies_to: tuple = field(compare=False)
    own_price: bool = field(compare=False)
    number: str = field(compare=False)

    @property
    def slot(self):
        """A later charge with the same slot takes this one's place."""
        return self.rider, self.kind, self.above, self.up_to, self.months

    @property
    def price(self):
        return by_value(self.amount, self.unit)


@dataclass
class Account:
    tariff: str | None = None
    schedule: str | None = None
    charges: list = field(default_factory=list)


def by_value(amount, unit):
    """Return a price in a form that is equal for equal values."""
    if unit in UNITS_IN_MCF:
        return Decimal(amount) * UNITS_IN_MCF[unit], "Mcf"
    return Decimal(amount), "year" if unit == "bill" else unit


def allows(limits, customer):
    """Tell whether a tariff's place, a schedule or a charge is for this customer."""
    for value, keys in zip(customer, (["territory"], ["classes"], ["area", "areas"]), strict=True):
        for key in keys:
            named = limits.get(key, [value])
            if value not in ([named] if isinstance(named, str) else named):
                return False
    return True


def in_mcf(usage):
    return Decimal(usage["quantity"]) / UNITS_IN_MCF[usage["unit"]] if usage else ZERO


def stated_charges(filing, schedule, customer, alone=False):
    """List the charges that a schedule states for this customer."""
    charges = []
    for stated in schedule.get("charges", []):
        if not allows(stated, customer):
            continue
        block, units = stated.get("block", {}), UNITS_IN_MCF.get(stated["unit"], 1)
        months, paid_in = tuple(sorted(stated.get("months", ALL_YEAR))), None
        if "year" in stated:
            paid_in = filing["effective"].year + (months[0] < filing["effective"].month)
        charges.append(
            Charge(
                kind=stated["kind"],
                amount=Decimal(stated["amount"]),
                unit=stated["unit"],
                above=Decimal(block.get("above", 0)) / units,
                up_to=Decimal(block.get("up_to", NO_BOUND)) / units,
                months=months,
                allowance=in_mcf(stated.get("allowance")),
                minimum=in_mcf(stated.get("minimum")),
                percent_of=tuple(stated.get("percent_of", ())),
                rider=None if schedule["role"] == "base" else schedule["id"],
                paid_in=paid_in,
                start=max(stated.get("start", date.min), schedule.get("start", date.min)),
                end=min(stated.get("end", date.max), schedule.get("end", date.max)),
                alone=alone,
                number=filing["tariff"],
                applies_to=tuple(schedule.get("applies_to", ())),
                own_price="territory" in stated or (schedule.get("amends", False) and "territory" in schedule),
            )
        )
    own = {charge.slot for charge in charges if charge.own_price}
    return [charge for charge in charges if charge.own_price or charge.slot not in own]


def amend(account, charges):
    for new in charges:
        earlier = [old for old in account.charges if old.slot == new.slot]
        for old in earlier:
            new = replace(new, allowance=new.allowance or old.allowance, minimum=new.minimum or old.minimum)
            account.charges.remove(old)
            if new.end < old.end:
                account.charges.append(replace(old, start=new.end + timedelta(days=1)))
        account.charges.append(new)


def apply(filing, customer, account):
    """Change one customer's list as one filing says."""
    served = any(allows(place, customer) for place in filing.get("serves", [{}]))
    named = [schedule for schedule in filing["schedules"] if served and allows(schedule, customer)]
    bases = [schedule for schedule in named if schedule["role"] == "base"]

    if all(schedule["role"] != "base" for schedule in filing["schedules"]):
        if all("charges" in rider and not rider.get("amends") for rider in filing["schedules"]):
            # A whole filing replaces all that stood under its number, also for the customers that it does not name.
            account.charges = [old for old in account.charges if old.number != filing["tariff"]]
        for rider in named:
            charges = stated_charges(filing, rider, customer, alone=True)
            if "charges" not in rider:
                account.charges = [
                    replace(old, end=min(old.end, rider["end"])) if old.rider == rider["id"] else old
                    for old in account.charges
                ]
            elif rider.get("amends"):
                amend(account, charges)
            else:
                account.charges = [old for old in account.charges if old.rider != rider["id"]] + charges

    elif filing.get("extent") == "sheets":
        for sheet in bases if account.tariff == filing["tariff"] else []:
            charges = stated_charges(filing, sheet, customer)
            if sheet.get("amends"):
                if account.schedule == sheet["id"]:
                    amend(account, charges)
            elif account.schedule == sheet["id"] or "territory" in sheet:
                account.schedule = sheet["id"]
                account.charges = [old for old in account.charges if old.rider] + charges

    elif bases or account.tariff == filing["tariff"]:
        account.tariff = account.schedule = None
        account.charges = [old for old in account.charges if old.alone]
        if bases:
            account.tariff, account.schedule = filing["tariff"], bases[0]["id"]
            for schedule in named:
                account.charges += stated_charges(filing, schedule, customer)


def customers_of(cities):
    return [Customer(*who) for who in product(cities, CLASSES, AREAS)]


def account_on(filings, customer, day):
    account = Account()
    for filing in filings:
        if filing["effective"] <= day:
            apply(filing, customer, account)
    return account


def charges_on(filings, customer, day):
    """List the charges in effect on a day, whatever their season."""
    account = account_on(filings, customer, day)
    return [
        charge
        for charge in account.charges
        if charge.start <= day <= charge.end and (not charge.applies_to or account.schedule in charge.applies_to)
    ]


def cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


class Bill(NamedTuple):
    base: Decimal
    total: Decimal


def bill(charges, usage, month, year=None):
    """Price a month's usage in Mcf. Without a year, yearly fees are left out."""
    charges = [charge for charge in charges if month in charge.months]
    allowance = max(charge.allowance for charge in charges)
    billed = max(usage, *(charge.minimum for charge in charges))
    lines = []
    for charge in charges:
        amount, unit = charge.price
        if charge.kind == "volumetric":
            used = min(billed, charge.up_to) - max(allowance, charge.above)
            lines.append((charge.kind, cents(amount * max(used, ZERO))))
        elif unit == "Mcf":
            lines.append((charge.kind, cents(amount * usage)))
        elif unit == "year":
            if year and charge.paid_in in (None, year):
                lines.append((charge.kind, cents(amount)))
        elif unit == "month" and charge.kind != "minimum_bill":
            lines.append((charge.kind, cents(amount)))

    def total_of(kinds):
        return sum((amount for kind, amount in lines if kind in kinds), ZERO)

    for charge in charges:
        if charge.kind == "minimum_bill":
            lines.append((charge.kind, max(charge.amount - total_of({"customer_charge", "volumetric"}), ZERO)))
    shares = [cents(total_of(charge.percent_of) * charge.amount / 100) for charge in charges if charge.percent_of]
    return Bill(
        base=total_of({"customer_charge", "volumetric", "minimum_bill"}),
        total=sum(amount for _, amount in lines) + sum(shares),
    )


def price_changes(old_charges, new_charges):
    """Return the kind, old price and new price of everything that differs. A missing price is None."""

    def takes_place(old, new):
        return (
            (old.rider, old.kind) == (new.rider, new.kind)
            and max(old.above, new.above) < min(old.up_to, new.up_to)
            and set(old.months) & set(new.months)
        )

    changes = set()
    for old in old_charges:
        prices = [new.price for new in new_charges if takes_place(old, new)] or [None]
        changes |= {(old.kind, old.price, price) for price in prices if price != old.price}
    for new in new_charges:
        if not any(takes_place(old, new) for old in old_charges):
            changes.add((new.kind, None, new.price))
    return changes
