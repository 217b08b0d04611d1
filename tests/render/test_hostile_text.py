"""Text from a filing stays text in every output."""

import csv
import io
import re
import sqlite3
from contextlib import closing

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Note, Unresolved
from rrc_tariffs.render import markdown
from rrc_tariffs.render.blocks import Bullets, Fold, Heading
from tests.support import base, charge, commit_all, filing, git, later, monthly, run, save, volumetric, wording

HOSTILE = "::error::x \x1b[2J\x9b\u202e\n::set-output name=a::b ##[group] @octocat #12 <script>|[a](javascript:b) $x$"


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    save(folder, filing(), wording(filing(), "Plain words stand here."))
    commit_all(folder)
    git(folder, "switch", "-qc", "work")
    extra = charge("other", "-1.50", "month", name="=cmd|' /C calc'!A0")
    new = later(base(monthly("11"), volumetric("2"), extra, name=HOSTILE), unresolved=(Unresolved(HOSTILE),))
    save(folder, replace(new, notes=(Note(HOSTILE, against=filing().id),)), wording(new, HOSTILE, name=HOSTILE))
    commit_all(folder)
    return folder


COMMANDS = [["diff", "town"], ["show", "town/1"], ["check"], ["review", "--base", "main"]]


@pytest.mark.parametrize("form", ["terminal", "json", "markdown"])
@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_no_escape_or_workflow_command_gets_out(hostile, command, form):
    output = run(hostile, *command, "--format", form).stdout
    assert "octocat" in output
    assert not re.search(r"[\x1b\x9b\u202e]|^\s*::|##\[", output, re.M)


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_markdown_has_no_mention_link_tag_or_formula(hostile, command):
    output = run(hostile, *command, "--format", "markdown").stdout
    assert not re.search(r"@octocat|(?<!&)#12\b|<script|(?<!\\)[\[$]", output)


def test_each_annotation_is_one_command(hostile):
    (line,) = run(hostile, "check", "--format", "github").stdout.splitlines()
    assert re.match(r"::warning file=[^,]+,line=\d+,title=unresolved::", line)


def test_the_html_redline_is_inert_and_self_contained(hostile):
    page = run(hostile, "diff", "town", "--format", "html").stdout
    assert "&lt;script&gt;" in page
    assert not re.search(r"<script|<link|<a |src=", page)


def test_csv_defuses_formulas_and_keeps_negative_amounts(hostile):
    rows = list(csv.DictReader(io.StringIO(run(hostile, "export", "charges").stdout)))
    assert (rows[-1]["name"][:2], rows[-1]["amount"]) == ("'=", "-1.50")


def test_sqlite_keeps_text_and_digits(hostile, tmp_path):
    for _ in range(2):
        run(hostile, "export", "--sqlite", tmp_path / "t.db")
    with closing(sqlite3.connect(tmp_path / "t.db")) as database:
        rows = database.execute("SELECT schedule, amount FROM charges WHERE kind = 'other'").fetchall()
    assert rows == [(HOSTILE, "-1.50")]


def test_a_long_comment_is_cut_with_a_note_and_its_folds_closed():
    text = markdown.render([Heading("Verdict", 1), Fold("Long", [Bullets(["é" * 90] * 2000)])], markdown.COMMENT_LIMIT)
    assert len(text.encode()) <= markdown.COMMENT_LIMIT
    assert text.startswith("## Verdict")
    assert "</details>\n\n**This report was cut" in text
