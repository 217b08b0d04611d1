"""No answer depends on how git is set up, where the archive stands, or whether a hook is asking."""

import shlex
import subprocess

import pytest

from rrc_tariffs.store import Store, git_command
from tests.intake.test_piecemeal import NEW, NOTICE, OLD
from tests.support import (
    COMMAND,
    NEW_REPORT,
    OLD_REPORT,
    base,
    commit_all,
    filing,
    git,
    monthly,
    refused,
    rewrite,
    run,
    run_json,
    save,
)

SETTINGS = """
log.follow=true log.diffMerges=combined log.showRoot=false log.showSignature=true log.date=relative log.decorate=full
diff.renames=copies diff.relative=true diff.noprefix=true core.quotePath=true core.abbrev=5
core.autocrlf=true core.safecrlf=true status.showUntrackedFiles=no status.branch=true color.ui=always
format.pretty=oneline i18n.logOutputEncoding=UTF-16 i18n.commitEncoding=latin1 branch.autoSetupMerge=always
"""
HOOK = {"GIT_DIR": ".git", "GIT_INDEX_FILE": ".git/index", "GIT_LITERAL_PATHSPECS": "1"}
SETUPS = {
    "plain": {},
    "settings": {"settings": SETTINGS, "variables": {"LANGUAGE": "de", "LC_ALL": "de_DE.UTF-8"}},
    "hook": {"variables": HOOK},
    "sha256": {"hashes": "sha256", "branch": "master"},
    "paths": {"top": "$HOME ~ [a]", "inner": ":a [b]* $HOME é", "branch": "record"},
}


def story(tmp_path, monkeypatch, top="top", inner="data", branch="main", hashes="sha1", settings="", variables=None):
    top = tmp_path / top
    root = top / inner / "archive"
    root.mkdir(parents=True)
    git(top, "init", "-q", "-b", branch, f"--object-format={hashes}")
    (root / "archive.yaml").write_text("format: 2\n")
    for setting in settings.split():
        git(top, "config", *setting.split("="))
    report = tmp_path / "new.txt"
    report.write_bytes(NEW_REPORT.read_bytes().replace(b"\n", b"\r\n"))

    def ask(*arguments, runner=run_json, day="2025-01-01"):
        with monkeypatch.context() as patch:
            for name, value in {"GIT_COMMITTER_DATE": f"{day}T12:00:00Z", **(variables or {})}.items():
                patch.setenv(name, value)
            return runner(root, *arguments)

    ask("import", OLD_REPORT, "--commit", runner=run)
    ask("import", report, "--branch", "work", runner=run, day="2025-02-02")
    review = ask("review")
    past = ask("log", "--rev", branch)
    git(top, "switch", "-q", branch)
    monkeypatch.setenv("GIT_COMMITTER_DATE", "2025-03-03T12:00:00Z")
    git(top, "merge", "-q", "--no-ff", "-m", "Merge", "work")
    ask("diff-driver", "--install", runner=run)
    assert git(root, "check-attr", "diff", "example/filings/a.yaml").endswith("tariffs")
    return review, past, ask("log")


@pytest.mark.parametrize("setup", SETUPS)
def test_import_review_and_log_give_the_same_answers(tmp_path, monkeypatch, setup):
    review, past, present = story(tmp_path, monkeypatch, **SETUPS[setup])
    assert review["passed"]
    assert sum("/filings/90002_" in change["path"] for change in review["changes"]) == 1
    assert [event["recorded"] for event in past["events"]] == ["2025-01-01"]
    assert [event["recorded"] for event in present["events"]] == ["2025-03-03", "2025-01-01"]


def test_the_default_base_is_origins_default_or_is_asked_for(started, tmp_path):
    git(started, "branch", "-m", "record")
    for name in ("one", "two"):
        git(started, "branch", name)
    assert "--base" in refused(started, "review")
    git(tmp_path, "clone", "-q", started, "clone")
    run(tmp_path / "clone", "import", NEW_REPORT, "--branch", "main")
    assert run_json(tmp_path / "clone", "review")["base"] == git(started, "rev-parse", "record")


