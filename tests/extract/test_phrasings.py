import pytest

from rrc_tariffs.extract import amounts_in, cited_texts
from tests.extract.phrasings import CASES
from tests.extract.reports import LAYOUTS, charges, read, report, unresolved


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", CASES)
def test_phrasing(name, layout):
    case = CASES[name]
    text = report({case.schedule: case.text}, layout=layout)
    filing = read(text).filing

    assert charges(filing) == sorted(case.charges)
    assert unresolved(filing) == sorted(case.unresolved)
    lines = cited_texts(text.encode(), "test.txt")
    for figure in (figure for charge in filing.schedules[0].charges for figure in (charge, *charge.parts)):
        assert figure.basis == "derived" or figure.amount in amounts_in(lines[figure.line - 1])
