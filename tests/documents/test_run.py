"""The documents of a run, with the real FreeCAD and one real part solved."""

import base64
import io
import re
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image
from real_freecad import run_session, scenario_names

from liftbench.documents import writing
from liftbench.documents.run import outputs
from liftbench.documents.run.outputs import run_and_write, write_run
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.runtime.progress import quiet
from liftbench.storage.sources import read_source

pytestmark = pytest.mark.slow

SETTINGS = Settings("builtin", "coarse", jobs=1, parts=("outer arm",))
FILES = [
    "bom.csv",
    "bom.xlsx",
    "costs.html",
    "drawings.FCStd",
    "drawings.pdf",
    "dxf",
    "model.FCStd",
    "report.docx",
    "report.html",
    "report.pdf",
    "results.json",
]
SCENARIOS = "drawing_scenarios.py"


def source(*changes):
    return read_source("lift-table", ["positions=3", *changes])


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("documents") / "out"
    return folder, write_run(source(), folder, SETTINGS, quiet)


@pytest.fixture
def earlier(first, tmp_path):
    return shutil.copytree(first[0], tmp_path / "out")


def test_run_writes_every_document(first):
    folder, written = first
    assert (written.failures, written.notes) == ((), ())
    assert sorted(path.name for path in folder.glob("[!.]*")) == sorted(path.name for path in written.files) == FILES
    pages = subprocess.run(["pdftotext", folder / "drawings.pdf", "-"], capture_output=True, text=True).stdout
    titles = ("General arrangement", "Base", "Inner frame", "Outer arm", "Deck", "Turned parts")
    assert all(title in pages for title in titles) and "Ø100" in pages
    reference = re.search(r"Model reference (\w+)", (folder / "report.html").read_text(encoding="utf-8"))[1]
    assert pages.count(reference) == pages.count("\f")


def test_stress_picture_is_hottest_at_the_middle_of_the_arm(first):
    encoded = re.search(
        r'alt="outer arm, from above" src="[^,]*,([^"]*)"', (first[0] / "report.html").read_text("utf-8")
    )
    red, green, blue = np.array(Image.open(io.BytesIO(base64.b64decode(encoded[1])))).astype(int).T
    columns = np.nonzero(green - blue > 40)[0]
    assert len(columns) > 100 and abs(columns.mean() / len(red) - 0.5) < 0.1


def test_rerun_draws_nothing_anew_and_keeps_the_users_work(earlier, tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "call_in_freecad", lambda *_, **__: pytest.fail("The drawings were made again."))
    outline = next((earlier / "dxf").iterdir())
    for path in (outline, earlier / "dxf" / "mine.dxf", earlier / "drawings.FCStd"):
        path.write_text("edited")
    (tmp_path / "own.csv").write_text("item,price,unit\nhydraulic pump,4321,each\n")
    written = write_run(source("rules.side_force=0.05"), earlier, SETTINGS, quiet, tmp_path / "own.csv")
    assert not written.failures and "4321.00" in (earlier / "bom.csv").read_text("utf-8")
    kept = {path.name for path in earlier.rglob("*") if path.is_file() and path.read_bytes() == b"edited"}
    assert kept == {"mine.dxf", f"{outline.stem}.edited.dxf", "drawings.edited.FCStd"}
    assert outline.exists()


def test_failed_report_loses_nothing_and_leaves_no_old_report_to_mislead(earlier, monkeypatch):
    old = {name: (earlier / name).read_bytes() for name in FILES if name != "dxf"}
    monkeypatch.setattr(writing, "report_html", lambda *_: 1 / 0)
    with pytest.raises(ToolError, match=r"(?s)report\.html could not be written.*The other files"):
        run_and_write(source("support_rating=1234 kg"), earlier, SETTINGS, quiet)
    assert {name: (earlier / "earlier" / name).read_bytes() for name in old} == old
    assert {path.name for path in earlier.glob("[!.]*")} == {*FILES, "earlier"} - {"report.html"}
    assert '"support_rating": 1234' in (earlier / "results.json").read_text("utf-8")


def test_run_without_documents_leaves_no_old_ones_to_mislead(earlier):
    old = (earlier / "report.html").read_bytes()
    written = write_run(source(), earlier, SETTINGS, quiet, with_documents=False)
    assert [path.name for path in written.files] == ["model.FCStd", "results.json"] and not written.failures
    assert {path.name for path in earlier.glob("[!.]*")} == {"model.FCStd", "results.json", "earlier"}
    assert (earlier / "earlier" / "report.html").read_bytes() == old


@pytest.mark.parametrize(
    ("changes", "prices", "words"),
    [(["costs.vat=21"], None, "--set: costs.vat"), ([], "absent.csv", "absent.csv"), ([], "bom.csv", "write over")],
)
def test_bad_costs_are_refused_before_the_study(changes, prices, words, tmp_path, monkeypatch):
    monkeypatch.setattr(outputs, "full_study", lambda *_: pytest.fail("The study began."))
    (tmp_path / "bom.csv").write_text("item,price,unit\nS355,1,kg\n")
    with pytest.raises(DesignError, match=words):
        write_run(source(*changes), tmp_path, SETTINGS, quiet, prices and tmp_path / prices)


@pytest.fixture(scope="module")
def session(request, first, tmp_path_factory):
    chosen = {item.callspec.params.get("scenario") for item in request.session.items if hasattr(item, "callspec")}
    names = [name for name in scenario_names(SCENARIOS) if name in chosen]
    return run_session(tmp_path_factory.mktemp("drawings"), SCENARIOS, names, LIFTBENCH_TEST_RUN=first[0])


@pytest.mark.parametrize(
    "scenario",
    [pytest.param(each, marks=[pytest.mark.thorough] * ("opened_again" in each)) for each in scenario_names(SCENARIOS)],
)
def test_in_freecad(scenario, session):
    session.require(scenario)
