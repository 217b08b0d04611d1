"""The workflows that `init` writes know where to install the tool from, or `init` says that they do not."""

import json
from types import SimpleNamespace

import pytest

from rrc_tariffs.intake import tool_address
from tests.cli.test_pull_request import run_step
from tests.support import commit_all, flat, git, refused, run

GIT = {"vcs_info": {"vcs": "git", "commit_id": "abc123", "requested_revision": "main"}}
TOOL = "git+https://example.invalid/t.git@abc123"
WHEEL = "https://example.invalid/t.whl"


@pytest.mark.parametrize(
    ("record", "expected"),
    [
        ({"url": "https://me:secret@example.invalid/t.git", **GIT}, [TOOL]),
        ({"url": "https://example.invalid/t.git", "subdirectory": "py", **GIT}, [f"{TOOL}#subdirectory=py"]),
        ({"url": WHEEL, "archive_info": {"hashes": {"sha256": "ff"}}}, [f"{WHEEL}#sha256=ff"]),
        ({"url": f"{WHEEL}?token=secret", "archive_info": {}}, []),
        ({"url": "ssh://git@example.invalid/t.git", **GIT}, []),
        ({"url": "https://localhost/t.git", **GIT}, []),
        ({"url": "file:///src/t", **GIT}, []),
        ({}, []),
    ],
)
def test_init_records_where_it_was_installed_from_or_says_so(tmp_path, monkeypatch, record, expected):
    installed = SimpleNamespace(read_text=lambda _: json.dumps(record))
    monkeypatch.setattr(tool_address.metadata, "distribution", lambda _: installed)
    said = flat(run(tmp_path, "init", tmp_path).stderr)
    assert git(tmp_path, "show", f"HEAD:{tool_address.PATH}").splitlines()[1:] == expected
    assert (tool_address.PATH in said) == (not expected)


@pytest.mark.parametrize("tool", ["", ".", "/src/t", "git+file:///t", "-e x", "https://me:x@a.invalid", f"{TOOL}\nb"])
def test_a_tool_that_is_local_or_secret_is_refused(tmp_path, tool):
    assert "--tool" in refused(tmp_path, "init", tmp_path / "new", "--tool", tool)


def install(folder, runner, workflow, job, **variables):
    (runner / "pip").write_text('#!/bin/sh\necho "$3"\n')
    (runner / "pip").chmod(0o755)
    return run_step(folder, workflow, job, "Install rrc-tariffs", RUNNER_TEMP=runner, **{"RRC_TARIFFS": ""} | variables)


def test_a_fork_installs_what_the_base_names_and_the_variable_overrides_it(tmp_path):
    folder = tmp_path / "project"
    run(tmp_path, "init", folder, "--tool", TOOL)
    assert install(folder, tmp_path, "pages.yml", "build").stdout == f"{TOOL}\n"
    git(folder, "switch", "-qc", "work")
    (folder / tool_address.PATH).write_text(WHEEL)
    commit_all(folder)
    assert install(folder, tmp_path, "review.yml", "review", BASE="main").stdout == f"{TOOL}\n"
    assert install(folder, tmp_path, "review.yml", "review", BASE="main", RRC_TARIFFS="t==1").stdout == "t==1\n"


def test_with_no_address_the_job_names_the_file_to_fill(empty, tmp_path):
    (empty / tool_address.PATH).write_text("# Nothing yet\n")
    commit_all(empty)
    done = install(empty, tmp_path, "pages.yml", "build")
    assert (done.returncode, done.stdout) == (1, "")
    assert tool_address.PATH in done.stderr
