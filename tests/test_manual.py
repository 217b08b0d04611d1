"""The manual's commands and output are run, so they cannot go stale."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from rrc_tariffs.cli import tariffs
from tests.support import ROOT, run

# The task pages whose examples ask the shipped archive. The others start from `tariffs init --example`.
ON_THE_SHIPPED_ARCHIVE = ("why-a-bill-changed.md", "bills.md")
# The tutorial runs as one script, and the site's page shows no output.
NOT_RUN_BY_EXAMPLE = ("tutorial.md", "site.md")
# A file that the reader is told to save, or commands and then their output.
STEP = re.compile(
    r"as\s`(?P<name>[\w.]+)`:\n\n```\w+\n(?P<content>[^`]*)```"
    r"|```sh\n(?P<commands>[^`]*)```\n\n```text\n(?P<output>(?s:.*?))^```",
    re.M,
)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def pages_in(text):
    return re.findall(r"\]\(([\w-]+\.md)\)", text)


def task_pages():
    tasks = (ROOT / "docs/index.md").read_text().partition("## Tasks")[2].partition("\n## ")[0]
    return [page for page in pages_in(tasks) if page not in NOT_RUN_BY_EXAMPLE]


def is_excerpt(shown, printed):
    """Return whether these whole lines were printed, in this order. A line of `...` stands for any lines."""
    pattern = "(?s:.*)^".join(map(re.escape, shown.split("...\n")))
    return bool(re.search(f"^{pattern}", printed, re.M))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", task_pages())
def test_a_task_page_prints_what_it_shows(page, example, tmp_path, monkeypatch):
    folder = tmp_path / "demo"
    if page in ON_THE_SHIPPED_ARCHIVE:
        shutil.copytree(ROOT / "archive", folder / "archive")
    else:
        shutil.copytree(example, folder)
    monkeypatch.chdir(folder)
    steps = list(STEP.finditer((ROOT / "docs" / page).read_text()))
    assert steps
    for step in steps:
        if step["name"]:
            (folder / step["name"]).write_text(step["content"])
            continue
        printed = ""
        for command in step["commands"].replace("\\\n", "").splitlines():
            program, *arguments = shlex.split(command, comments=True)
            result = CliRunner().invoke(tariffs, arguments, catch_exceptions=False)
            assert (program, result.exit_code) == ("tariffs", 0), result.output
            printed += result.stdout
        assert is_excerpt(step["output"], printed), f"{step['commands']}prints\n{printed}"
    shown = {step["output"] or step["content"] for step in steps}
    assert [text for text in blocks(f"docs/{page}", "text") if text not in shown] == []


def test_the_index_lists_every_page():
    pages = {page.name for page in (ROOT / "docs").glob("*.md")}
    assert set(pages_in((ROOT / "docs/index.md").read_text())) == pages - {"index.md"}


def test_every_link_leads_to_a_page_and_a_heading():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for name, anchor in re.findall(r"\]\(([\w/.-]*)(?:#([\w-]+))?\)", page.read_text()):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_the_tutorial_runs_and_prints_what_it_shows(tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    script = "".join(blocks("docs/tutorial.md", "sh"))
    done = subprocess.run(["bash", "-e", "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    shown = blocks("docs/tutorial.md", "text")
    assert shown
    assert [text for text in shown if text not in done.stdout] == []


def test_the_readme_shows_the_real_output():
    rate_change, bill_change = blocks("README.md", "text")
    assert rate_change in run(ROOT, "diff", "onalaska", "2013", "2023", "--category", "rate").stdout
    assert bill_change in run(ROOT, "diff", "sterling", "2020-10", "2022-10", "--class", "residential").stdout


def test_the_api_page_is_true(monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = doctest.DocTestParser().get_doctest("".join(blocks("docs/api.md", "pycon")), {}, "api", None, 0)
    result = doctest.DocTestRunner().run(examples)
    assert (result.failed, result.attempted > 5) == (0, True)


def test_the_wheel_holds_every_file_of_the_package(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    package = ROOT / "tooling"
    wanted = {p.relative_to(package).as_posix() for p in package.rglob("*") if p.is_file() and p.suffix != ".pyc"}
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert wanted <= set(wheel.namelist())
