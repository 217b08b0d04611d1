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

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_SUFFIX = ".part"


class PartFolder:
    """Keeps parts as files.

    A file is a checksum and then the packed part. The checksum holds only for that content under that key.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def put(self, utility: str, key: bytes, part: Part) -> None:
        packed = zlib.compress(msgspec.msgpack.encode(part), level=1)
        self._path(utility).write_bytes(_checksum(key, packed) + packed)

    def has(self, utility: str, key: bytes) -> bool:
        return self._packed(utility, key) is not None

    def get(self, utility: str, key: bytes) -> Part | None:
        """Return a utility's part, or None if it is missing, damaged or kept under another key."""
        packed = self._packed(utility, key)
        if packed is None:
            return None
        try:
            part = msgspec.msgpack.decode(zlib.decompress(packed), type=Part)
        except (zlib.error, msgspec.DecodeError, UnicodeDecodeError):
            return None
        return part if _is_safe_part(utility, part) else None

    def update(self, fresh: "PartFolder", utilities: list[str]) -> None:
        """Take in the fresh parts, and delete all that is not a part of one of these utilities."""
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
        """Return a file's content after its checksum, or None if the checksum does not hold."""
        path = self._path(utility)
        try:
            content = path.read_bytes() if path.is_file() else b""
        except OSError:
            return None
        checksum, packed = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        return packed if checksum == _checksum(key, packed) else None


def _checksum(key: bytes, packed: bytes) -> bytes:
    return hashlib.sha256(key + packed).digest()


def _is_safe_part(utility: str, part: Part) -> bool:
    """Return whether a part is whole, and writes only below the utility's own address."""
    home = addresses.utility_page(utility)
    paths = [*part.files, *(page.address for page in part.pages)]
    is_at_home = all(path.startswith(home) and _only_descends(path) for path in paths)
    return is_at_home and part.summary.folder == utility and part.rows.keys() == TABLES.keys()


def _only_descends(path: str) -> bool:
    return ".." not in path.split("/") and set(path).isdisjoint("\\:\0")
