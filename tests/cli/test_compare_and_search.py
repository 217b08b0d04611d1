import pytest

from rrc_tariffs import Archive
from tests.support import (
    LARGE,
    ROOT,
    SMALL,
    base,
    charge,
    fee,
    filing,
    flat,
    later,
    monthly,
    refused,
    rider,
    run,
    run_json,
    save,
    volumetric,
    wording,
)


def rates(fixed, by_usage="2", **more):
    return base(monthly(fixed), volumetric(by_usage), **more)


@pytest.fixture
def towns(tmp_path):
    save(tmp_path, filing(rates("10", areas=())), later(rates("20", areas=())), utility="steep")
    save(
        tmp_path, filing(rates("40")), later(rates("45"), rider("other", charge("other", "1", "month"))), utility="dear"
    )
    save(tmp_path, later(base(monthly("12", tier=SMALL), monthly("90", tier=LARGE), volumetric("2"))), utility="young")
    save(tmp_path, filing(base(monthly("5"), volumetric("1", "therm"))), utility="therms")
    return tmp_path


def compared(folder, *options):
    result = run_json(folder, "compare", "--class", "residential", *options)
    return [(row["utility"], row["bill"], row["percent"]) for row in result["rows"]], result["left_out"]


def test_utilities_are_ranked_by_bill_and_none_is_dropped_in_silence(towns):
    rows, left_out = compared(towns)
    assert rows == [("young", "22.00", None), ("steep", "30.00", None), ("dear", "55.00", None)]
    assert [(item["utility"], "therm" in item["why"]) for item in left_out] == [("therms", True)]


def test_the_largest_rise_comes_first_with_its_dates_in_view(towns):
    rows, _ = compared(towns, "--since", "2020", "--on", "2022")
    assert rows == [("steep", "30.00", "50.0"), ("dear", "55.00", "10.0"), ("young", "22.00", None)]
    said = flat(run(towns, "compare", "--class", "residential", "--since", "2020").stdout)
    assert "$20.00 (2020-01-01) $30.00 (2021-01-01) +50.0%" in said


def test_no_rise_is_flagged_where_the_record_has_ended(towns):
    assert "a later rise would not show" in Archive(towns).compare("residential", since="2022").rows[0].flags[-1]


def test_a_rise_is_of_one_season(tmp_path):
    save(tmp_path, filing(base(monthly("10"), volumetric("9", months=(1,)), volumetric("2", months=(7,)))))
    assert compared(tmp_path, "--since", "2021-01", "--on", "2021-07")[0] == [("town", "20.00", "0.0")]


def test_the_shipped_archive_gives_onalaskas_rise():
    first = Archive(ROOT).compare("residential", since="2014", on="2023-06").rows[0]
    assert (first.utility, str(first.earlier_bill), str(first.bill), str(first.percent)) == (
        "onalaska",
        "58.05",
        "98.45",
        "69.6",
    )


def test_the_earlier_date_must_be_earlier(towns):
    assert "is not before" in refused(towns, "compare", "--class", "residential", "--since", "2022", "--on", "2021")


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("LATE  payment", ["A late-payment notice costs $15.00."]),
        ("disconnect", ["Disconnection follows after 115 days."]),
        ("$15.00", ["A late-payment notice costs $15.00."]),
        ("notice late", ["A late-payment notice costs $15.00."]),
        ("15", []),
        ("connection", []),
        (
            "(a.*",
            ["Bills are due at once.", "A late-payment notice costs $15.00.", "Disconnection follows after 115 days."],
        ),
    ],
)
def test_search_gives_the_sentences_that_hold_the_words(tmp_path, text, found):
    stored = "Bills are due at once. A late-payment notice costs $15.00.\nDisconnection follows after 115 days."
    save(tmp_path, filing(), wording(filing(), stored), later())
    result = run_json(tmp_path, "search", text)

    assert [(m["utility"], m["filing"], m["text"]) for m in result["matches"]] == [
        ("town", filing().id, s) for s in found
    ]
    assert result["remarks"][-1] == "Not searched, for no wording is stored: 1 filing."


def test_a_sentence_that_filings_share_is_printed_once(example):
    said = flat(run(example, "search", "no", "markup").stdout)
    assert (said.count("passes on what it pays"), "90001 (2022-03-01), 90002 (2024-06-01)" in said) == (1, True)


def test_log_names_what_changed_where_no_bill_moved(tmp_path):
    fees = [{"service_charges": (fee("F-1", "Reconnection", amount),)} for amount in ("30", "45")]
    save(tmp_path, filing(**fees[0]), later(**fees[1]))
    assert "Reconnection: $30.00 to $45.00." in flat(run(tmp_path, "log").stdout)
