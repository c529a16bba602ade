"""Where a library is missing or broken, or Python is too old: a plain message, and nothing lost."""

import ast
import json
import shutil
import sys
import zipfile
from xml.etree import ElementTree

import pytest
from installs import Home
from real_freecad import ROOT, run_session, scenario_names

from liftbench.runtime.programs import find_program

pytestmark = pytest.mark.slow

MODEL = ROOT / "tests" / "fixtures" / "release-0.2.0" / "lift-table" / "model.FCStd"
MODULES = {
    "numpy": "numpy",
    "scipy": "scipy",
    "PyYAML": "yaml",
    "matplotlib": "matplotlib",
    "charset-normalizer": "charset_normalizer",
}
OLD_PYTHON = "import sys; sys.version_info = (3, 8, 10, 'final', 0)"


def without(*modules):
    return f"import sys; sys.modules.update(dict.fromkeys({modules}))"


def command_line(folder, fault, *arguments, status=3):
    code = f"import runpy; {fault}; runpy.run_path({str(ROOT / 'liftbench')!r}, run_name='__main__')"
    return Home(folder).run(sys.executable, "-c", code, *arguments, status=status)


def with_fault(folder, fault):
    """As an add-on of its own, since FreeCAD's Python takes no variables."""
    (add_on := folder / "profile" / "Mod" / "Fault").mkdir(parents=True)
    (add_on / "Init.py").write_text(fault)
    shutil.copyfile(MODEL, folder / "model.FCStd")


def stored(model):
    """Each object's Python class and names of properties, and the files that the model includes."""
    with zipfile.ZipFile(model) as archive:
        objects = ElementTree.fromstring(archive.read("Document.xml")).findall("ObjectData/Object")
        ours = {each.get("name"): each for each in objects if each.find(".//Python[@module]") is not None}
        return {
            name: (
                [each.find(".//Python[@module]").get(key) for key in ("module", "class")],
                {
                    entry.get("name"): archive.read(file.get("file")) if file is not None else entry[0].get("value")
                    for entry in each.findall("Properties/Property[@group]")
                    for file in [entry.find("FileIncluded[@file!='']")]
                },
            )
            for name, each in ours.items()
        }


@pytest.mark.parametrize("name", MODULES)
def test_command_names_the_missing_library_before_it_starts(tmp_path, name):
    ran = command_line(tmp_path, without(MODULES[name]), "run", "lift-table", "--out", "out")
    assert f"\n{name} is not installed.\n    Fix: " in ran.stderr and "install" in ran.stderr.partition("Fix")[2]
    assert "Traceback" not in ran.stderr and "unexpected" not in ran.stderr and not (tmp_path / "out").exists()


def test_command_quotes_why_a_library_does_not_load(tmp_path):
    (tmp_path / "yaml.py").write_text("raise ValueError('half installed')")
    said = command_line(tmp_path, f"import sys; sys.path.insert(0, {str(tmp_path)!r})", "new", "lift-table").stderr
    assert "PyYAML does not load. ValueError: half installed\n    Fix: " in said


def test_command_that_draws_nothing_needs_no_matplotlib(tmp_path):
    assert "rated_load" in command_line(tmp_path, without("matplotlib"), "new", "lift-table", status=0).stdout


def test_old_python_is_told_so_on_the_command_line(tmp_path):
    (said,) = command_line(tmp_path, OLD_PYTHON, "doctor").stderr.splitlines()
    assert said.startswith("liftbench: LiftBench needs Python 3.10 or later") and "is Python 3.8." in said


def test_what_an_old_python_loads_is_within_its_language(tmp_path):
    code = f"""
import json, sys
from unittest.mock import MagicMock
sys.modules.update(FreeCAD=MagicMock(), FreeCADGui=MagicMock(Workbench=object), PySide=MagicMock())
{OLD_PYTHON}
import liftbench.cad.dormant, liftbench.cad.reviving, liftbench.commands.startup, liftbench.runtime.search_path
assert "this FreeCAD has Python 3.8" in liftbench.commands.startup.obstacle()
print(json.dumps([module.__file__ for name, module in sys.modules.items() if name.startswith("liftbench")]))
"""
    loaded = json.loads(Home(tmp_path).run(sys.executable, "-c", code, PYTHONPATH=str(ROOT)).stdout)
    for file in (*loaded, "Init.py", "InitGui.py", "liftbench/__main__.py"):
        tree = ast.parse((ROOT / file).read_bytes(), file, feature_version=(3, 8))
        # An alias such as list[str] or A | B parses there, but fails as it is run
        values = [statement.value for statement in tree.body if isinstance(statement, ast.Assign)]
        assert not [value for value in values if isinstance(value, ast.Subscript | ast.BinOp)], file


def test_window_without_any_library_explains_and_keeps_a_model_whole(tmp_path):
    with_fault(tmp_path, without(*MODULES.values()))
    names, signs = scenario_names("unready_scenarios.py"), "|".join(f"{name} is not installed" for name in MODULES)
    session = run_session(tmp_path, "unready_scenarios.py", names, window=True, LIFTBENCH_TEST_SIGNS=signs)
    for name in names:
        session.require(name)
    session.require_clean_end()
    assert stored(tmp_path / "again.FCStd") == stored(MODEL) != {}


def test_edit_under_an_old_python_is_refused_a_rebuild_and_made_good_later(tmp_path):
    with_fault(tmp_path, OLD_PYTHON)
    home = Home(tmp_path)
    (home.mod / "LiftBench").symlink_to(ROOT)
    (tmp_path / "edit.FCMacro").write_text(
        "import FreeCAD\n"
        "document = FreeCAD.openDocument('model.FCStd')\n"
        "(machine,) = (each for each in document.Objects if hasattr(each, 'MachineType'))\n"
        "machine.platform_length = 3100\n"
        "document.recompute()\n"
        "print('VALID', machine.isValid(), round(document.Deck.Shape.BoundBox.XLength))\n"
        "document.save()\n"
    )
    # The saved deck is 2715 mm long over all, for a platform of 2700 mm
    old = home.run(find_program("freecadcmd"), "edit.FCMacro")
    assert "VALID False 2715" in old.stdout and "this FreeCAD has Python 3.8" in old.stdout + old.stderr
    shutil.rmtree(home.mod / "Fault")
    macro = tmp_path / "edit.FCMacro"
    macro.write_text(macro.read_text().replace("machine.platform_length = 3100\n", ""))
    assert "VALID True 3115" in home.run(find_program("freecadcmd"), macro).stdout
