"""Unpacks the XML parts of a Word file, within limits that keep a hostile file from using up the memory."""

import io
import posixpath
import zipfile
import zlib

from lxml import etree

from .blocks import MAX_DEPTH, OverLimitError

MAX_DOCX_BYTES = 50 * 1024 * 1024
MAX_XML_BYTES = 50 * 1024 * 1024
MAX_XML_TAGS = 1_500_000
MAX_PARTS = 5_000
MAX_EXPANSION = 200

# A small file may pack well and do no harm.
_HARMLESS_BYTES = 5 * 1024 * 1024
_WORD_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OverflowError)
_TOO_DEEP = "/*" * (MAX_DEPTH + 1)
_DOCTYPE = "declares entities or a document type, which Word never writes"

Element = etree._Element


class DamagedError(Exception):
    pass


class Package:
    def __init__(self, data: bytes) -> None:
        if len(data) > MAX_DOCX_BYTES:
            raise OverLimitError(f"is over the limit of {MAX_DOCX_BYTES >> 20} MB for a Word file")
        if data.count(b"PK\x01\x02") > MAX_PARTS:
            raise OverLimitError(f"is over the limit of {MAX_PARTS:,} parts")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS as error:
            raise DamagedError from error
        self._entries = {entry.filename: entry for entry in self._zip.infolist()}
        self._bytes_read = self._tags_read = 0
        unpacked = sum(entry.file_size for entry in self._zip.infolist())
        if unpacked > max(MAX_EXPANSION * len(data), _HARMLESS_BYTES):
            raise OverLimitError(f"unpacks to over {MAX_EXPANSION} times its size")

    def part(self, path: str | None) -> Element | None:
        """Return the part's XML, or None if the file has no such part."""
        entry = self._entries.get(path or "")
        return None if entry is None else _parse(self._unpack(entry))

    def links(self, path: str) -> dict[str, str]:
        """Return the paths of the parts that a part refers to, by ID and by kind.

        Addresses outside the file are left out.
        """
        folder, name = posixpath.split(path)
        listing = self.part(posixpath.join(folder, "_rels", f"{name}.rels"))
        found = {}
        for link in () if listing is None else listing:
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
                found[link.get("Id", "")] = found[posixpath.basename(link.get("Type", ""))] = target
        return found

    def _unpack(self, entry: zipfile.ZipInfo) -> bytes:
        self._bytes_read += entry.file_size
        if self._bytes_read > MAX_XML_BYTES:
            raise OverLimitError(f"unpacks to over the limit of {MAX_XML_BYTES >> 20} MB of XML")
        if entry.compress_type not in _WORD_METHODS:
            raise DamagedError
        try:
            with self._zip.open(entry) as stream:
                # Asking for the stated size bounds the work even when that size is a lie.
                xml = stream.read(entry.file_size)
        except _ZIP_FAULTS as error:
            raise DamagedError from error
        self._tags_read += xml.count(b"<")
        if self._tags_read > MAX_XML_TAGS:
            raise OverLimitError(f"is over the limit of {MAX_XML_TAGS:,} tags")
        return xml


def _parse(xml: bytes) -> Element:
    if b"<!DOCTYPE" in xml:
        raise OverLimitError(_DOCTYPE)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    too_deep = OverLimitError(f"nests its tags over {MAX_DEPTH} deep")
    try:
        root = etree.fromstring(xml, parser)
    except etree.XMLSyntaxError as error:
        raise too_deep if "depth" in str(error) else DamagedError from error
    # The search above does not see a declaration in UTF-16.
    if root.getroottree().docinfo.internalDTD is not None:
        raise OverLimitError(_DOCTYPE)
    if root.xpath(f"boolean({_TOO_DEEP})"):
        raise too_deep
    return root
