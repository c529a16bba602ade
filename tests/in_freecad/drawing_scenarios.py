"""The drawings and the spreadsheets, in FreeCAD without a GUI."""

import os
import pickle
import random
import re
import subprocess
from contextlib import suppress
from dataclasses import replace
from math import isclose, pi
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree

import FreeCAD
import Import
import Part
from document_samples import AWKWARD, awkwardly_named, drilled_mass, machine_of, product
from samples import edit, new_machine

from liftbench.cad import tasks
from liftbench.cad.drawings import pages
from liftbench.cad.drawings.folders import folder_of, is_stale, mark_stale_documents
from liftbench.cad.drawings.in_model import DRAWINGS, EARLIER, add_drawings, pages_with_additions
from liftbench.cad.drawings.prepared import prepare, sheets_of
from liftbench.cad.drawings.spreadsheets import put_spreadsheets
from liftbench.cad.drawn import design_of
from liftbench.commands.events import take_events
from liftbench.documents.bom import bill_of_materials
from liftbench.documents.poses import product_of
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.sheets.drawing_set import drawing_set
from liftbench.documents.sheets.pdf import write_pdf
from liftbench.documents.table import Column, Table
from liftbench.documents.table_files import laid_out
from liftbench.documents.writing import save_plates
from liftbench.errors import ToolError
from liftbench.fea.settings import Settings
from liftbench.geometry.shapes import solid
from liftbench.machines import MACHINES, describe
from liftbench.model.as_built import as_built
from liftbench.model.outline import as_circle
from liftbench.runtime.progress import quiet
from liftbench.storage.sources import read_source

RUN = Path(os.environ["LIFTBENCH_TEST_RUN"])


def measured(document):
    """What each dimension shows, by the label of its view."""
    found = {}
    for each in document.findObjects("TechDraw::DrawViewDimension"):
        found.setdefault(each.References2D[0][0].Label.removesuffix(" dimensions"), []).append(each.getRawValue())
    return {name: sorted(round(value, 1) for value in values) for name, values in found.items()}


def column(sheet, title):
    letter = next(letter for letter in "ABCDEFGHIJKLMNOPQ" if sheet.get(f"{letter}1") == title)
    return [sheet.get(cell) if sheet.getContents(cell := f"{letter}{row}") else None for row in range(2, 150)]


def total_mass(sheet):
    return column(sheet, "Total mass, kg")[column(sheet, "Name").index("Total")]


def weighed(machine):
    """The solids' mass, with what is drilled out of them: the bill leaves out bolts and their holes."""
    built = as_built(describe(design_of(machine)).machine)
    pieces = {body.name: body.part.pieces for body in (*built.bodies, *built.items)}
    return sum(
        shape.Volume * piece.material.density + drilled_mass(piece)
        for each in machine.Solids
        for shape, piece in zip(each.Shape.Solids, pieces[each.BodyName], strict=True)
    )


def prepared(machine, *titles):
    """As it comes from a worker, which may be another FreeCAD with another numpy."""
    sheets = sheets_of(design_of(machine))
    sent = pickle.dumps(
        prepare([next(each for each in sheets if each.sheet.title == title) for title in titles], quiet)
    )
    assert b"numpy" not in sent
    return pickle.loads(sent)


def add_bom(machine):
    return put_spreadsheets(machine, tasks.spreadsheets(None, quiet, design_of(machine), Settings(), None)[0])[0]


def drawings_stale(machine):
    return is_stale(machine, folder_of(machine, DRAWINGS))


def reopened(document, path):
    document.saveAs(str(path))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(path))
    document.recompute()
    return document


def test_every_row_weighs_what_its_solids_do(folder):
    for kind in MACHINES:
        entries = product(kind).entries
        pieces = {(body.name, p.name): p for entry in entries for body in entry.bodies for p in body.part.pieces}
        weighed = {piece for piece in pieces.values() if piece.material.density}
        masses = {piece: solid(replace(piece, drillings=())).Volume * piece.material.density for piece in weighed}
        for row in (row for row in bill_of_materials(entries, (), load_prices()) if row.solids and row.mass):
            assert isclose(row.mass * row.quantity, sum(masses[pieces[each]] for each in row.solids), rel_tol=0.005), (
                row
            )


