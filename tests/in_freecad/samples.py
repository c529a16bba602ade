"""A machine in a new document, and a result for it whose every figure is written here."""

from pathlib import Path

import FreeCAD

from liftbench.cad.analysis import store_result
from liftbench.cad.document import add_machine, require_analysis
from liftbench.cad.drawn import design_of
from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.design.values import to_values, with_values
from liftbench.documents.run.outputs import results_text
from liftbench.machines import PRESETS
from liftbench.study.results import Result

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-0.1.0"


def new_machine(document=None, kind="lift-table", **values):
    document = document or FreeCAD.newDocument()
    document.UndoMode = 1
    machine = add_machine(document, with_values(PRESETS.of_format_1(kind), values))
    document.recompute()
    return machine


def edit(obj, **values):
    obj.Document.openTransaction("Edit")
    for name, value in values.items():
        setattr(obj, name, value)
    obj.Document.recompute()
    obj.Document.commitTransaction()


def solid(machine, body):
    return next(each for each in machine.Solids if each.BodyName == body)


def check(kind, part, body, piece, utilisation, point=(0.0, 0.0, 0.0)):
    subject, place = Subject(kind, "fea", part, piece, "sample"), Place(body, piece, point, "P1", "centred")
    return Check(subject, place, "clause 1", 100 * utilisation, 100.0, "MPa", ("σ = F/A",))


PASSING = (
    check("stress", "deck", "deck", "sheet", 0.9, (100.0, 200.0, 30.0)),
    check("stress", "outer arm", "left outer arm", "arm", 0.6),
    check("weld", "base", "base", "left rail", 0.3),
    check("weld", "base", "base", "right rail", 0.2),
)
FAILING = (
    *PASSING,
    check("stress", "base", "base", "left rail", 1.001),
    check("stress", "deck", "deck", "left rail", 2.0),
    not_checked(Subject("eigen_buckling", "fea", "inner frame", "inner frame", "sample"), "The solver failed."),
)


def result_text(machine, checks):
    values, settings = to_values(design_of(machine)), {"fea": "fast", "mesh": "normal"}
    return results_text(
        Result("lift-table", values, 1.0, checks, {"P1": "closed"}, {"name": "rules", "values": {}}, (), settings)
    )


def store(machine, text):
    analysis = require_analysis(machine)
    machine.Document.openTransaction("Store")
    store_result(analysis, text)
    machine.Document.recompute()
    machine.Document.commitTransaction()
    return analysis


def analysed(checks=PASSING, **values):
    machine = new_machine(**values)
    return machine, store(machine, result_text(machine, checks))
