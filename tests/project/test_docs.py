"""The manual keeps up with the product."""

import re
import runpy
from pathlib import Path

import liftbench

ROOT = Path(__file__).parents[2]


def test_parameter_page_is_current():
    page = runpy.run_path(str(ROOT / "scripts" / "lib" / "parameters.py"))["page"]()
    assert (ROOT / "docs" / "parameters.md").read_text(encoding="utf-8") == page, "Run scripts/parameters."


def test_links_lead_somewhere():
    pages = [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_add_on_and_changelog_state_the_version():
    assert f"<version>{liftbench.__version__}</version>" in (ROOT / "package.xml").read_text("utf-8")
    assert re.findall(r"(?m)^## (\S+)", (ROOT / "CHANGELOG.md").read_text("utf-8"))[0] == liftbench.__version__


def test_files_that_the_manual_names_are_there():
    pages = [ROOT / "CONTRIBUTING.md", *(ROOT / "docs").glob("*.md")]
    named = {name for page in pages for name in re.findall(r"[` ](\w+/[\w/]+\.py)\b", page.read_text("utf-8"))}
    assert len(named) > 20
    assert [name for name in named if not ((ROOT / name).exists() or (ROOT / "liftbench" / name).exists())] == []
