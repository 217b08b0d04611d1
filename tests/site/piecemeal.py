"""A utility that files one sheet at a time, to be seen as of mid-2025."""

from msgspec.structs import replace

from rrc_tariffs.model import Unresolved
from tests.sheets import interim, sheet, surcharge
from tests.support import base, customer, day, gas, monthly, proposal, volumetric

_IN_NORTH = {"name": "R-N", "divisions": ("North",)}
_IN_SOUTH = {"name": "R-S", "divisions": ("South",)}
NORTH = sheet(base(monthly("10.00"), volumetric("2.00"), territory=("Alder", "Birch"), **_IN_NORTH))
SOUTH = sheet(base(monthly("20.00"), volumetric("3.00"), **_IN_SOUTH), mark="b")
ADOPTED = proposal(interim("13.00", **_IN_NORTH), tariff=None, effective="2021-10-01")
AMENDMENT = sheet(interim("12.00", **_IN_NORTH), effective="2022-01-01", adopts=(ADOPTED.id,))
RIDER = sheet(surcharge("1.25", end=day("2027-12-31")), effective="2023-01-01")
UNREAD = sheet(interim("21.00", **_IN_SOUTH), effective="2023-06-01", unresolved=(Unresolved("$0.40"),))
RENAMING = replace(sheet(effective="2024-01-01", former_name="Old Mesa Gas"), schedules=())
PENDING = proposal(interim("15.00", **_IN_NORTH), tariff=None, effective="2025-09-01")
UPCOMING = sheet(interim("30.00", **_IN_NORTH), effective="2030-01-01")
GAS = gas(
    replace(customer(None, m2025_01="5.10", m2025_02="5.25", m2025_07="4.80"), divisions=("North",)),
    replace(customer(None, m2025_01="6.10", m2025_02="6.40"), divisions=("South",)),
    tariff="book",
)
PIECEMEAL = (NORTH, SOUTH, ADOPTED, AMENDMENT, RIDER, UNREAD, RENAMING, PENDING, UPCOMING, GAS)
