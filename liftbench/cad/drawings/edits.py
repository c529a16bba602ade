"""What a designer has added to a machine's TechDraw pages, or has changed on them."""

from __future__ import annotations

import hashlib

from liftbench.cad.properties import INTERNAL, DocumentObject, declare

_TEXTS = ("Text", "FormatSpec", "TailText")
_DRAWN = ("CosmeticEdges", "CosmeticVertexes", "CenterLines")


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
    marks = sorted(
        repr(([getattr(view, each, "") for each in _TEXTS], [len(getattr(view, each, ())) for each in _DRAWN]))
        for view in page.Views
    )
    return hashlib.sha256("".join(marks).encode()).hexdigest()[:16]
