"""Builders for a history that is filed one sheet at a time, and short ways to ask about it."""

from msgspec.structs import replace

from tests.support import base, charge, filing, monthly, rider, volumetric

NORTH = {"name": "R-N", "divisions": ("North",)}
SOUTH = {"name": "R-S", "divisions": ("South",)}


def sheet(*schedules, effective="2020-01-01", mark="a", **more):
    whole = filing(*schedules, tariff=None, effective=effective, extent="sheets", **more)
    return replace(whole, id=f"book_{effective}_{mark}", received=None)


def interim(amount, **more):
    return base(monthly(amount), **{"amends": True, "areas": ()} | more)


def surcharge(amount, name="FRZ", unit="month", **more):
    return rider("surcharges", charge("other", amount, unit, name="Freeze surcharge"), name=name, **more)


def total(town, on="2025-06", **more):
    return str(town.bill("town", usage="5mcf", on=on, **more).total)


def prices(comparison):
    sides = [(change.old, change.new) for change in comparison.of("rate")]
    return [tuple(side and str(side.amount) for side in both) for both in sides]


DIVISIONS = (
    sheet(base(monthly("10"), volumetric("2"), territory=("Alder", "Birch"), **NORTH)),
    sheet(base(monthly("20"), volumetric("3"), territory=("Cedar",), **SOUTH), mark="b"),
)
MOVE = (
    sheet(base(monthly("10"), volumetric("2"), territory=("Alder",), **NORTH), effective="2022-01-01"),
    sheet(
        base(monthly("20"), volumetric("3"), territory=("Birch", "Cedar"), **SOUTH), effective="2022-01-01", mark="b"
    ),
)
