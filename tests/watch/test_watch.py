from datetime import date

import pytest

from rrc_tariffs.store import Store
from rrc_tariffs.watch.downloads import read_download
from tests.support import NEW_REPORT, OLD_REPORT, ROOT, commit_all, git, refused, rewrite, run, run_json, snapshot

OLD, NEW = OLD_REPORT.read_bytes(), NEW_REPORT.read_bytes()
PDF = (ROOT / "tests/extract/corpus/heading-repeated-on-each-page.pdf").read_bytes()
SHEET = b"EXAMPLE GAS COMPANY\n\nRESIDENTIAL GAS SERVICE\n\nCustomer charge: $11.00 per month\nAll gas: $2.10 per Mcf\n"
RIDER = b"EXAMPLE GAS COMPANY\n\nRIDER WNA\nWEATHER NORMALIZATION RIDER\n\nEffective Date: May 1, 2025\n\nBills vary.\n"
LOGIN = b'<html><body><h1>Gas tariff</h1><p>Late fee $5.00</p><form><input type="password"></form></body></html>'


@pytest.fixture
def project(started, server):
    run(started, "watch", "example", "--add", server.url + "/report", "--commit")
    return started


def watch(project, *more, code=0):
    return run_json(project, "watch", "--allow-local", *more, code=code)["sources"]


def state(project):
    return snapshot(project), git(project, "show-ref"), git(project, "status", "--porcelain", "--branch")


def quietly(project, status):
    """The one source of a run that must leave no file, commit or branch."""
    before = state(project)
    (source,) = watch(project, "--branch", "next", code=int(status == "failed"))
    assert (source["status"], state(project)) == (status, before)
    return source


def test_a_changed_report_becomes_a_branch_with_its_review(project, server):
    server.pages["/report"] = NEW
    assert [(s["url"], s["status"]) for s in watch(project, "--branch", "new")] == [(server.url + "/report", "new")]
    assert (git(project, "branch", "--show-current"), git(project, "status", "--porcelain")) == ("new", "")
    assert "1 new filing" in run(project, "review", "--base", "main").stdout
    (source,) = Store.open(project).filings("example")[-1].sources
    assert (source.url, source.fetched) == (server.url + "/report", date.today())
    quietly(project, "unchanged")


def test_a_reprint_is_unchanged(project, server):
    server.pages["/report"] = OLD.replace(b"Page ", b"03/04/2026  Page ").replace(b"\n", b"\r\n")
    assert quietly(project, "unchanged")["warnings"] == []


@pytest.mark.parametrize(("sheet", "dated"), [(SHEET, ()), (SHEET, ("--effective", "2025-01-01")), (RIDER, ())])
def test_a_reprint_of_an_unnumbered_sheet_is_unchanged(project, server, sheet, dated):
    run(project, "import", "-", "--commit", *dated, stdin=sheet)
    server.pages["/report"] = sheet + b"\n\n"
    quietly(project, "unchanged")
    server.pages["/report"] = SHEET.replace(b"11.00", b"12.00")
    assert watch(project)[0]["status"] == "new"


def test_gas_cost_rows_are_new_and_their_loss_is_told(project, server):
    run(project, "import", NEW_REPORT, "--commit")
    server.pages["/report"] = NEW.replace(b"08/01/2024", b"09/01/2024")
    assert watch(project, "--commit")[0]["reason"] == "added 1 gas cost row"
    assert "lacks 1 gas cost row" in quietly(project, "unchanged")["warnings"][0]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [(b"$18.50", b"$19.50", "19.50"), (b"All over 20 Mcf" + b" " * 27 + b"$3.40 per Mcf", b"", "lacks")],
)
def test_a_reprint_that_differs_fails(project, server, old, new, said):
    run(project, "import", NEW_REPORT, "--commit")
    server.pages["/report"] = NEW.replace(old, new)
    assert said in quietly(project, "failed")["reason"]


def test_a_correction_by_a_person_is_no_difference(project, server):
    run(project, "import", NEW_REPORT, "--commit")
    rewrite(next((project / "archive/example/filings").glob("90002*")), '"18.50"', '"18.60"')
    server.pages["/report"] = NEW
    quietly(project, "unchanged")


FAILURES = {
    "404": lambda handler: handler.answer(404, NEW),
    "304": lambda handler: handler.answer(304),
    "empty": b" \n",
    "error or login": b"<html><body><h1>Something went wrong</h1></body></html>",
    "login": LOGIN,
    "cut off or damaged": lambda handler: handler.answer(200, NEW[:-50], Content_Length=len(NEW)),
    "page 2 of 3": NEW[: NEW.index(b"Page 3")],
    "no end mark": PDF[:-100],
    "PDF has no end": PDF + b"\n90 0 obj\n<< /Length",
    "no end tag": b"<html><body><pre>" + SHEET,
    "names OTHER": NEW.replace(b"COID: 9999", b"COID: 1234").replace(b"EXAMPLE GAS", b"OTHER GAS"),
}


