"""The models of releases 0.2.0 and 0.3.0, in FreeCAD without a GUI."""

import io
import json
import shutil
import zipfile
from math import isclose

import FreeCAD
import numpy as np
from document_scenarios import ENTRIES, reopened, settled, settled_but_for_solids
from released import FOLDERS, MODELS

from liftbench.cad.analysis import fields_file_of, store_result
from liftbench.cad.annotations import annotations_of
from liftbench.cad.document import machines_in
from liftbench.cad.drawn import changes_of, design_of
from liftbench.cad.findings import findings_of
from liftbench.cad.plotting import fields_of, plot_of
from liftbench.documents.display.plots import DISPLACEMENT, MODE, STRESS
from liftbench.errors import DesignError
from liftbench.storage.sources import read_source


def opened(release, kind, folder):
    return FreeCAD.openDocument(shutil.copy(FOLDERS[release] / kind / "model.FCStd", str(folder)))


def opens_whole(release, kind, folder):
    document, shown = opened(release, kind, folder), MODELS[release, kind]
    (machine,), analysis = machines_in(document), document.Analysis
    assert machine.Problem == "" and settled_but_for_solids(machine)
    assert design_of(machine) == read_source(FOLDERS[release] / kind / "design.yaml").design
    assert [child.Label for child in analysis.Group][: len(ENTRIES)] == ENTRIES and annotations_of(analysis)
    # Another release's results are shown, but never as current
    assert len(findings_of(machine).checks) == shown.checks and analysis.Verdict == "stale"
    sheets = [obj for obj in document.Objects if obj.TypeId == "Spreadsheet::Sheet"]
    assert sheets and all(sheet.getContents("A1") for sheet in sheets)
    for quantity, peak in ((STRESS, shown.stress), (DISPLACEMENT, shown.displacement), (MODE, 1)):
        analysis.Plot = quantity
        assert isclose(plot_of(machine, analysis).greatest.value, peak, rel_tol=1e-4), quantity
    assert isclose(fields_of(analysis)[shown.part].mode_factor, shown.buckling_factor, rel_tol=1e-4)
    places = {each.BodyName: each.Placement.Base for each in machine.Solids}
    assert len(places) > 15 and all(each.Shape.Solids for each in machine.Solids)
    assert not changes_of(machine)
    machine.Stroke = 0
    document.recompute()
    assert machine.Problem == "" and settled(document) and places.keys() <= {each.BodyName for each in machine.Solids}
    assert any((each.Placement.Base - places[each.BodyName]).Length > 500 for each in machine.Solids)
    text = analysis.Result
    analysis = reopened(document, folder).Analysis
    assert analysis.Result == text and list(fields_of(analysis)) == [shown.part]


def test_lift_table_of_0_2(folder):
    opens_whole("0.2.0", "lift-table", folder)


def test_lift_table_of_0_3(folder):
    opens_whole("0.3.0", "lift-table", folder)


def test_scissor_lift_of_0_2(folder):
    opens_whole("0.2.0", "scissor-lift", folder)


def test_scissor_lift_of_0_3(folder):
    opens_whole("0.3.0", "scissor-lift", folder)


def test_boom_lift_of_0_2(folder):
    opens_whole("0.2.0", "boom-lift", folder)


def test_boom_lift_of_0_3(folder):
    opens_whole("0.3.0", "boom-lift", folder)


def test_newer_results_and_plots_are_refused_and_saved_again_as_they_were(folder):
    document = opened("0.2.0", "lift-table", folder)
    analysis, newer = document.Analysis, io.BytesIO()
    np.savez(newer, format=2, unknown=[1])
    with zipfile.ZipFile(folder / "fields.zip", "w") as archive:
        archive.writestr("parts.json", '["outer arm"]')
        archive.writestr("0", newer.getvalue())
    fields, text = (folder / "fields.zip").read_bytes(), json.dumps({"format": 2, "verdict": "pass"})
    store_result(analysis, text, str(folder / "fields.zip"))
    document.recompute()
    document = reopened(document, folder)
    analysis = document.Analysis
    assert analysis.Verdict == "stale" and "cannot read" in findings_of(document.LiftTable).stale
    try:
        fields_of(analysis)
    except DesignError as error:
        assert "format 2" in str(error) and "Update" in str(error)
    else:
        raise AssertionError("Plots of a newer format were read.")
    with open(fields_file_of(analysis), "rb") as file:
        assert (analysis.Result, file.read()) == (text, fields)
