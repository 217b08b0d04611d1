"""Builders for filings and archives, and ways to run the command and git."""

import json
import subprocess
import sys
from datetime import date
from decimal import Decimal
from importlib.resources import files
from pathlib import Path

from click.testing import CliRunner
from msgspec.structs import replace

from rrc_tariffs import Archive
from rrc_tariffs.cli import tariffs
from rrc_tariffs.diff.compare import compare_entries
from rrc_tariffs.diff.options import Options
from rrc_tariffs.history.utility_record import Entry
from rrc_tariffs.intake.importing import run_import
from rrc_tariffs.intake.plan import Request
from rrc_tariffs.model import (
    FORMAT_VERSION,
    Allowance,
    Block,
    Charge,
    Customer,
    Document,
    Extracted,
    Filing,
    GasCost,
    GasCostRow,
    Passage,
    Price,
    Schedule,
    ServiceCharge,
    Settings,
    Source,
    Tier,
    Utility,
    Wording,
)
from rrc_tariffs.render.worded import worded_comparison
from rrc_tariffs.store import Store, layout
from rrc_tariffs.store.yaml_write import dump

ROOT = Path(__file__).resolve().parents[1]
COMMAND = [sys.executable, "-m", "rrc_tariffs"]
OLD_REPORT, NEW_REPORT = (
    Path(str(files("rrc_tariffs") / "example" / f"example-gas-{year}.txt")) for year in (2022, 2024)
)
SOURCE = Source("report.txt", "ab" * 32)
SMALL = Tier("up to 250 cfh", up_to=Decimal(250), unit="cfh")
LARGE = Tier("over 250 cfh", above=Decimal(250), unit="cfh")


def day(text):
    return date.fromisoformat(text) if text else None


def charge(kind, amount, unit, **more):
    return Charge(kind, Decimal(amount), unit, **{"line": 1} | more)


def monthly(amount, **more):
    return charge("customer_charge", amount, "month", **more)


def volumetric(amount, unit="Mcf", **more):
    return charge("volumetric", amount, unit, **more)


def block(above, up_to=None):
    return Block(Decimal(above), None if up_to is None else Decimal(up_to))


def allowance(quantity, unit="Mcf"):
    return Allowance(Decimal(quantity), unit)


def base(*charges, name="Home", classes=("residential",), areas=("incorporated",), **more):
    charges = charges or (monthly("10.00"), volumetric("2.00"))
    return Schedule(name, "base", classes, areas, charges=charges, **more)


def rider(role, *charges, name=None, **more):
    return Schedule(name or role, role, charges=charges, **more)


def fee(fee_id, name, *amounts):
    return ServiceCharge(fee_id, name=name, prices=tuple(Price(Decimal(amount), line=1) for amount in amounts))


def filing(*schedules, tariff="1", effective="2020-01-01", received=None, **more):
    received = received or effective
    return Filing(
        f"{tariff or 'book'}_{effective or 'undated'}_{received or 'abababab'}",
        tariff,
        effective=day(effective),
        received=day(received),
        schedules=schedules or (base(),),
        **{"sources": (SOURCE,)} | more,
    )


def later(*schedules, **more):
    return filing(*schedules, **{"effective": "2021-01-01"} | more)


def proposal(*schedules, **more):
    current = filing(*schedules, **more)
    return replace(current, id=f"{current.id}-proposed", proposed=True)


def customer(number, area=None, **prices):
    """Prices are given as m2020_01="4.10"."""
    rows = (GasCostRow(day(key[1:].replace("_", "-") + "-01"), Decimal(v), "Mcf", line=1) for key, v in prices.items())
    return Customer(number, area=area, rows=tuple(rows))


def gas(*customers, tariff="1", **more):
    return GasCost(tariff, (SOURCE,), customers, **more)


def wording(owner, text, *, name="Home", damaged=False):
    return Wording(owner.id, owner.sources, (Passage("rate_schedules", name, damaged, text),))


def path_of(record, utility="town"):
    if isinstance(record, Utility):
        return layout.utility_path(utility)
    if isinstance(record, GasCost):
        return layout.gas_cost_path(utility, record.tariff)
    return (layout.filing_path if isinstance(record, Filing) else layout.wording_path)(utility, record.id)


def save(folder, *records, utility="town", version=FORMAT_VERSION):
    """Write records into the archive under `folder`, starting it if need be. Returns the last one's path."""
    root = folder / "archive"
    defaults = {layout.SETTINGS: Settings(version), layout.utility_path(utility): Utility("Town Gas")}
    missing = {path: record for path, record in defaults.items() if not (root / path).exists()}
    for path, record in (missing | {path_of(record, utility): record for record in records}).items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_bytes(dump(record))
    return root / path


def archive(folder, *records):
    save(folder, *records)
    return Archive(folder)


def take_in(folder, *filings, reason=None, commit=False, customers=(), passages=(), passed_over=()):
    """Import filings as if one document had been read so. Returns the plan."""
    tariffs = tuple(
        Extracted(Utility("Town Gas"), f, GasCost(f.series, f.sources, customers), Wording(f.id, f.sources, passages))
        for f in filings
    )
    document = Document(filings[0].sources[0], tariffs, passed_over=passed_over)
    request = Request(figures_only=not passages, reason=reason)
    return run_import(Store.open(folder), [(document, b"")], request, commit=commit).plan


def compared(old, new, old_text=None, new_text=None, **options):
    entries = ([Entry("town", f, lambda text=text: text)] for f, text in ((old, old_text), (new, new_text)))
    return worded_comparison(compare_entries(*entries, Options(**options)))


def run(folder, *arguments, code=0, stdin=None):
    result = CliRunner().invoke(tariffs, ["--archive", *map(str, (folder, *arguments))], stdin, catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


def run_json(folder, *arguments, code=0):
    return json.loads(run(folder, *arguments, "--format", "json", code=code).stdout)


def refused(folder, *arguments):
    """The one-line message of a command that must exit 2 and leave the folder as it was."""
    before = snapshot(folder)
    result = run(folder, *arguments, code=2)
    assert (result.stdout, len(result.stderr.splitlines())) == ("", 1), result.output
    assert snapshot(folder) == before
    return result.stderr


def git(folder, *arguments):
    done = subprocess.run(["git", *map(str, arguments)], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.rstrip("\n")


def commit_all(folder, message="Edit"):
    if not (folder / ".git").exists():
        git(folder, "init", "-q", "-b", "main")
    git(folder, "add", "-A")
    git(folder, "commit", "-q", "-m", message)


def snapshot(folder):
    paths = (path for path in Path(folder).rglob("*") if ".git" not in path.parts and path.name != ".tariffs.lock")
    return {str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None for path in paths}


def rewrite(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    return path


def flat(text):
    return " ".join(text.split())
