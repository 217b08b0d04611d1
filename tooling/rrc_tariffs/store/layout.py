"""Defines the path of each file within an archive, and finds an archive's root."""

import re
from pathlib import Path, PurePosixPath

from ..model import Filing, GasCost, Record, Settings, Source, TariffError, Utility, Wording

SETTINGS = "archive.yaml"
# While files are being replaced, this folder holds what is needed to undo an interrupted write.
JOURNAL_DIR = ".import-journal"
UTILITY_FOLDER_PATTERN = re.compile(r"[a-z0-9][a-z0-9_-]*")
_MODELS: dict[str, type[Record]] = {"filings": Filing, "gas-cost": GasCost, "wording": Wording}


def utility_path(utility: str) -> str:
    return f"{utility}/utility.yaml"


def filing_path(utility: str, filing_id: str) -> str:
    return f"{utility}/filings/{filing_id}.yaml"


def gas_cost_path(utility: str, series: str) -> str:
    return f"{utility}/gas-cost/{series}.yaml"


def wording_path(utility: str, filing_id: str) -> str:
    return f"{utility}/wording/{filing_id}.yaml"


def source_path(utility: str, source: Source) -> str:
    """Return the path for a kept document. Its hash keeps apart the many downloads that are all called report.pdf."""
    name = re.sub(r"[^A-Za-z0-9._-]+", "-", source.name)[-100:].strip(".-")
    return f"{utility}/sources/{source.short_hash}_{name}"


def model_at(path: str) -> type[Record] | None:
    """Return the type of record that a path within the archive holds, or None if it holds none."""
    match PurePosixPath(path).parts:
        case ("archive.yaml",):
            return Settings
        case (_, "utility.yaml"):
            return Utility
        case (_, folder, name) if name.endswith(".yaml"):
            return _MODELS.get(folder)
    return None


def find_root(start: Path | None) -> Path:
    """Return the folder that holds archive.yaml.

    It is `start` or its `archive/`. With no `start`, each folder from the current one upward is tried in the same way.
    """
    for folder in [start] if start else [Path.cwd(), *Path.cwd().parents]:
        for root in (folder, folder / "archive"):
            if (root / SETTINGS).is_file():
                return root.resolve()
    if start:
        raise TariffError(
            "holds no archive.yaml or archive/archive.yaml; check the path, or start one with `tariffs init`", start
        )
    raise TariffError("no archive here or above; pass --archive DIR, or start one with `tariffs init DIR`")