def test_freecad_reads_each_outline_back_as_its_plate(folder):
    table = product("lift-table")
    plates = {cut.number: cut.pieces[0] for entry in table.entries for cut in entry.cuts}
    plates |= {
        entry.number: piece for entry in table.entries[4:] for piece in entry.part.pieces if piece.name == "flag"
    }
    save_plates(table, folder / "dxf")
    # Without a window, FreeCAD 1.0 fails in making a Draft layer
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Draft").SetBool("dxfUseDraftVisGroups", False)
    for file in (folder / "dxf").iterdir():
        document, plate = FreeCAD.newDocument(), plates[int(file.name.split("-")[0])]
        Import.readDXF(str(file), document.Name)
        edges = [edge for each in document.findObjects("Part::Feature") for edge in each.Shape.Edges]
        *holes, outer = sorted(Part.Face(Part.Wire(loop)).Area for loop in Part.sortEdges(edges))
        # A lug's bore is cut 3 mm small
        bore = 2 * as_circle(plate.holes[-1])[2] if "lug" in plate.name else 1.5
        area = outer - sum(holes) - pi / 4 * (bore**2 - (bore - 3) ** 2)
        assert isclose(area * plate.thickness, solid(replace(plate, drillings=())).Volume, rel_tol=1e-4), file.name


def test_saved_drawings_measure_the_same_when_opened_again(folder):
    with pages._quick_settings():
        document = FreeCAD.openDocument(str(RUN / "drawings.FCStd"))
        views = document.findObjects("TechDraw::DrawViewPart")
        while not all(view.getVisibleEdges() for view in views):
            take_events()
    drawn = product_of(read_source("lift-table", ["positions=3"]).described().machine, "Lift table")
    laid = (view for sheet, _ in drawing_set(drawn) for view in sheet.views)
    assert measured(document) == {v.name: sorted(round(d.value, 1) for d in v.dimensions) for v in laid if v.dimensions}
    assert measured(document)["raised end"] == [1500] and 2180 in measured(document)["raised side"]
    try:
        for schema in range(len(FreeCAD.Units.listSchemas())):
            FreeCAD.Units.setSchema(schema)
            for each in document.findObjects("TechDraw::DrawViewDimension"):
                shown = re.sub(r"^\d+x ", "", each.getText()).split()[0].lstrip("ØR")
                assert abs(float(shown) - each.getRawValue()) <= 0.5, (schema, each.getText())
    finally:
        FreeCAD.Units.setSchema(0)
    assert document.findObjects("TechDraw::DrawWeldSymbol") and document.findObjects("TechDraw::DrawViewBalloon")


def test_model_of_a_run_holds_the_bill_of_materials(folder):
    document = FreeCAD.openDocument(str(RUN / "model.FCStd"))
    (machine,) = (each for each in document.Objects if hasattr(each, "Solids"))
    assert isclose(total_mass(document.BillOfMaterials), weighed(machine), rel_tol=0.005)


def test_drawings_and_bom_are_made_anew_after_a_change(folder):
    machine = new_machine(positions=3)
    document, arm, made_from = machine.Document, prepared(machine, "outer arm"), machine.BuiltDesign
    first, sheet = add_drawings(machine, arm, made_from, quiet), add_bom(machine)
    first[0].Template.EditableTexts = {**first[0].Template.EditableTexts, "Owner": "Works"}
    assert not drawings_stale(machine)

    edit(machine, stages=2, arm_length=2000, platform_height=2900)
    mark_stale_documents(machine)
    assert drawings_stale(machine) and first[0].Template.EditableTexts["Status"] == "OUT OF DATE"
    assert folder_of(machine, DRAWINGS).Label == "Drawings (out of date)"
    names = [obj.Name for obj in document.Objects]
    with patch.object(pages, "_edges", side_effect=ToolError("injected")):
        try:
            add_drawings(machine, arm, machine.BuiltDesign, quiet)
        except ToolError:
            assert [obj.Name for obj in document.Objects] == names
    assert drawings_stale(machine)

    # Drawn while the user was making that edit
    (late,) = add_drawings(machine, arm, made_from, quiet)
    assert drawings_stale(machine) and late.Template.EditableTexts["Status"] == "OUT OF DATE"

    second = add_drawings(machine, prepared(machine, "General arrangement", "outer arm"), machine.BuiltDesign, quiet)
    assert not drawings_stale(machine) and document.findObjects("TechDraw::DrawPage") == second
    assert (second[0].Label, second[0].Template.EditableTexts["Owner"]) == ("LT-GA General arrangement", "Works")
    assert measured(document)["outer arm front"] == [70, 93, 140, 1093, 2093, 2186]
    assert 2900 in measured(document)["raised side"]
    assert add_bom(machine) == sheet and 2186 in column(sheet, "Cut length, mm")
    assert isclose(total_mass(sheet), weighed(machine), rel_tol=0.005)


