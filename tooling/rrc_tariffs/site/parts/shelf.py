"""A folder of parts, one file to a utility. It may have come from elsewhere, so it is data and is checked."""

import hashlib
import shutil
import zlib
from pathlib import Path
from secrets import token_hex

import msgspec

from ...render.exports import TABLES
from .. import addresses
from .part import Part

_SEAL_BYTES = hashlib.sha256().digest_size
_SUFFIX = ".part"


class Shelf:
    """A file is a seal and then the packed part. The seal holds only for that content under that key."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def put(self, utility: str, key: bytes, part: Part) -> None:
        packed = zlib.compress(msgspec.msgpack.encode(part), level=1)
        self._path(utility).write_bytes(_seal(key, packed) + packed)

    def has(self, utility: str, key: bytes) -> bool:
        return self._packed(utility, key) is not None

    def get(self, utility: str, key: bytes) -> Part | None:
        packed = self._packed(utility, key)
        if packed is None:
            return None
        try:
            part = msgspec.msgpack.decode(zlib.decompress(packed), type=Part)
        except (zlib.error, msgspec.DecodeError, UnicodeDecodeError):
            return None
        return part if _keeps_to(utility, part) else None

    def update(self, fresh: "Shelf", utilities: list[str]) -> None:
        """Takes in the fresh parts, and drops all that is not a part of one of these utilities."""
        self.folder.mkdir(parents=True, exist_ok=True)
        wanted = set(map(self._path, utilities))
        for path in self.folder.iterdir():
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            elif path not in wanted:
                path.unlink(missing_ok=True)
        (self.folder / ".gitignore").write_text("*\n")
        for path in fresh.folder.iterdir():
            arriving = shutil.copyfile(path, self.folder / token_hex(8))
            arriving.replace(self.folder / path.name)

    def _path(self, utility: str) -> Path:
        return self.folder / (utility + _SUFFIX)

    def _packed(self, utility: str, key: bytes) -> bytes | None:
        path = self._path(utility)
        try:
            content = path.read_bytes() if path.is_file() else b""
        except OSError:
            return None
        seal, packed = content[:_SEAL_BYTES], content[_SEAL_BYTES:]
        return packed if seal == _seal(key, packed) else None


def _seal(key: bytes, packed: bytes) -> bytes:
    return hashlib.sha256(key + packed).digest()


def _keeps_to(utility: str, part: Part) -> bool:
    """Whether it is whole, and writes only below the utility's own address."""
    home = addresses.utility_page(utility)
    paths = [*part.files, *(page.address for page in part.pages)]
    is_at_home = all(path.startswith(home) and _only_descends(path) for path in paths)
    return is_at_home and part.summary.folder == utility and part.rows.keys() == TABLES.keys()


def _only_descends(path: str) -> bool:
    return ".." not in path.split("/") and set(path).isdisjoint("\\:\0")
