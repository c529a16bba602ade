"""Sets the blocks of the report for signing as a Word document, which an engineer can add to."""

from __future__ import annotations

import importlib.util
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from liftbench.documents.graphics import printable
from liftbench.documents.report.pages import Block, Heading, PageTable, Paragraph, Pictures

NO_DOCX = "Writing docx needs python-docx, which is not installed. Install it, or save the report as PDF."
_TEXT_WIDTH = 170.0


def can_write_docx() -> bool:
    return importlib.util.find_spec("docx") is not None


def write_docx(blocks: Iterable[Block], title: str, footer: str, path: Path) -> None:
    import docx
    from docx.enum.style import WD_STYLE_TYPE
    from docx.shared import Mm, Pt

    document = docx.Document()
    properties, (section,) = document.core_properties, document.sections
    properties.title, properties.author, properties.comments = printable(title), "", ""
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm((210 - _TEXT_WIDTH) / 2)
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Calibri", Pt(10)
    small = document.styles.add_style("Small", WD_STYLE_TYPE.PARAGRAPH)
    small.base_style, small.font.size, small.paragraph_format.space_after = normal, Pt(8), Pt(1)
    section.footer.add_paragraph(printable(footer), small)
    for block in blocks:
        if isinstance(block, Heading):
            document.add_heading(printable(block.text), block.level)
        elif isinstance(block, Paragraph):
            added = document.add_paragraph(printable(block.text), small if block.small else None)
            added.paragraph_format.left_indent = Mm(block.indent)
        elif isinstance(block, Pictures):
            _pictures(document, block)
        else:
            _table(document, block, small)
    document.save(str(path))


def _pictures(document: Any, block: Pictures) -> None:
    from docx.shared import Mm

    run = document.add_paragraph().add_run()
    shapes = [run.add_picture(io.BytesIO(each), height=Mm(block.height)) for each in block.files]
    scale = min(Mm(_TEXT_WIDTH - 1) / max(sum(each.width for each in shapes), 1), 1.0)
    for each in shapes:
        each.width, each.height = int(scale * each.width), int(scale * each.height)


def _table(document: Any, block: PageTable, style: Any) -> None:
    from docx.enum.text import WD_ALIGN_PARAGRAPH
    from docx.shared import Mm

    table = document.add_table(0, 0, "Table Grid")
    lengths = [
        1 if block.to_fill_in else max(map(len, each)) + 12 for each in zip(block.header, *block.rows, strict=True)
    ]
    # Long texts wrap, so they get less than their share
    shares = [each**0.6 for each in lengths]
    for share in shares:
        table.add_column(Mm(_TEXT_WIDTH * share / sum(shares)))
    for number, texts in enumerate((block.header, *block.rows)):
        row = table.add_row()
        if number and block.to_fill_in:
            row.height = Mm(11)
        for index, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            (paragraph,) = cell.paragraphs
            paragraph.style, paragraph.add_run(printable(text)).bold = style, not number
            if index in block.numeric:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    document.add_paragraph(style=style)