def test_pages_that_the_designer_has_added_to_are_kept(folder):
    machine = new_machine(positions=3)
    document, arm = machine.Document, prepared(machine, "outer arm")
    (page,) = add_drawings(machine, arm, machine.BuiltDesign, quiet)
    assert not pages_with_additions(machine)
    view = next(each for each in page.Views if each.Label == "outer arm front")
    line = view.makeCosmeticLine(FreeCAD.Vector(), FreeCAD.Vector(50, 0, 0))
    assert pages_with_additions(machine) == [page.Label]
    view.removeCosmeticEdge(line)
    assert not pages_with_additions(machine)
    page.addView(note := document.addObject("TechDraw::DrawViewAnnotation", "Note"))
    assert pages_with_additions(machine) == [page.Label]
    with patch.object(pages, "_edges", side_effect=ToolError("injected")), suppress(ToolError):
        add_drawings(machine, arm, machine.BuiltDesign, quiet)
    assert page in folder_of(machine, DRAWINGS).Group

    edit(machine, arm_length=2000)
    (new,) = add_drawings(machine, prepared(machine, "outer arm"), machine.BuiltDesign, quiet)
    assert new in folder_of(machine, DRAWINGS).Group and not drawings_stale(machine)
    assert note in page.Views and page in folder_of(machine, EARLIER).Group
    assert page.Template.EditableTexts["Status"] == "OUT OF DATE"


def test_text_is_still_text_in_the_reopened_spreadsheet(folder):
    chance = random.Random(1)
    bits = [*"=+-/*^.,;:<>\\'\"%()1 2eé\n", "mm", "pi", "inf", "nan", "<<", ">>", "A1", "True"]
    texts = [*AWKWARD, "=1+1", "1/2", "=List.A2", "m", "12", "2 m", "'quoted", "pi/2", "Infinity", "0x10", "1e3"]
    texts += ["".join(chance.choices(bits, k=chance.randint(1, 5))).strip() or "x" for _ in range(120)]
    table = Table("", (Column("name", "Name"),), [[text] for text in texts])
    machine = new_machine(positions=3, development={"=1+1": 8000, "1/2": 7, "=BillOfMaterials.F2": 5})
    add_bom(machine)
    put_spreadsheets(machine, {"List": list(laid_out([table]))})
    document = machine.Document
    # A cell holds one line
    texts = [text.replace("\n", " ") for text in texts]
    for name in ("once", "twice"):
        document = reopened(document, folder / f"{name}.FCStd")
        wrong = [pair for pair in zip(texts, column(document.List, "Name"), strict=False) if pair[0] != pair[1]]
        assert not wrong
        cells = [f"{letter}{row}" for letter in "AB" for row in range(1, 150)]
        costs = {document.Costs.get(cell) for cell in cells if document.Costs.getContents(cell)}
        assert {"=1+1", "1/2", "=BillOfMaterials.F2"} <= costs


def test_awkward_names_stay_text_on_the_sheets(folder):
    drawings = drawing_set(product_of(awkwardly_named(machine_of("lift-table")), "Lift table"))
    drawings = [each for each in drawings if each.sheet.title == AWKWARD[0]]
    made = pages.Pages(FreeCAD.newDocument())
    made.add(drawings)
    template = made.pages[0].Template
    assert template.EditableTexts["Title"] == AWKWARD[0]
    assert AWKWARD[1] in ElementTree.parse(template.PageResult).getroot().itertext()
    write_pdf(drawings, made.edges, folder / "awkward.pdf")
    printed = subprocess.run(["pdftotext", folder / "awkward.pdf", "-"], capture_output=True, text=True).stdout
    assert all(name in printed for name in AWKWARD)
