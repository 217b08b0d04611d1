"""Seeded histories of filings, each with a right answer that the manual settles.

Every city is served in both classes and both areas on every day. The comments name what is avoided as unsettled.
"""

import json
from datetime import date, timedelta
from decimal import Decimal
from random import Random

from tests.simulator.simulator import AREAS, CLASSES, UNITS_IN_MCF, account_on, allows, customers_of

CITIES = ("Alder", "Birch", "Cedar Park", "Dogwood", "Elm Grove")
ACCENTED_CITY = "Peñitas"
WINTER, SUMMER = [11, 12, 1, 2, 3], [4, 5, 6, 7, 8, 9, 10]
# Each rider has a role of its own, because diffs pair schedules by role.
RIDERS = {"RCE": "rate_case", "RRF": "rate_relief", "PSF": "pipeline_safety", "FRF": "franchise"}
TYPICAL_USAGE = {"residential": Decimal(5), "commercial": Decimal(30)}
TODAY = date(2024, 6, 1)


def months_after(day, months):
    """Return the first day of a later month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, 1)


class History:
    """One utility's filings, as the plain data that their YAML holds."""

    def __init__(self, seed):
        self.seed, self.utility = seed, f"gas-{seed}"
        self.random = random = Random(seed)
        self.cities = sorted([*random.sample(CITIES, random.randint(3, 5)), ACCENTED_CITY])
        self.customers = customers_of(self.cities)
        self.filings, self.events = [], []
        self.last_whole, self.schedules, self.rider_numbers = {}, {}, {}
        self.number = 100
        self.day = date(2020, random.randint(1, 12), 1)

        self.format_3 = self.chance(0.67)
        self.unit = random.choice(["Mcf", "Mcf", "Ccf"])
        self.fee_month = random.randint(1, 12)
        self.joint_classes = self.chance(0.25)
        self.split_areas = self.chance(0.3)
        # A rider that passes between a tariff and a filing of its own is in doubt, so each keeps to one.
        self.in_tariff = [rider for rider in RIDERS if self.chance(0.35)]
        self.alone = [rider for rider in RIDERS if rider not in self.in_tariff]

        for cities in self.split(self.cities, 0.4):
            self.file_whole(self.new_number(), cities)
        events = [self.rate_case, self.new_tariff, self.sheet, self.move]
        events += [self.amendment] * 3 + [self.rider] * 2 + [self.refiled_rider] * 3
        for _ in range(random.randint(4, 9)):
            self.day = months_after(self.day, random.randint(2, 4)).replace(day=random.choice([1, 1, 1, 1, 15]))
            count = len(self.filings)
            while len(self.filings) == count:
                event = random.choice(events)
                event()
            self.events.append((self.day, event.__name__))

    def chance(self, odds):
        return self.random.random() < odds

    def some(self, values):
        return sorted(self.random.sample(list(values), self.random.randint(1, max(len(values) - 1, 1))))

    def split(self, cities, odds):
        if len(cities) < 2 or not self.chance(odds):
            return [cities]
        first = self.some(cities)
        return [first, [city for city in cities if city not in first]]

    def new_number(self):
        self.number += 1
        return str(self.number)

    def accounts(self):
        return {customer: account_on(self.filings, customer, self.day) for customer in self.customers}

    def cities_of(self, tariff, schedule=None):
        accounts = self.accounts().items()
        return sorted({who.city for who, has in accounts if has.tariff == tariff and schedule in (None, has.schedule)})

    def tariffs(self):
        return sorted({account.tariff for account in self.accounts().values()})

    def file(self, tariff, schedules, **keys):
        received = self.day + timedelta(days=5)
        name = f"{tariff}_{self.day}_{received}"
        dates = {"effective": self.day, "received": received}
        self.filings.append({"id": name, "tariff": tariff, **dates, **keys, "schedules": schedules})
        return name

    # Charges

    def fixed(self, kind, low, high, unit="month", **keys):
        amount = Decimal(self.random.randint(low * 100, high * 100)).scaleb(-2)
        return {"kind": kind, "amount": str(amount), "unit": unit, **keys}

    def per_usage(self, kind, low, high, **keys):
        amount = Decimal(self.random.randint(low * 1000, high * 1000)).scaleb(-3 if self.unit == "Mcf" else -4)
        return {"kind": kind, "amount": str(amount), "unit": self.unit, **keys}

    def quantity(self, mcf):
        return str(int(mcf * UNITS_IN_MCF[self.unit]))

    def block(self, above, up_to):
        bounds = {"above": above, "up_to": up_to}
        return {key: self.quantity(mcf) for key, mcf in bounds.items() if mcf < float("inf")}

    def for_cities(self, charge, cities):
        if self.format_3 and len(cities) > 1:
            return [{**charge, "territory": cities}]
        return [{**charge, "territory": city} for city in cities]

    def base_charges(self, cities):
        customer_charge = self.fixed("customer_charge", 12, 30)
        shape = self.random.choice(["flat", "flat", "blocks", "seasons"])
        if shape == "blocks":
            bounds = [0, *self.random.choice([[4], [10], [4, 20]]), float("inf")]
            parts = [{"block": self.block(*bounds[n : n + 2])} for n in range(len(bounds) - 1)]
        else:
            parts = [{"months": WINTER}, {"months": SUMMER}] if shape == "seasons" else [{}]
        rates = [self.per_usage("volumetric", 2, 6, **part) for part in parts]
        charges = [customer_charge, *rates]
        if self.chance(0.2):
            customer_charge["allowance"] = {"quantity": self.quantity(self.random.randint(1, 6)), "unit": self.unit}
        elif self.format_3 and self.chance(0.25):
            minimum = {"quantity": self.quantity(self.random.randint(2, 12)), "unit": self.unit}
            for rate in rates[:1] if shape == "blocks" else rates:
                rate["minimum"] = minimum
        if self.chance(0.2):
            charges.append(self.fixed("minimum_bill", 31, 50))
        if len(cities) > 1 and self.chance(0.2):
            charges += self.for_cities(customer_charge | self.fixed("customer_charge", 12, 30), self.some(cities))
        return charges

    def rider_charges(self, rider, cities, dated=False):
        if rider == "RCE":
            charges = [self.fixed("rate_case_surcharge", 1, 3), self.per_usage("other", 1, 2, name="Audit cost")]
            return charges[: self.random.randint(1, 2)]
        if rider == "RRF":
            return [self.per_usage("rate_relief", 1, 2)]
        if rider == "PSF":
            fee = self.fixed("pipeline_safety_fee", 1, 2, self.random.choice(["year", "bill"]), months=[self.fee_month])
            # Whether a fee that is filed in its own month is paid in that month is unsettled.
            if dated and self.day.month != self.fee_month and self.chance(0.5):
                fee["year"] = self.day.year
            return [fee]
        kinds = ["customer_charge", "volumetric", "minimum_bill"] + ["rate_case_surcharge"] * self.chance(0.5)
        return [
            charge
            for group in self.split(cities, 0.7)
            for charge in self.for_cities(self.fixed("franchise_fee", 2, 5, "percent", percent_of=kinds), group)
        ]

    def limits(self, cities, classes=CLASSES, areas=AREAS):
        choices = [("territory", cities, 0.55), ("classes", classes, 0.3), ("areas", areas, 0.2)]
        return {key: self.some(values) for key, values, odds in choices if self.chance(odds)}

    # Events

    def file_whole(self, tariff, cities, **keys):
        serves = self.format_3 and self.chance(0.4)
        zones = self.split(cities, 0.45)
        schedules = []
        for zone, letter in zip(zones, "AB", strict=False):
            for classes in [CLASSES] if self.joint_classes else [[name] for name in CLASSES]:
                for areas in [[area] for area in AREAS] if self.split_areas else [None]:
                    name = "GS" if self.joint_classes else classes[0][:3].upper()
                    name += f"-{letter}" + (f"-{areas[0][0].upper()}" if areas else "")
                    schedule = {"id": name, "role": "base", "classes": list(classes)}
                    schedule |= {"areas": areas} if areas else {}
                    self.schedules[tariff, name] = dict(schedule)
                    schedule |= {} if serves and len(zones) == 1 else {"territory": zone}
                    schedules.append(schedule | {"charges": self.base_charges(zone)})
        bases = [schedule["id"] for schedule in schedules]
        for rider in self.in_tariff:
            if self.chance(0.75):
                limits = {"applies_to": self.some(bases)} if self.chance(0.25) else self.limits(cities)
                charges = self.rider_charges(rider, limits.get("territory", cities))
                schedules.append({"id": rider, "role": RIDERS[rider], **limits, "charges": charges})
        keys |= {"serves": [{"territory": cities}]} if serves else {}
        self.last_whole[tariff] = self.file(tariff, schedules, **keys)

    def rate_case(self):
        tariff = self.random.choice(self.tariffs())
        self.file_whole(tariff, self.cities_of(tariff))

    def new_tariff(self):
        old = self.random.choice(self.tariffs())
        self.file_whole(self.new_number(), self.split(self.cities_of(old), 0.4)[0], supersedes=[self.last_whole[old]])

    def any_schedule(self):
        account = self.accounts()[self.random.choice(self.customers)]
        cities = self.cities_of(account.tariff, account.schedule)
        return account, self.schedules[account.tariff, account.schedule], cities

    def sheet(self):
        account, schedule, cities = self.any_schedule()
        places = {"territory": cities} if self.chance(0.5) else {}
        self.file(account.tariff, [schedule | places | {"charges": self.base_charges(cities)}], extent="sheets")

    def move(self):
        accounts = self.accounts()
        mover = self.random.choice(self.customers)
        source, target = accounts[mover], accounts[mover._replace(city=self.random.choice(self.cities))]
        across = source.tariff != target.tariff
        left = [c for c in self.cities_of(source.tariff, None if across else source.schedule) if c != mover.city]
        joined = sorted([*self.cities_of(target.tariff, None if across else target.schedule), mover.city])
        if left and across:
            self.file_whole(source.tariff, left)
            self.file_whole(target.tariff, joined)
        elif left and source.schedule != target.schedule:
            sheets = [
                self.schedules[has.tariff, has.schedule] | {"territory": cities, "charges": self.base_charges(cities)}
                for has, cities in [(source, left), (target, joined)]
            ]
            self.file(source.tariff, sheets, extent="sheets")

    def amendment(self):
        account, schedule, cities = self.any_schedule()
        old = self.random.choice([c for c in account.charges if c.kind in ("customer_charge", "volumetric")])
        if old.kind == "customer_charge":
            charge = self.fixed("customer_charge", 12, 30)
        else:
            parts = {"months": list(old.months)} if len(old.months) < 12 else {}
            if old.above or old.up_to.is_finite():
                parts["block"] = self.block(old.above, old.up_to)
            charge = self.per_usage("volumetric", 2, 6, **parts)
        # It ends before the next filing, because what would come back after two is unsettled.
        if self.day.month in old.months and self.chance(0.15):
            charge["end"] = months_after(self.day, 1) - timedelta(days=1)
        limits = self.limits(cities, schedule["classes"], schedule.get("areas", AREAS))
        charges = [charge]
        if "territory" in limits and self.chance(0.3):
            charges = self.for_cities(charge, limits.pop("territory"))
        # Whether a price for no city in particular replaces a city's own is unsettled.
        elif any(
            other.own_price and other.slot == old.slot
            for has in self.accounts().values()
            if (has.tariff, has.schedule) == (account.tariff, account.schedule)
            for other in has.charges
        ):
            limits.setdefault("territory", cities)
        self.file(account.tariff, [schedule | limits | {"amends": True, "charges": charges}], extent="sheets")

    def file_rider(self, rider, **keys):
        self.file(self.rider_numbers[rider], [{"id": rider, "role": RIDERS[rider], **keys}])

    def rider_version(self, rider):
        keys = self.limits(self.cities)
        if self.chance(0.2):
            keys["end"] = months_after(self.day, self.random.randint(2, 8)) - timedelta(days=1)
        charges = self.rider_charges(rider, keys.get("territory", self.cities), dated="end" not in keys)
        self.file_rider(rider, **keys, charges=charges)

    def rider(self):
        if unfiled := [rider for rider in self.alone if rider not in self.rider_numbers]:
            rider = self.random.choice(unfiled)
            self.rider_numbers[rider] = self.new_number()
            self.rider_version(rider)

    def refiled_rider(self):
        if not self.rider_numbers:
            return
        rider = self.random.choice(sorted(self.rider_numbers))
        if self.chance(0.35):
            if self.chance(0.25):
                self.rider_numbers[rider] = self.new_number()
            self.rider_version(rider)
            return
        limits = self.limits(self.cities)
        named = [has.charges for who, has in self.accounts().items() if allows(limits, who)]
        paid = [[charge for charge in charges if charge.rider == rider] for charges in named]
        # Whether an amendment or an ending keeps or moves an earlier end is unsettled.
        if not any(paid) or any(charge.end != date.max for charges in paid for charge in charges):
            return
        if self.chance(0.35):
            self.file_rider(rider, **limits, end=months_after(self.day, 1) - timedelta(days=1))
        elif all(paid) and rider != "PSF":
            if any(charge.own_price for charges in paid for charge in charges):
                limits.setdefault("territory", self.cities)
            charges = self.rider_charges(rider, limits.get("territory", self.cities))
            charges = [self.random.choice(charges)] if rider == "RCE" else charges
            self.file_rider(rider, **limits, amends=True, charges=charges)

    def yaml(self):
        return "\n".join(f"---\n{as_yaml(filing)}" for filing in self.filings)