@pytest.mark.parametrize("said", FAILURES)
def test_a_failure_leaves_the_archive_as_it_was(project, server, said):
    server.pages["/report"] = FAILURES[said]
    assert said in quietly(project, "failed")["reason"]


def test_a_listing_is_followed_and_one_failure_stops_nothing(project, server):
    run(project, "watch", "example", "--add", server.url + "/report", "--links", r"\.txt$", "--commit")
    server.pages["/report"] = LOGIN
    assert "no link" in quietly(project, "failed")["reason"]
    odd = "/..%2F%1B%5B31m$(x).txt"
    links = ["gone.txt", "old.txt", "old.txt#top", "other.pdf", "mailto:a.txt", odd]
    server.pages |= {
        "/report": "".join(f'<a href="{link}">x</a>' for link in links).encode(),
        "/old.txt": OLD,
        odd: NEW,
    }
    assert [source["status"] for source in watch(project, code=1)] == ["failed", "unchanged", "new"]
    assert len(list((project / "archive/example/sources").glob("*_31m-x-.txt"))) == 1


def test_a_validator_is_trusted_only_while_its_document_is_on_record(project, server):
    def page(handler):
        handler.answer(304) if handler.headers["If-None-Match"] == '"a"' else handler.answer(200, NEW, ETag='"a"')

    server.pages["/report"] = page
    watch(project, "--branch", "abandoned")
    assert "not modified" in quietly(project, "unchanged")["reason"]
    git(project, "switch", "-q", "main")
    assert "exists" in watch(project, "--branch", "abandoned", code=1)[0]["reason"]
    assert watch(project)[0]["status"] == "new"


@pytest.mark.parametrize(("first", "flag"), [(["--figures-only"], []), ([], ["--figures-only"])])
def test_figures_only_is_asked_for_or_followed(empty, server, first, flag):
    run(empty, "import", OLD_REPORT, *first)
    run(empty, "watch", "example", "--add", server.url + "/report")
    server.pages["/report"], before = NEW, snapshot(empty)
    watch(empty, *flag)
    assert {path.split("/")[2] for path in snapshot(empty).keys() - before.keys()} == {"filings", "gas-cost"}


def test_loopback_is_refused_by_default(project, server):
    assert "--allow-local" in run(project, "watch", code=1).stdout
    assert server.requests == []


def test_adding_keeps_comments_raises_the_format_and_fetches_nothing(started, server):
    (started / "archive/archive.yaml").write_text("format: 1\n")
    path = rewrite(started / "archive/example/utility.yaml", "name:", "# ours\nname:")
    commit_all(started)
    assert "format 1 to format 2" in run(started, "watch", "example", "--add", server.url).stderr
    assert "already" in run(started, "watch", "example", "--add", server.url).stdout
    assert (path.read_text().startswith("# ours"), path.read_text().count(server.url), server.requests) == (True, 1, [])


@pytest.mark.parametrize(
    "arguments",
    [
        ["file:///a"],
        ["https://me:secret@a.test/"],
        ["https://"],
        ["https://a.test:x"],
        ["https://a.test", "--links", "("],
    ],
)
def test_a_bad_address_is_not_recorded(started, arguments):
    assert "secret" not in refused(started, "watch", "example", "--add", *arguments)


def test_the_headers_charset_outranks_the_page_and_the_kept_copy_reads_the_same(project, server):
    page = f"<html><meta charset=utf-8><pre>{SHEET.decode()}</pre></html>".replace("$2.10 per Mcf", "48.5¢ per Ccf")
    kind = "text/html; charset=windows-1252"
    server.pages["/report"] = lambda handler: handler.answer(200, page.encode("cp1252"), Content_Type=kind)
    assert watch(project)[0]["status"] == "new"
    [filing] = (project / "archive/example/filings").glob("book*")
    assert '"0.485"' in filing.read_text()
    assert page.encode("utf-8-sig") in [path.read_bytes() for path in (project / "archive/example/sources").iterdir()]


def test_a_page_after_a_pdfs_end_is_no_damage():
    whole, padded = (read_download(PDF + more, "http://gas.test/a.pdf") for more in (b"", LOGIN * 100))
    assert padded.tariffs[0].filing.schedules == whole.tariffs[0].filing.schedules


def test_a_leaflet_fails_no_listing_that_has_a_filing(project, server):
    run(project, "watch", "example", "--add", server.url + "/report", "--links", r"\.txt$", "--commit")
    server.pages |= {"/report": b"<a href=dig.txt>x</a>", "/dig.txt": b"Call before you dig.\n", "/old.txt": OLD}
    quietly(project, "failed")
    server.pages["/report"] += b"<a href=old.txt>x</a>"
    leaflet, _ = watch(project)
    assert (leaflet["status"], "passed over" in leaflet["warnings"][0]) == ("unchanged", True)


def test_a_document_in_a_frame_is_named(project, server):
    server.pages["/report"] = b"<html><h1>Our rates</h1><iframe src=new.txt></iframe></html>"
    assert quietly(project, "failed")["warnings"][0].startswith(server.url + "/new.txt is shown in a frame")
