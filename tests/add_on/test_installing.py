"""The wheel, the add-on's metadata, and life beside other add-ons. scripts/test-installs tries whole installations."""

import json
import os
import re
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from installs import Home, copy_of_checkout
from real_freecad import ROOT, SETTINGS

import liftbench
from liftbench.runtime.libraries import NEEDS
from liftbench.runtime.programs import find_program

pytestmark = pytest.mark.slow

REQUIRED = {name for name, need in NEEDS.items() if not need.extra_for}
# Our top-level folders, each with the name of one of our own modules in it, if it has any
SHARED = {
    "commands": "actions",
    "tests": "conftest",
    "utils": "tools",
    "benchmarks": "speed",
    **dict.fromkeys(("scripts", "docs", "examples", "icons"), "lib"),
}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("wheel"))
    copy_of_checkout(home.folder / "source")
    build = "import os, setuptools.build_meta as backend; os.chdir('source'); backend.build_wheel('..')"
    home.run(os.environ["LIFTBENCH_BUILD_PYTHON"], "-c", build)
    (built,) = home.folder.glob("*.whl")
    return built


@pytest.fixture(scope="module")
def site(wheel):
    """The wheel installed, beside another Python's numpy, which FreeCAD must never load."""
    folder = wheel.parent / "venv" / "lib" / f"python3.{sys.version_info.minor}" / "site-packages"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    (folder / "numpy.py").write_text("raise ImportError('the numpy of another Python')")
    (wheel.parent / "venv" / "bin").mkdir()
    (wheel.parent / "venv" / "bin" / "activate_this.py").write_text(f"import sys; sys.path.insert(0, {str(folder)!r})")
    return folder


def in_console(home, code):
    """The value that the code leaves in `answer`."""
    (home.folder / "ask.FCMacro").write_text(f"{code}\nimport json\nprint('ANSWER', json.dumps(answer))\n")
    ran = home.run(find_program("freecadcmd"), "ask.FCMacro")
    assert "ANSWER" in ran.stdout and "During initialization" not in ran.stdout + ran.stderr, ran.stdout + ran.stderr
    return json.loads(ran.stdout.partition("ANSWER")[2].splitlines()[0])


def test_wheel_holds_every_module_and_data_file_and_claims_one_name(wheel):
    source = wheel.parent / "source"
    files = [path for folder in ("liftbench", "commands", "icons") for path in (source / folder).rglob("*")]
    wanted = {path.relative_to(source).as_posix() for path in files if path.is_file() and path.suffix != ".ts"}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == {name if name.startswith("liftbench/") else f"liftbench/{name}" for name in wanted}
    assert wheel.name == f"liftbench-{liftbench.__version__}-py3-none-any.whl"


def test_workbench_is_copied_from_a_wheel_and_opens(site, tmp_path):
    home = Home(tmp_path)
    command = (sys.executable, site / "liftbench", "install-workbench")
    assert str(home.mod / "LiftBench") in home.run(*command).stdout
    (home.mod / "LiftBench" / "liftbench" / "outdated.py").touch()
    home.run(*command)
    assert not (home.mod / "LiftBench" / "liftbench" / "outdated.py").exists()
    assert not list(home.mod.parent.glob(".liftbench-*"))
    for name in ("Init.py", "InitGui.py"):
        assert (ROOT / name).read_text().endswith((home.mod / "LiftBench" / name).read_text())
    assert home.window()["code"].is_relative_to(home.mod)


@pytest.mark.parametrize("name", ["LiftBench", "liftbench-main"])
def test_copy_never_replaces_or_doubles_a_clone(tmp_path, name):
    home = Home(tmp_path)
    (home.mod / name / "liftbench").mkdir(parents=True)
    (home.mod / name / "liftbench" / "version.py").write_text("the user's work")
    assert str(home.mod / name) in home.run(sys.executable, ROOT / "liftbench", "install-workbench", status=3).stderr
    assert [path.read_text() for path in home.mod.rglob("*.py")] == ["the user's work"]


def test_freecad_takes_nothing_from_the_environment_that_liftbench_is_installed_in(site, tmp_path):
    home = Home(tmp_path, VIRTUAL_ENV=str(site.parents[2]), PYTHONPATH=str(site))
    code = (
        "from liftbench.runtime.worker import call_in_freecad as f;"
        "print(f('cad.inspection', 'facts').libraries['numpy'])"
    )
    found = home.run(sys.executable, "-c", code).stdout
    assert "failure=''" in found and "folder='/" in found and str(site) not in found


