from tests.settle.helpers import on, refusal, settlement_of, sourced, total, unread
from tests.support import base, filing, monthly, rider, run

LEVY = {"kind": "other", "name": "Levy", "unit": "month"}


def levied(folder, effective, home, shop):
    schedules = (base(), base(name="Shop", classes=("commercial",)), rider("other", name="Levy"))
    amounts = (unread(home, 1, "Levy"), unread(shop, 2, "Levy"))
    sourced(folder, filing(*schedules, effective=effective, unresolved=amounts), f"Home ${home}", f"Shop ${shop}")
    return settlement_of(folder)


def levies(folder, day):
    return [float(total(folder, customers, day)) for customers in ("residential", "commercial")]


def test_a_riders_prices_go_to_the_schedules_that_they_name_and_so_do_next_years(tmp_path):
    settlement = levied(tmp_path, "2020-01-01", "1.00", "4.00")
    home, shop = levies(tmp_path, "2020-06")
    assert "write any of Home, Shop" in refusal(tmp_path, "1.00", applies_to="Home and Mill", **LEVY)
    settlement.apply(
        [on(settlement, "1.00", applies_to="home", **LEVY), on(settlement, "4.00", applies_to="Shop", **LEVY)]
    )
    assert levies(tmp_path, "2020-06") == [home + 1, shop + 4]
    bill = run(tmp_path, "bill", "town", "--class", "commercial", "--usage", "5mcf", "--on", "2020-06").stdout
    assert "Levy" in bill and "no amount is stated" not in bill

    settlement = levied(tmp_path, "2021-01-01", "2.00", "8.00")
    settlement.apply([item.suggested for item in settlement.items()])
    assert levies(tmp_path, "2021-06") == [home + 2, shop + 8]


def test_a_riders_amount_blocks_only_a_bill_that_lacks_a_base_rate(tmp_path):
    for home, blocks in ((base(), False), (base(monthly("30.00")), True)):
        sourced(tmp_path, filing(home, rider("other", name="Levy"), unresolved=(unread("1.00", 1, "Levy"),)), "$1.00")
        assert [item.blocks_bill for item in settlement_of(tmp_path).items()] == [blocks]
