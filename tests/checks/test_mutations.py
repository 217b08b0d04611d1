"""Every field of a newly imported filing is altered in turn. docs/reviewing.md lists the alterations that pass."""

from datetime import date, timedelta
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from rrc_tariffs.checks.branch_sources import SourceReview
from rrc_tariffs.checks.checking import check_folder
from rrc_tariffs.history.sources import SourceReader
from rrc_tariffs.model import Filing
from rrc_tariffs.store import Store
from rrc_tariffs.store.yaml_write import dump
from tests.support import NEW_REPORT, run

OTHER_WORD = {
    "Mcf": "Ccf",
    "Ccf": "Mcf",
    "month": "day",
    "bill": "Mcf",
    "year": "Mcf",
    "percent": "Mcf",
    "cfh": "Mcf",
    "residential": "industrial",
    "commercial": "industrial",
    "public_authority": "industrial",
    "incorporated": "unincorporated",
    "unincorporated": "incorporated",
    "active": "inactive",
    "fixed": "maximum",
    "maximum": "fixed",
    "plus_cost": "fixed",
    "printed": "derived",
    "whole": "sheets",
}


def other_values(name, value):
    """Pairs of a suffix for the field's name, and a wrong value."""
    if isinstance(value, bool):
        yield "", not value
    elif isinstance(value, Decimal):
        yield "", value + 1
        if name == "amount" and value:
            yield " sign", -value
    elif isinstance(value, int):
        yield "", value + 1
    elif isinstance(value, date):
        yield "", value + timedelta(days=31)
    elif name == "kind":
        yield "", "minimum_bill" if value == "customer_charge" else "customer_charge"
    elif name == "role":
        yield "", "tax" if value == "base" else "base"
    elif name == "sha256":
        yield "", "ab" * 32
    elif isinstance(value, str):
        yield "", OTHER_WORD.get(value, value + "9")


def mutants(value, name=""):
    if isinstance(value, Struct):
        for field in value.__struct_fields__:
            for path, wrong in mutants(getattr(value, field), field):
                yield f".{field}{path}", replace(value, **{field: wrong})
    elif isinstance(value, tuple):
        for n, item in enumerate(value):
            yield " removed", value[:n] + value[n + 1 :]
            yield from ((path, (*value[:n], wrong, *value[n + 1 :])) for path, wrong in mutants(item, name))
    else:
        yield from other_values(name, value)


def passing_mutations(folder, document, most_of_each):
    """The fields of which some alteration draws no error from the rules that review runs on a new filing."""
    run(folder, "import", document, "--utility", "town")
    store = Store.open(folder)
    source_reader = SourceReader(store)
    evidence = SourceReview(source_reader, source_reader)
    filing, *others = store.filings("town")
    for other in others:
        (store.root / f"town/filings/{other.id}.yaml").unlink()
    for unread in [*store.root.glob("town/wording/*"), *store.root.glob("town/gas-cost/*")]:
        unread.unlink()
    path = f"town/filings/{filing.id}.yaml"

    def passes(record):
        (store.root / path).write_bytes(dump(record))
        subject, found = check_folder(store, "town", store.settings, source_reader)
        if isinstance(loaded := subject.records.get(path), Filing):
            found += evidence.findings(subject, path, None, loaded)
        return all(finding.severity != "error" for finding in found)

    assert passes(filing)
    by_field = {}
    for field, mutant in mutants(filing):
        by_field.setdefault(field[1:], []).append(mutant)
    return {field for field, wrong in by_field.items() if any(map(passes, wrong[:most_of_each]))}


EITHER = {
    "code",
    "description",
    "dockets",
    "dockets removed",
    "extent",
    "new",
    "non_rates removed",
    "non_rates.amount",
    "non_rates.amount sign",
    "non_rates.line",
    "non_rates.schedule",
    "proposed",
    "schedules removed",
    "schedules.amends",
    "schedules.areas",
    "schedules.areas removed",
    "schedules.classes removed",
    "schedules.id",
    "schedules.line",
    "schedules.role",
    "schedules.terms removed",
    "schedules.terms.line",
    "schedules.terms.name",
    "schedules.terms.value",
    "sections removed",
    "service_charges.id",
    "service_charges.line",
    "service_charges.name",
    "service_charges.number",
    "service_charges.prices.mode",
    "service_types",
    "service_types removed",
    "sources removed",
    "sources.name",
    "sources.ocr",
    "sources.sha256",
    "status",
}
INVENTED = EITHER | {
    "bills_rendered",
    "gas_consumed",
    "service_charges removed",
    "service_charges.prices removed",
    "service_charges.prices.line",
}
REAL = EITHER | {
    "operator",
    "policies removed",
    "policies.id",
    "policies.line",
    "service_charges.prices.label",
    "service_charges.prices.per",
}


def test_the_alterations_of_an_invented_filing_that_pass(empty):
    assert passing_mutations(empty, NEW_REPORT, None) == INVENTED


def test_the_alterations_of_a_real_filing_that_pass(empty, documents):
    assert passing_mutations(empty, documents / "onalaska-2023.txt", 2) == REAL