def test_freecad_reads_the_metadata(tmp_path):
    code = f"""
import FreeCAD
read = FreeCAD.Metadata({str(ROOT / "package.xml")!r})
(bench,) = read.Content["workbench"]
answer = [read.Name, read.Version, read.supportsCurrentFreeCAD() and bench.supportsCurrentFreeCAD(), bench.Classname]
answer += [[read.Icon, bench.Icon, read.License[0]["file"]], read.Description, read.Maintainer[0]["name"]]
answer += [[each["package"] for each in read.Depend]]
"""
    name, version, supported, class_name, files, *texts, libraries = in_console(Home(tmp_path), code)
    assert (name, version, supported) == ("LiftBench", liftbench.__version__, True)
    assert re.search(rf"^class {class_name}\(", (ROOT / "commands" / "workbench.py").read_text(), re.MULTILINE)
    assert all((ROOT / file).is_file() for file in files) and all(texts)
    assert sorted(libraries) == sorted([*REQUIRED, "openpyxl"])


def test_every_list_of_libraries_has_those_that_the_doctor_requires():
    declared = ElementTree.parse(ROOT / "package.xml").findall("{*}depend")
    assert {each.text for each in declared if each.get("optional") != "true"} == REQUIRED
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert {name.lower() for name in REQUIRED} <= {name.removesuffix("-base") for name in conda}


def neighbour(folder, form):
    """Another add-on. It imports its modules late, as a workbench does once it is chosen, and `utils` at once."""
    modules = list(SHARED) if form == "modules" else [f"{top}.{within}" for top, within in SHARED.items()]
    for module in modules:
        file = folder / f"{module.replace('.', '/')}.py"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("OWNER = 'neighbour'")
        if form == "packages":
            (file.parent / "__init__.py").touch()
    (folder / "Init.py").write_text(
        "import sys, utils, FreeCAD\n"
        "FreeCAD.loaded_first = 'LiftBench' if 'liftbench' in sys.modules else 'neighbour'\n"
        f"FreeCAD.neighbour = lambda load: [getattr(load(name), 'OWNER', name) for name in {modules}]\n"
    )


def side_by_side(folder, form, first):
    """FreeCAD loads Mod in the file system's order, but the Mod of the macro folder after it."""
    home, later = Home(folder), folder / "macros" / "Mod"
    later.mkdir(parents=True)
    macros = f'<FCParamGroup Name="Macro"><FCText Name="MacroPath">{later.parent}</FCText></FCParamGroup>'
    (folder / "profile" / "user.cfg").write_text(SETTINGS.replace('"Preferences">', f'"Preferences">{macros}'))
    ours, theirs = (home.mod, later) if first == "LiftBench" else (later, home.mod)
    (ours / "LiftBench").symlink_to(ROOT)
    neighbour(theirs / "Neighbour", form)
    return home


def test_every_top_level_folder_is_tried_against_a_neighbour(wheel):
    folders = {path.name for path in (wheel.parent / "source").iterdir() if path.is_dir() and path.name.isidentifier()}
    assert folders - {"build", "liftbench"} <= SHARED.keys()


@pytest.mark.parametrize("first", ["LiftBench", "neighbour"])
@pytest.mark.parametrize("form", ["packages", "modules", "namespaces"])
def test_neighbour_with_our_folder_names_gets_its_own_modules(tmp_path, form, first):
    code = """
import importlib.util, FreeCAD
owners = FreeCAD.neighbour(importlib.import_module)
answer = [FreeCAD.loaded_first, owners, importlib.util.find_spec("liftbench.commands.actions").origin]
"""
    loaded_first, owners, ours = in_console(side_by_side(tmp_path, form, first), code)
    assert (loaded_first, owners) == (first, ["neighbour"] * len(SHARED))
    assert Path(ours) == ROOT / "commands" / "actions.py"


@pytest.mark.parametrize(("form", "first"), [("namespaces", "neighbour"), ("packages", "LiftBench")])
def test_workbench_opens_beside_a_neighbour(tmp_path, form, first):
    seen = side_by_side(tmp_path, form, first).window()
    assert seen["neighbour"] == ["neighbour"] * len(SHARED) and seen["code"].is_relative_to(ROOT)
