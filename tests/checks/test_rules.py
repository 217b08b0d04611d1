"""Every rule has a fixture that fails it and a near copy that passes."""

import hashlib
from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs.checks import RULES
from rrc_tariffs.model import Example, Part, Source, Unresolved, Waiver
from tests.support import (
    allowance,
    base,
    block,
    charge,
    customer,
    day,
    filing,
    gas,
    later,
    monthly,
    proposal,
    rewrite,
    rider,
    run,
    run_json,
    save,
    volumetric,
)

REPORT = b"Customer charge $10.00\nAll gas $2.00 per Mcf\n"
HASHED = (Source("sheet.txt", hashlib.sha256(REPORT).hexdigest()),)
SURCHARGE = rider("rate_case", charge("rate_case_surcharge", "1", "month"))


def shares(*amounts):
    return [filing(base(monthly("10", parts=tuple(Part("other", Decimal(n), line=1) for n in amounts))))]


def ladder(*steps):
    return [filing(base(*(volumetric("2", block=block(*step)) for step in steps)))]


def covering(first_units, step=None):
    return [filing(base(monthly("10", allowance=first_units), volumetric("2", block=step)))]


def worked(total):
    return [filing(base(examples=(Example(Decimal(5), "Mcf", Decimal(total), Decimal(3), line=1),)))]


def cited(line):
    return [filing(base(monthly("10.00"), volumetric("2.00", line=line)), sources=HASHED)]


def replaced_in_text(old, new):
    return lambda folder: rewrite(save(folder, filing()), old, new)


def linked_from_outside(folder):
    path = save(folder, filing())
    path.symlink_to(path.rename(folder / "outside.yaml"))


SOUND = [filing()]
CASES = [
    ("yaml", replaced_in_text("line: 1}", "line: 1"), SOUND),
    ("schema", replaced_in_text("Mcf", "litre"), SOUND),
    ("unknown-key", replaced_in_text("role:", "roll:"), SOUND),
    ("duplicate-key", replaced_in_text("role: base", "role: base\n    role: tax"), SOUND),
    ("file", linked_from_outside, SOUND),
    ("takeover", replaced_in_text("sources:", "takes_over: [{utility: nobody}]\nsources:"), SOUND),
    ("file-name", replaced_in_text("id: 1_2020", "id: 2_2020"), SOUND),
    (
        "duplicate",
        [filing(base(monthly("1"), monthly("2")))],
        [filing(base(monthly("1"), monthly("2", start=day("2021-01-01"))))],
    ),
    (
        "incomplete-charge",
        [filing(base(monthly("1", basis="derived")))],
        [filing(base(monthly("1", basis="derived", note="why")))],
    ),
    (
        "unresolved",
        [filing(unresolved=(Unresolved("3"),))],
        [filing(unresolved=(Unresolved("3", settled="illegible"),))],
    ),
    ("waiver", [filing(waivers=(Waiver("schema", "no"),))], [filing(waivers=(Waiver("filing-lag", "as printed"),))]),
    ("parts-sum", shares(7, 4), shares(7, 3)),
    ("blocks", ladder((0, 10), (20,)), ladder((0, 10), (10,))),
    ("blocks", ladder((0, 10), (5,)), ladder((0, 5), (5,))),
    ("blocks", ladder((0, 10), (10, 20)), ladder((0, 10), (10, 20), (20,))),
    ("blocks", covering(allowance(2), block(3)), covering(allowance(20, "Ccf"), block(2))),
    (
        "blocks",
        ladder((0, 2)),
        [filing(base(), rider("surcharges", volumetric("1", name="Relief", block=block(0, 2))))],
    ),
    ("allowance", covering(allowance(2, "therm")), covering(allowance(2))),
    ("allowance", covering(allowance(0)), covering(allowance(2))),
    ("allowance", [filing(base(volumetric("2", allowance=allowance(2))))], covering(allowance(2))),
    ("format", lambda folder: save(folder, *covering(allowance(2)), version=1), covering(allowance(2))),
    ("format", lambda folder: save(folder, proposal(), version=1), lambda folder: save(folder, filing(), version=1)),
    (
        "incomplete-charge",
        [filing(base(charge("customer_charge", "1", "year")))],
        [filing(base(charge("customer_charge", "1", "day")))],
    ),
    ("supersedes", [proposal(), later(supersedes=(proposal().id,))], [proposal(), later(adopts=(proposal().id,))]),
    ("dropped-charge", [filing(), later(base(monthly("11")))], [filing(), later(base(monthly("11"), amends=True))]),
    ("unlinked-amendment", [later(base(amends=True))], [filing(), later(base(amends=True))]),
    ("negative-rate", [filing(base(monthly("-10")))], [filing(base(monthly("0")))]),
    ("stray-base-rate", [filing(rider("other", monthly("10")))], SOUND),
    (
        "unpaid-rider",
        [filing(base(), rider("other", charge("other", "1", "month", name="Levy", classes=("industrial",))))],
        SOUND,
    ),
    (
        "seasons",
        [filing(base(volumetric("2", months=(1, 2))))],
        [filing(base(volumetric("2", months=tuple(range(1, 13)))))],
    ),
    ("example", worked("36.00"), worked("35.00")),
    (
        "gas-cost-conflict",
        [gas(customer("1", m2020_01="4"), customer("1", m2020_01="5"))],
        [gas(customer("1", m2020_01="4"), customer("2", m2020_01="5"))],
    ),
    ("dates", [filing(inactive=day("2019-01-01"))], [filing(inactive=day("2021-01-01"))]),
    ("dates", [filing(effective="2190-01-01")], SOUND),
    ("filing-lag", [filing(received="2023-01-01")], [filing(received="2020-03-01")]),
    ("supersedes", [later(supersedes=(filing().id,))], [filing(), later(supersedes=(filing().id,))]),
    ("supersedes", [filing(supersedes=(later().id,)), later()], [filing(), later()]),
    ("supersedes", [filing(supersedes=(filing().id,))], SOUND),
    ("ambiguous-service", [filing(), later(tariff="2")], [filing(), later(tariff="2", supersedes=(filing().id,))]),
    (
        "magnitude",
        [filing(), later(base(monthly("100"), volumetric("2")))],
        [filing(), later(base(monthly("25"), volumetric("2")))],
    ),
    (
        "magnitude",
        [filing(), later(base(monthly("10"), volumetric("2", "Ccf")))],
        [filing(), later(base(monthly("10"), volumetric("0.2", "Ccf")))],
    ),
    ("dropped-charge", [filing(base(), SURCHARGE), later()], [filing(base(), SURCHARGE), later(base(), SURCHARGE)]),
    ("source-hash", [filing(sources=(replace(HASHED[0], sha256="0" * 64),))], cited(2)),
    ("citation", cited(1), cited(2)),
    ("uncited", cited(None), cited(2)),
]
TESTED_WITH_REVIEW = {
    "unexplained-correction",
    "deleted-filing",
    "merge-conflict",
    "source-price",
    "source-scope",
    "source-date",
    "source-omitted",
    "source-differs",
    "source-replaced",
}


