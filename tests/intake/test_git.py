import pytest

from tests.support import NEW_REPORT, OLD_REPORT, filing, git, refused, rewrite, run, save


@pytest.mark.parametrize("options", [["--commit"], ["--branch", "work"]])
def test_only_the_imports_own_files_are_committed(started, options):
    (started / "staged.txt").write_text("mine")
    git(started, "add", "staged.txt")
    rewrite(started / "archive/example/utility.yaml", "name:", "# mine\nname:")
    before = git(started, "status", "--porcelain")
    run(started, "import", NEW_REPORT, *options)
    assert git(started, "status", "--porcelain") == before
    committed = git(started, "show", "--name-only", "--format=").splitlines()
    assert [path.split("/")[2] for path in committed] == ["filings", "gas-cost", "sources", "wording"]


def test_an_uncommitted_import_can_be_committed_afterwards(empty):
    run(empty, "import", OLD_REPORT)
    run(empty, "import", OLD_REPORT, "--commit")
    assert git(empty, "status", "--porcelain") == ""


def test_a_file_with_uncommitted_edits_is_not_swept_in(empty):
    run(empty, "import", NEW_REPORT, "--commit")
    rewrite(next((empty / "archive/example/filings").iterdir()), "schedules:\n", "# mine\nschedules:\n")
    assert "commit or stash" in refused(empty, "import", OLD_REPORT, "--commit")


def test_a_failing_hook_undoes_everything(started):
    hook = started / ".git/hooks/pre-commit"
    hook.write_text("#!/bin/sh\necho not today >&2\nexit 1\n")
    hook.chmod(0o755)
    assert "not today" in refused(started, "import", NEW_REPORT, "--branch", "work")
    assert (git(started, "branch"), git(started, "status", "--porcelain")) == ("* main", "")


def test_without_an_identity_init_works_and_commit_says_what_to_set(tmp_path, monkeypatch):
    for name in ("AUTHOR_NAME", "AUTHOR_EMAIL", "COMMITTER_NAME", "COMMITTER_EMAIL"):
        monkeypatch.delenv(f"GIT_{name}")
    assert "nothing is committed yet" in run(tmp_path, "init", tmp_path).stderr
    assert "git config user.name" in refused(tmp_path, "import", OLD_REPORT, "--commit")


@pytest.mark.parametrize(("name", "message"), [("-f", "not a valid"), ("a..b", "not a valid"), ("taken", "exists")])
def test_a_bad_branch_is_refused(started, name, message):
    git(started, "branch", "taken")
    assert message in refused(started, "import", NEW_REPORT, f"--branch={name}")


def test_a_shallow_clone_commits_with_a_warning_and_invents_no_recorded_date(started, tmp_path):
    git(tmp_path, "clone", "-q", "--depth=1", started.as_uri(), "shallow")
    assert "--unshallow" in run(tmp_path / "shallow", "import", NEW_REPORT, "--commit").stderr
    assert run(tmp_path / "shallow", "log").stdout.count("recorded unknown") == 2


def test_without_git_only_committing_is_refused(tmp_path):
    save(tmp_path, filing())
    assert "git init" in refused(tmp_path, "import", OLD_REPORT, "--commit")
    run(tmp_path, "import", OLD_REPORT, NEW_REPORT)
    assert "base rates rose" in run(tmp_path, "log").stdout


def test_init_refuses_an_existing_archive(empty):
    assert "already holds an archive" in refused(empty, "init", empty)


def test_the_diff_driver_shows_meaning(started):
    run(started, "diff-driver", "--install")
    path = next((started / "archive/example/filings").iterdir())
    rewrite(path, "schedules:\n", "# a comment\nschedules:\n")
    assert git(started, "diff") == ""
    rewrite(path, "unit: month", "unit: bill")
    assert "+Residential: Customer charge: $15.00 a bill" in git(started, "diff")
    assert "+Tariff: 90001" in git(started, "log", "-p", "-1")


def test_a_staged_import_is_not_passed_over_in_silence(empty):
    run(empty, "import", OLD_REPORT)
    git(empty, "add", "-A")
    assert "staged" in refused(empty, "import", OLD_REPORT, "--branch", "new")
