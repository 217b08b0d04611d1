"""Works out where a new archive's workflows install rrc-tariffs from.

The address is committed in a file, since a fork gets no repository variables.
"""

import json
import re
from importlib import metadata
from urllib.parse import SplitResult, urlsplit

from ..model import TariffError

PATH = ".github/rrc-tariffs.txt"
MISSING = f"the workflows cannot install rrc-tariffs until {PATH} says from where; add a line such as git+URL@COMMIT"
_HEADING = "# What the workflows give to `pip install` for rrc-tariffs: one line, such as git+URL@COMMIT.\n"
_RELEASE = re.compile(r"[A-Za-z0-9][\w.-]*(\[[\w,-]+\])? *[=~<>]=[\w.*,<>=!+ ]+")
_NAME_BEFORE_ADDRESS = re.compile(r"^[\w.-]+(\[[\w,-]+\])? *@ *")
_THIS_MACHINE = re.compile(r"(.*\.)?localhost|127\.[\d.]+|0\.0\.0\.0|::1")


def file_content(requirement: str | None) -> bytes:
    return (_HEADING + (f"{requirement}\n" if requirement else "")).encode()


def checked(requirement: str) -> str:
    """Return the requirement that a person gave, or raise TariffError if a runner cannot reach it or it is secret."""
    requirement = requirement.strip()
    if _RELEASE.fullmatch(requirement):
        return requirement
    address = _remote(_NAME_BEFORE_ADDRESS.sub("", requirement).removeprefix("git+"))
    if address is None or not requirement.isprintable():
        raise TariffError(
            "--tool must be within a runner's reach; give git+https://…@COMMIT, https://… or NAME==VERSION"
        )
    if "@" in address.netloc:
        raise TariffError("--tool holds credentials, which would be committed; give the address without them")
    return requirement


def of_this_installation() -> str | None:
    """Return where this copy was installed from, pinned to its commit or file, or None if a runner cannot use that.

    The address comes from pip's record of the install (PEP 610).
    """
    try:
        record = json.loads(metadata.distribution("rrc-tariffs").read_text("direct_url.json") or "{}")
    except (metadata.PackageNotFoundError, ValueError):
        return None
    address = _remote(record.get("url", ""))
    # A query may hold a token, and the address may not work without it.
    if address is None or address.query:
        return None
    url = address._replace(netloc=address.netloc.rpartition("@")[2], fragment="").geturl()
    details = {"subdirectory": record.get("subdirectory")}
    if origin := record.get("vcs_info"):
        url = f"{origin['vcs']}+{url}@{origin['commit_id']}"
    else:
        details = {"sha256": record.get("archive_info", {}).get("hashes", {}).get("sha256")} | details
    fragment = "&".join(f"{key}={value}" for key, value in details.items() if value)
    return f"{url}#{fragment}" if fragment else url


def _remote(url: str) -> SplitResult | None:
    """Return a remote https address in parts, or None for any other: a runner has no ssh key and no local files."""
    try:
        address = urlsplit(url)
    except ValueError:
        return None
    if address.scheme != "https" or not address.hostname or _THIS_MACHINE.fullmatch(address.hostname):
        return None
    return address
