"""The whole story of a contribution, in real repositories, with the workflows' own commands."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tests.support import NEW_REPORT, ROOT, commit_all, git, rewrite, run, run_json

BIN = Path(sys.executable).parent
# Stands in for GitHub's command line: it logs each call, and knows a comment once one has been posted.
FAKE_GH = """#!/bin/sh
case "$*" in
  *--paginate*) grep -qs POST "$RUNNER_TEMP/calls" && echo 42 || true ;;
  *) echo "$*" >> "$RUNNER_TEMP/calls" ;;
esac
"""


def run_step(checkout, workflow, job, name, **variables):
    steps = YAML(typ="safe").load(checkout / ".github/workflows" / workflow)["jobs"][job]["steps"]
    (step,) = (step for step in steps if step.get("name") == name)
    assert set(step["env"]) <= set(variables)
    path = os.pathsep.join([str(variables.get("RUNNER_TEMP", BIN)), str(BIN), os.environ["PATH"]])
    environment = os.environ | {key: str(value) for key, value in variables.items()} | {"PATH": path}
    return subprocess.run(
        ["bash", "-e", "-c", step["run"]], cwd=checkout, env=environment, capture_output=True, text=True
    )


def review_on_runner(origin, runner):
    git(origin, "clone", "-q", origin, runner / "checkout")
    shas = {name: git(origin, "rev-parse", ref) for name, ref in (("BASE", "main"), ("HEAD", "new-rates"))}
    return run_step(
        runner / "checkout",
        "review.yml",
        "review",
        "Review",
        RUNNER_TEMP=runner,
        GITHUB_STEP_SUMMARY=runner / "summary",
        **shas,
    )


@pytest.fixture
def fork(started, tmp_path):
    git(tmp_path, "clone", "-q", started, "fork")
    run(tmp_path / "fork", "import", NEW_REPORT, "--branch", "new-rates")
    git(tmp_path / "fork", "push", "-q", "origin", "new-rates")
    return tmp_path / "fork"


def test_a_filing_goes_from_a_branch_to_the_site(started, fork, tmp_path, monkeypatch):
    assert review_on_runner(started, tmp_path).returncode == 0
    assert (tmp_path / "summary").read_text().startswith("## Review passed: 1 new filing")

    (tmp_path / "gh").write_text(FAKE_GH)
    (tmp_path / "gh").chmod(0o755)
    for _ in range(2):
        run_step(
            started,
            "review.yml",
            "review",
            "Comment",
            RUNNER_TEMP=tmp_path,
            GH_TOKEN="",
            NUMBER=7,
            GITHUB_REPOSITORY="o/r",
        )
    calls = [line.split()[3:5] for line in (tmp_path / "calls").read_text().splitlines()]
    assert calls == [["POST", "repos/o/r/issues/7/comments"], ["PATCH", "repos/o/r/issues/comments/42"]]

    monkeypatch.setenv("GIT_COMMITTER_DATE", "2025-03-04T12:00:00Z")
    git(started, "merge", "--squash", "new-rates")
    git(started, "commit", "-qm", "Squashed, with a subject that says nothing")
    latest = run_json(started, "log")["events"][0]
    assert (latest["kind"], latest["effective"], latest["recorded"]) == ("change", "2024-06-01", "2025-03-04")

    assert run_step(started, "pages.yml", "build", "Build", SITE_URL="https://example.invalid/r").returncode == 0
    assert latest["summary"] in (started / "site/index.html").read_text()


def test_a_mistake_fails_the_job_with_an_annotation_and_a_summary(started, fork, tmp_path):
    rewrite(next((fork / "archive/example/filings").glob("90002*")), '"18.50"', '"81.50"')
    commit_all(fork)
    git(fork, "push", "-q", "origin", "new-rates")
    done = review_on_runner(started, tmp_path)
    assert done.returncode == 1
    assert done.stdout.startswith("::error file=archive/example/filings/90002_")
    assert (tmp_path / "summary").read_text().startswith("## Review failed")


@pytest.mark.parametrize(
    "tool",
    [["check-jsonschema", "--builtin-schema", "vendor.github-workflows"], ["zizmor", "--offline"]],
    ids=lambda tool: tool[0],
)
def test_the_workflows_pass_their_linters(example, tool):
    workflows = [path for project in (ROOT, example) for path in (project / ".github/workflows").iterdir()]
    done = subprocess.run([BIN / tool[0], *tool[1:], *workflows], capture_output=True, text=True)
    assert (len(workflows), done.returncode) == (6, 0), done.stdout + done.stderr


@pytest.mark.parametrize("name", ["review.yml", "pages.yml"])
def test_this_repositorys_workflows_differ_from_the_templates_only_in_the_install(example, name):
    def jobs(project):
        found = YAML(typ="safe").load(project / ".github/workflows" / name)
        for job in found["jobs"].values():
            job["steps"] = [step for step in job["steps"] if step.get("name") != "Install rrc-tariffs"]
        return found

    assert jobs(ROOT) == jobs(example)
