"""The whole bill on two dates, text that only moved, and what the tariffs of one review share."""

from decimal import Decimal

from rrc_tariffs import Archive
from rrc_tariffs.model import Passage, Wording
from tests.support import (
    ROOT,
    archive,
    base,
    charge,
    commit_all,
    compared,
    customer,
    fee,
    filing,
    flat,
    gas,
    git,
    later,
    monthly,
    rider,
    run,
    save,
    volumetric,
)


def test_the_parts_add_up_to_the_difference_between_the_two_bills(tmp_path):
    storm = rider("other", charge("other", "0.333", "Mcf", name="Storm"))
    second = later(base(monthly("12.00"), volumetric("2.125")), storm, supersedes=(filing().id,))
    record = archive(tmp_path, filing(), second, gas(customer("1", m2020_06="4.10", m2021_06="6.257")))
    (change,) = record.diff("town", "2020-06", "2021-06").bill_changes
    assert [(part.label, str(part.difference)) for part in change.parts] == [
        ("Customer charge", "2.00"),
        ("Delivery rate", "0.63"),
        ("Storm", "1.67"),
        ("Cost of gas", "10.79"),
    ]
    bills = [record.bill("town", usage="5mcf", on=month).total for month in ("2020-06", "2021-06")]
    assert [change.total.old, change.total.new] == bills
    assert sum(part.difference for part in change.parts) == bills[1] - bills[0]


def test_a_month_with_no_gas_cost_gives_no_whole_bill_and_says_so(tmp_path):
    result = archive(tmp_path, filing(), gas(customer("1", m2020_06="4.10"))).diff("town", "2020-06", "2021-06")
    assert (result.bill_changes, any("Jun 2021" in remark for remark in result.remarks)) == ((), True)


def test_the_cost_of_gas_alone_is_no_change_of_rates():
    home = Archive(ROOT).diff("sterling", "2020-10", "2022-10", customer_class="residential")
    assert (home.changes, home.bill_changes[0].total.new) == ((), Decimal("112.66"))
    assert "$60.59 $112.66 +$52.07" in flat(run(ROOT, "diff", "sterling", "2020-10", "2022-10", "--exit-code").stdout)


def test_a_sentence_that_stood_in_another_schedule_is_not_added():
    duty = "Every bill shall be paid within twelve days of the day on which it is sent."
    old, new = filing(), later()

    def text(owner, home):
        passages = Passage("rate_schedules", "Home", False, home), Passage("rate_schedules", "Shop", False, duty)
        return Wording(owner.id, owner.sources, passages)

    opening = "This rate is for dwellings."
    assert compared(old, new, text(old, opening), text(new, f"{opening}\n{duty}")).of("wording") == []
    longer = compared(old, new, text(old, opening), text(new, f"{opening}\n{duty.replace('twelve', 'ten')}"))
    assert [(change.old, change.new) for change in longer.of("wording")] == [("twelve", "ten")]


def test_a_review_says_once_what_tariffs_share(tmp_path):
    def tariffs(make, amount, **more):
        return [
            make(base(classes=(name,)), tariff=str(n), service_charges=(fee("R", "Reconnection", amount),), **more)
            for n, name in enumerate(("residential", "commercial"), 1)
        ]

    save(tmp_path, *tariffs(filing, "30.00"))
    commit_all(tmp_path)
    git(tmp_path, "switch", "-c", "next")
    save(tmp_path, *tariffs(later, "45.00"))
    commit_all(tmp_path)
    review = flat(run(tmp_path, "review", "--base", "main").stdout)
    assert (review.count("$30.00 $45.00"), "It also has 1 change" in review) == (1, True)
