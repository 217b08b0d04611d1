"""All that a program may rely on, as lines of text. The last release can run this.

When a release is made, record its own: `python tests/release/surface.py > tests/release/VERSION.txt`
"""

import inspect
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from importlib.resources import files
from pathlib import Path

import click
from click.testing import CliRunner

import rrc_tariffs
from rrc_tariffs.cli import tariffs

FROZEN = Path(__file__).parents[1] / "frozen/format-1"
REPORT = files("rrc_tariffs") / "example/example-gas-2024.txt"
TABLES = ("filings", "charges", "gas-cost", "service-charges", "terms", "unresolved", "rates")
BILL = "bill sample --class residential --usage 15mcf --tier small --on 2021-02-10"
HOME = "bill example --class residential --area incorporated"
USAGE_FILE = "month,usage (Mcf)\n2024-05,5\n2024-07,3\n"
QUESTIONS = (
    "list",
    "list example",
    "show example --on 2024-07",
    "show sample --on 2021-02-10",
    "show example/90002",
    "diff example",
    "diff example 2022 2024 --class residential --area incorporated --usage 5mcf --noise",
    "diff example/90001 example/90002 --exit-code",
    "diff example/90002 example/90002 --exit-code",
    "log",
    BILL,
    "bill example --class commercial --area incorporated --usage 30mcf --on 2024-07-15 --gas-cost 0.49/ccf",
    "bill nobody --usage 5mcf",
    f"{HOME} --usage 5mcf --from 2024-05-12 --to 2024-06-11",
    f"{HOME} --usage-file USAGE_FILE",
    "compare --class residential --on 2024-07",
    "compare --class residential --area incorporated --usage 5mcf --since 2022 --on 2024-07",
    "search gas --utility example",
    "check",
    "review --base main --head work",
    *(f"export {table}" for table in TABLES),
)
# Their values, and not only their presence, must stay.
FIGURES = ("total", "base", "amount", "difference", "percent", "effective", "passed")


def commands():
    for name in tariffs.list_commands(None):
        for position, parameter in enumerate(tariffs.get_command(None, name).params):
            names = parameter.opts if isinstance(parameter, click.Option) else [f"argument {position}"]
            yield from (f"command {name} {option}" for option in names)
            yield from (f"command {name} {names[0]} {choice}" for choice in getattr(parameter.type, "choices", ()))


def python_names():
    for name in rrc_tariffs.__all__:
        item = getattr(rrc_tariffs, name)
        yield f"python {name}"
        if hasattr(item, "__struct_fields__"):
            yield from (f"python {name}.{field} at {n}" for n, field in enumerate(item.__struct_fields__))
        else:
            yield from parameters(name, item)
        for member, value in vars(item).items() if inspect.isclass(item) else ():
            if not member.startswith("_"):
                yield f"python {name}.{member}"
                yield from parameters(f"{name}.{member}", value) if inspect.isfunction(value) else ()


def parameters(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        is_positional = parameter.kind is not parameter.KEYWORD_ONLY
        yield f"python {name}({parameter.name}{f' at {position}' if is_positional else ''})"
        if parameter.default is not parameter.empty:
            yield f"python {name}({parameter.name}) is optional"


def python_calls(folder):
    archive = rrc_tariffs.Archive(folder)
    change = archive.diff("example", "2022", "2024", customer_class="residential", area="incorporated").changes[0]
    yield f"call diff {change.label} {change.old.amount!r} {change.new.amount!r} {change.percent!r}"
    bill = archive.bill("sample", customer_class="residential", usage="15mcf", tier="small", on="2021-02-10")
    yield f"call bill {bill.total!r}"
    yield f"call show {archive.show('example', on='2023').services[0].rates[0].amount!r}"
    yield f"call filing {archive.filing('example/90002').supersedes}"
    yield f"call filings {[(row.id, row.current) for row in archive.filings('example')]}"
    yield f"call log {[event.kind for event in archive.log('example').events]}"
    yield f"call export {len(list(archive.export('gas-cost', 'example')))}"
    yield f"call diff_files {len(rrc_tariffs.diff_files(str(REPORT), str(REPORT)).changes)}"


def fields(value, path=""):
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from [f"{path}.{key} = {item}"] if key in FIGURES and isinstance(item, str | bool) else []
            yield from fields(item, f"{path}.{key}")
    elif isinstance(value, list):
        yield from (line for item in value for line in fields(item, f"{path}[]"))
    elif value is not None:
        yield f"{path}: {type(value).__name__}"


def run(folder, command):
    words = [str(folder / "usage.csv") if word == "USAGE_FILE" else word for word in shlex.split(command)]
    return CliRunner().invoke(tariffs, ["--archive", str(folder), *words], catch_exceptions=False)


def answers(folder):
    (folder / "usage.csv").write_text(USAGE_FILE)
    for question in QUESTIONS:
        result = run(folder, f"{question} --format json")
        yield f"json {question}: exit {result.exit_code}"
        lines = fields(json.loads(result.stdout or "null"))
        # Commits have other hashes each time.
        yield from (f"json {question}: {line}" for line in lines if not re.search("= [0-9a-f]{40}$", line))
    for table in TABLES:
        header = run(folder, f"export {table}").stdout.partition("\n")[0].split(",")
        yield from (f"csv {table} column {n} {name}" for n, name in enumerate(header))


def site(folder):
    out = folder / "site"
    run(folder, f"site --out {shlex.quote(str(out))}")
    for path in (path for path in out.rglob("*") if path.is_file()):
        address = path.relative_to(out).as_posix()
        if not re.match("assets/(?!record)", address):  # the theme's own files
            yield f"site {address}"
        if path.name == "feed.xml":
            yield from (f"site {address} {name}" for name in re.findall("<id>(.*?)</id>", path.read_text()))


def commit(folder, *before):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (before, ["add", "-A"], ["commit", "-m", "Record"]):
        subprocess.run(["git", *identity, *command], cwd=folder, check=True, capture_output=True)


def prepare(folder):
    """The frozen archive, with its last filing added on a branch."""
    shutil.copytree(FROZEN, folder / "archive", ignore=shutil.ignore_patterns("90002*"))
    commit(folder, "init", "-b", "main")
    shutil.copytree(FROZEN, folder / "archive", dirs_exist_ok=True)
    commit(folder, "switch", "-c", "work")


def surface(folder):
    prepare(folder)
    return sorted({*commands(), *python_names(), *python_calls(folder), *answers(folder), *site(folder)})


if __name__ == "__main__":
    os.environ["GIT_CONFIG_GLOBAL"] = os.devnull
    with tempfile.TemporaryDirectory() as scratch:
        print(*surface(Path(scratch)), sep="\n")
