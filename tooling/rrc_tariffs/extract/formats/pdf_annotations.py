"""Reads a PDF page's annotations and form fields, which PDFium leaves out of its text."""

import ctypes
from typing import Any, Literal, NamedTuple

from pypdfium2 import raw

from .pdf_text import Box, Frame

Effect = Literal["strike", "cover", "field"]

_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_COVERS = {
    raw.FPDF_ANNOT_FREETEXT,
    raw.FPDF_ANNOT_STAMP,
    raw.FPDF_ANNOT_REDACT,
    raw.FPDF_ANNOT_INK,
    raw.FPDF_ANNOT_LINE,
    raw.FPDF_ANNOT_POLYLINE,
}
_SHAPES = {raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON}
_TEXT_KEYS = {raw.FPDF_ANNOT_FREETEXT: b"Contents", raw.FPDF_ANNOT_WIDGET: b"V"}


class Annotation(NamedTuple):
    """One annotation. `text` is what it says that it shows; its appearance, if it has one, is better evidence."""

    effect: Effect
    boxes: list[Box]
    text: str


def read_annotations(page: Any, frame: Frame) -> list[Annotation]:
    """Return the annotations that change how the page reads. Links, highlights and closed notes do not."""
    found = []
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        handle = raw.FPDFPage_GetAnnot(page.raw, index)
        if effect := _effect(handle):
            boxes = _marked_boxes(handle) if effect == "strike" else []
            found.append(Annotation(effect, [frame.box(box) for box in boxes or [_box(handle)]], _text(handle)))
        raw.FPDFPage_CloseAnnot(handle)
    return found


def appearances_alone(document: Any, page: Any, index: int) -> Any:
    """Return a copy of the page that draws only what its annotations show. The caller closes it."""
    own = raw.FPDFPage_CountObjects(page.raw)
    raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
    flattened = document[index]
    for position in range(own):
        raw.FPDFPageObj_SetIsActive(raw.FPDFPage_GetObject(flattened.raw, position), False)
    return flattened


def _effect(handle: Any) -> Effect | None:
    """Return what the annotation does to the text under it, or None if it does nothing."""
    if not handle or raw.FPDFAnnot_GetFlags(handle) & _UNSEEN:
        return None
    kind = raw.FPDFAnnot_GetSubtype(handle)
    if kind == raw.FPDF_ANNOT_STRIKEOUT:
        return "strike"
    if kind == raw.FPDF_ANNOT_WIDGET:
        # A box to tick has a state, and its tick is a digit in a symbol font.
        if raw.FPDFAnnot_HasKey(handle, b"AS"):
            return None
        # PDFium does not say whether a field's layer is on.
        return "cover" if raw.FPDFAnnot_HasKey(handle, b"OC") else "field"
    filled = kind in _SHAPES and raw.FPDFAnnot_HasKey(handle, b"IC")
    return "cover" if filled or kind in _COVERS else None


def _box(handle: Any) -> Box:
    rect = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(handle, rect)
    return rect.left, rect.bottom, rect.right, rect.top


def _marked_boxes(handle: Any) -> list[Box]:
    boxes = []
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(handle)):
        raw.FPDFAnnot_GetAttachmentPoints(handle, index, quad)
        across, up = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
        boxes.append((min(across), min(up), max(across), max(up)))
    return boxes


def _text(handle: Any) -> str:
    key = _TEXT_KEYS.get(raw.FPDFAnnot_GetSubtype(handle))
    if not key:
        return ""
    length = raw.FPDFAnnot_GetStringValue(handle, key, None, 0)
    buffer = (ctypes.c_ushort * (length // 2))()
    raw.FPDFAnnot_GetStringValue(handle, key, buffer, length)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
