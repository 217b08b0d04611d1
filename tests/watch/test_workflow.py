"""The scheduled workflow's own commands, with a bare remote and a stand-in for `gh`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tests.support import NEW_REPORT, ROOT, commit_all, git, run

BRANCH = "watch/example"
STAND_INS = {
    "gh": """
case "$1 $2" in
  "pr list") if [ "$4" = watch/example ] && [ -f "$RUNNER_TEMP/state" ]; then cat "$RUNNER_TEMP/state"; fi ;;
  "pr "*) echo "$2" >> "$RUNNER_TEMP/calls"; cp "${@: -1}" "$RUNNER_TEMP/body" ;;
esac""",
    "tariffs": f'[ "$1" = watch ] && set -- "$@" --allow-local\nexec "{sys.executable}" -m rrc_tariffs "$@"',
    "sleep": "",
}


def watch_step(project):
    steps = YAML(typ="safe").load(project / ".github/workflows/watch.yml")["jobs"]["watch"]["steps"]
    return next(step for step in steps if step.get("name") == "Watch")


class Hub:
    def __init__(self, project, folder):
        self.project, self.folder, self.remote = project, folder, folder / "remote.git"
        git(folder, "clone", "-q", "--bare", project, self.remote)
        git(project, "remote", "add", "origin", self.remote)
        for name, script in STAND_INS.items():
            (folder / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (folder / name).chmod(0o755)

    def tip(self):
        return git(self.remote, "rev-parse", BRANCH)

    def pull_request_is(self, state):
        (self.folder / "state").write_text(f"7 {state} {self.tip()}\n")

    def run(self, code=0):
        """Returns what was done to pull requests."""
        checkout = Path(tempfile.mkdtemp(dir=self.folder))
        git(self.folder, "clone", "-q", self.remote, checkout)
        (self.folder / "calls").write_text("")
        variables = {"RUNNER_TEMP": self.folder, "GITHUB_STEP_SUMMARY": self.folder / "summary", "BASE": "main"}
        variables["PATH"] = f"{self.folder}{os.pathsep}{os.environ['PATH']}"
        command = ["bash", "-e", "-c", watch_step(checkout)["run"]]
        done = subprocess.run(command, cwd=checkout, env=os.environ | variables, capture_output=True, text=True)
        assert done.returncode == code, done.stdout + done.stderr
        return (self.folder / "calls").read_text().split()


@pytest.fixture
def hub(started, server, tmp_path):
    server.pages["/report"] = NEW_REPORT.read_bytes()
    run(started, "watch", "example", "--add", server.url + "/report", "--commit")
    return Hub(started, tmp_path)


def test_one_pull_request_is_kept_up_to_date(hub, server):
    project = hub.project
    assert hub.run() == ["create"]
    assert "1 new filing" in (hub.folder / "body").read_text()
    hub.pull_request_is("OPEN")
    first = hub.tip()
    git(project, "commit", "-q", "--allow-empty", "-m", "The base moves on")
    git(project, "push", "-q", "origin", "main")
    assert (hub.run(), hub.tip()) == (["edit"], first)

    git(project, "fetch", "-q")
    git(project, "switch", "-q", BRANCH)
    (project / "note.txt").write_text("A person's work")
    commit_all(project)
    git(project, "push", "-q")
    server.pages["/report"] = NEW_REPORT.read_bytes().replace(b"08/01/2024", b"09/01/2024")
    assert hub.run() == ["edit"]
    assert git(project, "rev-parse", "HEAD") in git(hub.remote, "rev-list", f"{BRANCH}~").split()

    git(project, "fetch", "-q")
    git(project, "switch", "-q", "main")
    git(project, "merge", "--squash", f"origin/{BRANCH}")
    commit_all(project)
    git(project, "push", "-q", "origin", "main")
    hub.pull_request_is("MERGED")
    merged = hub.tip()
    assert (hub.run(), hub.tip()) == ([], merged)
    server.pages["/report"] = NEW_REPORT.read_bytes().replace(b"08/01/2024", b"10/01/2024")
    assert hub.run() == ["create"]
    assert git(hub.remote, "rev-list", "--count", f"main..{BRANCH}") == "1"


def test_one_failure_fails_the_run_but_stops_nothing_and_a_closed_pull_request_stays_closed(hub, server):
    (hub.project / "archive/another").mkdir()
    (hub.project / "archive/another/utility.yaml").write_text("name: Another Gas\n")
    run(hub.project, "watch", "another", "--add", server.url + "/gone")
    commit_all(hub.project)
    git(hub.project, "push", "-q", "origin", "main")
    assert hub.run(code=1) == ["create"]
    assert "404" in (hub.folder / "summary").read_text()
    assert git(hub.remote, "branch", "--list", "watch/*").split() == [BRANCH]
    hub.pull_request_is("CLOSED")
    assert hub.run(code=1) == []


def test_this_repository_watches_as_the_template_does_but_keeps_figures_only(example):
    assert watch_step(ROOT)["run"] == watch_step(example)["run"].replace(" --commit", " --figures-only --commit")
