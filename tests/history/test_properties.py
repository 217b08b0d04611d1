"""Generated histories, held against a plain table of who pays what."""

from collections import Counter
from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from rrc_tariffs import Archive
from rrc_tariffs.model import Source, Utility
from tests.support import archive, base, charge, filing, monthly, rider, save, take_in, volumetric

CLASSES = ("residential", "commercial")
CITIES = ("Alder", "Birch", "Cedar")
DIVISIONS = ("North", "South")
PRICE = st.integers(1, 40).map(Decimal)
DIVISION, CLASS = st.sampled_from(DIVISIONS), st.sampled_from(CLASSES)
ACTS = st.lists(
    st.one_of(
        st.tuples(st.just("rate_case"), DIVISION, CLASS, PRICE, PRICE),
        st.tuples(st.just("interim"), DIVISION, CLASS, PRICE),
        st.tuples(st.just("rider"), st.sampled_from(["Storm", "Tax"]), PRICE, st.sampled_from([None, 1, 2])),
        st.tuples(st.just("move")),
    ),
    max_size=6,
)


class History:
    """One act a year, filed both piecemeal and as whole tariffs."""

    def __init__(self, acts, numbered):
        self.numbered, self.year = numbered, 2000
        self.cities = {"North": ["Alder", "Birch"], "South": ["Cedar"]}
        self.rates = {(d, c): [Decimal(10 + n), Decimal(2)] for n, d in enumerate(DIVISIONS) for c in CLASSES}
        self.riders = {}
        self.piecemeal, self.whole, self.bills = [], [], {}
        self._restate()
        self._close_year()
        for name, *details in acts:
            getattr(self, name)(*details)
            self._close_year()

    def rate_case(self, division, customer_class, fixed, by_usage):
        self.rates[division, customer_class] = [fixed, by_usage]
        self._file(division, *self._schedules(division, CLASSES if self.numbered else [customer_class]))

    def interim(self, division, customer_class, fixed):
        self.rates[division, customer_class][0] = fixed
        [schedule] = self._schedules(division, [customer_class])
        self._file(division, replace(schedule, charges=(monthly(fixed),), amends=True, territory=(), areas=()))

    def rider(self, name, amount, years):
        end = date(self.year + years - 1, 12, 31) if years else None
        self.riders[name] = rider("surcharges", charge("other", amount, "month", name=name), name=name, end=end)
        self._file(name, self.riders[name])

    def move(self):
        old, new = DIVISIONS if "Birch" in self.cities["North"] else DIVISIONS[::-1]
        self.cities[old].remove("Birch")
        self.cities[new].append("Birch")
        self._restate()

    def _restate(self):
        for division in DIVISIONS:
            self._file(division, *self._schedules(division, CLASSES))

    def _schedules(self, division, classes):
        place = {"territory": tuple(self.cities[division]), "divisions": (division,)}
        prices = {name: self.rates[division, name] for name in classes}
        return [
            base(monthly(fixed), volumetric(by_usage), name=f"{name}-{division}", classes=(name,), **place)
            for name, (fixed, by_usage) in prices.items()
        ]

    def _file(self, series, *schedules):
        source = Source("sheet.txt", f"{len(self.piecemeal):02}" * 32)
        new = filing(*schedules, tariff=series, effective=f"{self.year}-01-01", sources=(source,))
        if not self.numbered:
            new = replace(
                new, id=f"book_{new.effective}_{source.sha256[:8]}", tariff=None, received=None, extent="sheets"
            )
        self.piecemeal.append(new)

    def _close_year(self):
        running = [own for own in self.riders.values() if not own.end or own.end.year >= self.year]
        for division in DIVISIONS:
            schedules = self._schedules(division, CLASSES)
            self.whole.append(filing(*schedules, *running, tariff=division, effective=f"{self.year}-01-01"))
            for city, name in ((city, name) for city in self.cities[division] for name in CLASSES):
                fixed, by_usage = self.rates[division, name]
                self.bills[self.year, city, name] = fixed + 5 * by_usage + sum(r.charges[0].amount for r in running)
        self.year += 1


HISTORIES = st.builds(History, ACTS, st.booleans())


def bills(town, history):
    return {
        (year, city, name): town.bill("town", usage="5mcf", on=f"{year}-06", city=city, customer_class=name).total
        for year, city, name in history.bills
    }


def answers(town, history):
    years = range(2000, history.year)
    return bills(town, history), [town.diff("town", "2000", str(year)) for year in years], town.log().events


@settings(max_examples=40)
@given(HISTORIES)
def test_piecemeal_and_whole_give_the_same_bills(history):
    for filings in (history.piecemeal, history.whole):
        with TemporaryDirectory() as folder:
            assert bills(archive(Path(folder), *filings), history) == history.bills


@settings(max_examples=20)
@given(HISTORIES, st.randoms(use_true_random=False))
def test_import_order_changes_no_answer(history, random):
    found = []
    for order in (history.piecemeal, random.sample(history.piecemeal, len(history.piecemeal))):
        with TemporaryDirectory() as folder:
            save(Path(folder), Utility("Town Gas"))
            for new in order:
                take_in(Path(folder), new)
            found.append(answers(Archive(folder), history))
    assert found[0] == found[1]
    assert found[0][0] == history.bills


@settings(max_examples=40)
@given(HISTORIES, st.booleans(), st.sampled_from(CITIES), CLASS, st.data())
def test_the_changes_between_two_dates_lead_from_one_to_the_other(history, whole, city, name, data):
    days = [str(data.draw(st.integers(2000, history.year))) for _ in range(2)]
    with TemporaryDirectory() as folder:
        town = archive(Path(folder), *(history.whole if whole else history.piecemeal))
        standings = [town.show("town", on=day, city=city, customer_class=name) for day in days]
        changes = town.diff("town", *days, city=city, customer_class=name).of("rate")

    rates, expected = (Counter((r.label, r.amount) for s in own.services for r in s.rates) for own in standings)
    rates.subtract((change.label, change.old.amount) for change in changes if change.old)
    rates.update((change.label, change.new.amount) for change in changes if change.new)
    assert rates == expected