def findings(folder, fixture, code):
    (folder / "documents").mkdir()
    (folder / "documents/sheet.txt").write_bytes(REPORT)
    fixture(folder) if callable(fixture) else save(folder, *fixture)
    return run_json(folder, "check", "--sources", folder / "documents", code=code)["findings"]


def test_every_rule_has_its_fixtures():
    assert {rule for rule, _, _ in CASES} | TESTED_WITH_REVIEW == set(RULES)


@pytest.mark.parametrize(("rule", "failing"), [case[:2] for case in CASES], ids=[case[0] for case in CASES])
def test_the_failing_fixture_fails_that_rule_alone(tmp_path, rule, failing):
    found = findings(tmp_path, failing, int(RULES[rule].severity == "error"))
    assert {finding["rule"] for finding in found} == {rule}
    assert all(f["path"].endswith(".yaml") and f["line"] >= 1 and f["fix"] for f in found)


@pytest.mark.parametrize("passing", [case[2] for case in CASES], ids=[case[0] for case in CASES])
def test_the_passing_fixture_is_clean(tmp_path, passing):
    assert findings(tmp_path, passing, 0) == []


def test_a_finding_points_at_its_line(tmp_path):
    path = save(tmp_path, *cited(None))
    (finding,) = run_json(tmp_path, "check")["findings"]
    assert "volumetric" in path.read_text().splitlines()[finding["line"] - 1]


def test_a_waived_finding_stays_in_view_as_a_note(tmp_path):
    save(tmp_path, replace(shares(7, 4)[0], waivers=(Waiver("parts-sum", "printed so"),)))
    (finding,) = run_json(tmp_path, "check")["findings"]
    assert finding["severity"] == "note"
    assert "waived: printed so" in finding["message"]


def test_a_broken_file_does_not_hide_the_others(tmp_path):
    save(tmp_path, later()).write_text("{")
    save(tmp_path, *shares(7, 4))
    assert "2 errors" in run(tmp_path, "check", code=1).stdout


def test_a_tampered_kept_source_fails_its_hash(started):
    rewrite(next((started / "archive/example/sources").iterdir()), "Example", "Sample")
    assert [finding["rule"] for finding in run_json(started, "check", code=1)["findings"]] == ["source-hash"]