def as_yaml(filing):
    """Write a filing with a line to each key and to each charge."""

    def flow(value):
        return json.dumps(value, default=str, ensure_ascii=False)

    lines = [f"{key}: {flow(value)}" for key, value in filing.items() if key != "schedules"] + ["schedules:"]
    for schedule in filing["schedules"]:
        lines.append(f"  - id: {schedule['id']}")
        lines += [f"    {key}: {flow(value)}" for key, value in schedule.items() if key not in ("id", "charges")]
        if "charges" in schedule:
            lines += ["    charges:", *(f"      - {flow(charge)}" for charge in schedule["charges"])]
    return "\n".join(lines) + "\n"


def write_archive(folder, histories):
    folder.mkdir(parents=True)
    usages = "".join(f'  {name}: ["{mcf} Mcf"]\n' for name, mcf in TYPICAL_USAGE.items())
    (folder / "archive.yaml").write_text(f"format: 3\ntitle: Generated tariffs\ntypical_usage:\n{usages}")
    for history in histories:
        filings = folder / history.utility / "filings"
        filings.mkdir(parents=True)
        (filings.parent / "utility.yaml").write_text(f"name: Gas Company {history.seed}\n")
        for filing in history.filings:
            (filings / f"{filing['id']}.yaml").write_text(as_yaml(filing), encoding="utf-8")
    return folder