def test_folders_merged_by_an_import_keep_their_recorded_dates(empty, monkeypatch):
    for day, document in enumerate((OLD, NEW, NOTICE), 1):
        monkeypatch.setenv("GIT_COMMITTER_DATE", f"2025-01-0{day}T12:00:00Z")
        run(empty, "import", document, "--commit")
    store = Store.open(empty)
    (folder,) = store.utilities()
    assert sorted(commit.time.day for commit in store.filing_commits(folder) if commit.status == "A") == [1, 2, 3]


def test_gits_refusal_is_shown(started, monkeypatch):
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    for command in (["log"], ["review", "--base", "main"], ["import", NEW_REPORT, "--commit"]):
        assert "safe.directory" in refused(started, *command)


def test_an_old_git_is_named(started, monkeypatch):
    monkeypatch.setattr(git_command, "installed_version", lambda: (2, 25))
    assert "git 2.25 is too old for this; install git 2.31 or later" in refused(started, "log")


def test_an_overlong_object_leaves_the_next_one_readable(started):
    tree = Store.open(started, rev="HEAD").tree
    content = (started / "archive/archive.yaml").read_bytes()
    assert [tree.read("archive.yaml", limit) for limit in (3, 1000)] == [content[:4], content]


def test_a_lost_object_is_an_error(started):
    sha = git(started, "rev-parse", "HEAD:archive/archive.yaml")
    (started / ".git/objects" / sha[:2] / sha[2:]).unlink()
    assert "git fsck" in refused(started, "log", "--rev", "HEAD")


@pytest.mark.parametrize(("hook", "launcher"), [("pre-commit", ""), ("post-commit", "env -u RRC_TARIFFS_CALLED_GIT")])
def test_a_hook_reads_the_new_files_and_cannot_write(started, tmp_path, hook, launcher):
    tariffs, out = shlex.join(COMMAND), shlex.quote(str(tmp_path))
    script = started / ".git/hooks" / hook
    script.write_text(
        f"#!/bin/sh\n{tariffs} import {shlex.quote(str(OLD_REPORT))} 2> {out}/refusal\n"
        f"{launcher} {tariffs} log > {out}/log\n"
    )
    script.chmod(0o755)
    subprocess.run([*COMMAND, "import", NEW_REPORT, "--commit"], cwd=started, check=True, timeout=120)
    assert "2024-06-01" in (tmp_path / "log").read_text()
    assert "a git hook cannot write" in (tmp_path / "refusal").read_text()
    assert (git(started, "status", "--porcelain"), git(started, "rev-list", "--count", "HEAD")) == ("", "3")


def test_moves_keep_recorded_dates_and_corrections(tmp_path, monkeypatch):
    def commit_on(day):
        monkeypatch.setenv("GIT_COMMITTER_DATE", f"2025-01-0{day}T12:00:00Z")
        commit_all(tmp_path)

    def days(folder, utility):
        log, store = run_json(folder, "log", utility), Store.open(folder)
        alone = store.filing_commits(utility)
        store.preload_commits()
        assert store.filing_commits(utility) == alone
        return [[item["recorded"][-1] for item in log[key]] for key in ("events", "corrections")]

    path = save(tmp_path, filing(base(monthly("10.00"))))
    commit_on(1)
    save(tmp_path, filing(base(monthly("30.00"))), utility="other")  # a filing of the same ID
    rewrite(path, "10.00", "11.00")
    commit_on(2)
    (tmp_path / "archive").rename(tmp_path / "data")
    commit_on(3)
    assert (days(tmp_path / "data", "town"), days(tmp_path / "data", "other")) == ([["1"], ["2"]], [["2"], []])
    (tmp_path / "data/town").rename(tmp_path / "data/city")
    rewrite(tmp_path / "data/city/filings" / path.name, "11.00", "12.00")
    commit_on(4)
    (tmp_path / "data").rename(tmp_path / "archive")
    commit_on(5)
    assert (days(tmp_path, "city"), days(tmp_path, "other")) == ([["1"], ["4", "2"]], [["2"], []])
