"""One solved case as objects of the FEM workbench. Its importer is slow, so a worker reads and the window copies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import FreeCAD

from liftbench.cad.properties import DocumentObject
from liftbench.errors import ToolError

_LISTS = ("App::PropertyFloatList", "App::PropertyIntegerList", "App::PropertyVectorList")


class FemCase(NamedTuple):
    """The contents of properties, as FreeCAD saves them."""

    mesh: bytes
    figures: Mapping[str, bytes]


def read_case(frd: str) -> FemCase:
    try:
        from feminout.importCcxFrdResults import importFrd
    except ImportError as error:
        raise ToolError("This FreeCAD has no FEM workbench.") from error
    document = FreeCAD.newDocument()
    try:
        importFrd(frd, document.addObject("Fem::FemAnalysis", "Analysis"))
        (result,) = document.findObjects("Fem::FemResultObject")
        names = (name for name in result.PropertiesList if result.getTypeIdOfProperty(name) in _LISTS)
        figures = {name: bytes(result.dumpPropertyContent(name)) for name in names}
        return FemCase(bytes(result.Mesh.dumpPropertyContent("FemMesh")), figures)
    finally:
        FreeCAD.closeDocument(document.Name)


def add_case(document: Any, title: str, case: FemCase) -> DocumentObject:
    """Returns the results, which are in a new analysis."""
    import ObjectsFem

    analysis = ObjectsFem.makeAnalysis(document, "Analysis")
    result = ObjectsFem.makeResultMechanical(document, "Results")
    analysis.Label, result.Mesh = title, ObjectsFem.makeMeshResult(document, "Results_Mesh")
    result.Mesh.restorePropertyContent("FemMesh", case.mesh)
    for name in case.figures.keys() & set(result.PropertiesList):
        result.restorePropertyContent(name, case.figures[name])
    analysis.addObject(result)
    document.recompute()
    return result
