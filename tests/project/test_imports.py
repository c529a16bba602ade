"""The rules that keep the layers apart."""

import ast
import graphlib
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FREECAD = {"FreeCAD", "Part", "BOPTools", "Mesh", "MeshPart", "Fem", "TechDraw"}
GUI = {"FreeCADGui", "PartGui", "TechDrawGui", "pivy", "PySide", "PySide2", "PySide6", "PyQt5", "PyQt6"}


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(("liftbench", *parts) if parts[0] == "commands" else parts).removesuffix(".__init__")


FILES = {module_name(path): path for folder in ("liftbench", "commands") for path in (ROOT / folder).rglob("*.py")}


def imported_by(module):
    """Wherever in the file the import stands."""
    path, found = FILES[module], set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            found.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = f"{module}.__init__" if path.stem == "__init__" else module
            base = ".".join(filter(None, (package.rsplit(".", node.level)[0] if node.level else "", node.module)))
            found.update(f"{base}.{alias.name}" if f"{base}.{alias.name}" in FILES else base for alias in node.names)
    return found


IMPORTS = {module: imported_by(module) for module in FILES}


def users_of(packages):
    return {module for module, names in IMPORTS.items() if packages & {name.split(".")[0] for name in names}}


def within(module, folder):
    return FILES[module].is_relative_to(ROOT / folder)


def test_freecad_is_imported_only_by_cad_geometry_and_commands():
    allowed = ("liftbench/cad", "liftbench/geometry", "commands")
    assert "liftbench.geometry.shapes" in users_of(FREECAD)
    assert not [m for m in users_of(FREECAD) if not any(within(m, each) for each in allowed)]


def test_qt_and_the_gui_are_imported_only_by_commands():
    assert "liftbench.commands.qt" in users_of(GUI)
    assert not [module for module in users_of(GUI) if not within(module, "commands")]


def test_modules_form_no_cycle():
    graphlib.TopologicalSorter({module: names & FILES.keys() for module, names in IMPORTS.items()}).prepare()


def test_names_that_other_add_ons_may_own_are_never_imported():
    assert not users_of({"commands", "icons", "tests"})
    assert not [*ROOT.glob("commands/__init__.py"), *ROOT.glob("tests/__init__.py")]


def test_what_runs_outside_freecad_reaches_no_module_that_needs_it():
    reached, waiting = set(), ["liftbench", "liftbench.cli"]
    while waiting:
        if (module := waiting.pop()) not in reached:
            reached.add(module)
            waiting += IMPORTS[module] & FILES.keys()
    assert "liftbench.study.pipeline" in reached and not reached & users_of(FREECAD | GUI)


@pytest.mark.parametrize("module", ["liftbench", "liftbench.cli"])
def test_import_is_light(module):
    code = f"import sys, {module}; print(*{{'numpy', 'scipy', 'yaml'}} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True).stdout.split() == []


def test_a_class_name_has_one_meaning():
    classes = (node for path in FILES.values() for node in ast.parse(path.read_text()).body)
    counts = Counter(node.name.lstrip("_") for node in classes if isinstance(node, ast.ClassDef))
    # Saved models name the document's object for a machine
    assert {name: count for name, count in counts.items() if count > 1} == {"Machine": 2}
