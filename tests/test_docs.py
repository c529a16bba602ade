"""The manual keeps up with the product."""

import re
import runpy
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_parameter_page_is_current():
    page = runpy.run_path(str(ROOT / "scripts" / "lib" / "parameters.py"))["page"]()
    assert (ROOT / "docs" / "parameters.md").read_text(encoding="utf-8") == page, "Run scripts/parameters."


def test_links_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []
