"""What a designer has added to a machine's TechDraw pages, or has changed on them."""

from __future__ import annotations

import hashlib
import re

from liftbench.cad.properties import INTERNAL, DocumentObject, declare

_TEXTS = ("Text", "FormatSpec", "TailText")
_DRAWN = ("CosmeticEdgeList", "CosmeticVertexList", "CenterLineList")


def pages_in(folder: DocumentObject) -> list[DocumentObject]:
    """In the order of the sheets, with None for one that has been deleted."""
    return [folder.Document.getObject(name) for name in folder.Made if name.startswith("Sheet")]


def record_marks(page: DocumentObject) -> None:
    declare(page, "String", "MarksAsMade", "LiftBench", "", _marks(page), INTERNAL)
    page.purgeTouched()


def is_edited(folder: DocumentObject, page: DocumentObject) -> bool:
    """Moving things does not count, since TechDraw itself moves some as a page is opened."""
    made = set(folder.Made)
    return any(each.Name not in made for each in page.Views) or getattr(page, "MarksAsMade", "") not in (
        "",
        _marks(page),
    )


def title_block(page: DocumentObject) -> dict[str, str]:
    return {name.replace("_", " "): text for name, text in page.Template.EditableTexts.items()} if page.Template else {}


def _marks(page: DocumentObject) -> str:
    """Changes with the texts on a page, and with the number of lines and points that are drawn on its views."""
    marks = sorted(repr(([getattr(view, each, "") for each in _TEXTS], _drawn(view))) for view in page.Views)
    return hashlib.sha256("".join(marks).encode()).hexdigest()[:16]


def _drawn(view: DocumentObject) -> list[int]:
    """Read from its XML, since FreeCAD 1.0 crashes on deleting a line that Python has been handed."""
    content = view.Content if view.isDerivedFrom("TechDraw::DrawViewPart") else ""
    return [sum(map(int, re.findall(rf'<{each} count="(\d+)"', content))) for each in _DRAWN]
