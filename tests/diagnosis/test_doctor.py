"""The doctor, on this sound installation and on ones with a fault put in."""

import os
import platform
import re
import shutil
import sys
from types import SimpleNamespace

import pytest
from installs import Home
from real_freecad import ROOT

import liftbench
from liftbench.diagnosis.examination import diagnose
from liftbench.runtime import advice
from liftbench.runtime.preferred import carrying
from liftbench.runtime.programs import ProgramStopped, allow_programs, find_program, stop_programs

pytestmark = pytest.mark.slow

DOCTOR = (sys.executable, ROOT / "liftbench", "doctor")
CASES = {f"{kind}, {method}" for kind in ("shell", "solid") for method in ("static", "buckling")}


def program(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


def problems(diagnosis):
    assert all(each.fix for each in diagnosis.findings if each.status == "problem")
    return {each.name: f"{each.text} {each.fix}" for each in diagnosis.findings if each.status == "problem"}


def test_sound_installation_is_ready(tmp_path):
    home = Home(tmp_path)
    report = home.run(*DOCTOR).stdout
    assert report.endswith("LiftBench is ready.\n")
    for title, name in (("FreeCAD", "freecadcmd"), ("Gmsh", "gmsh"), ("CalculiX", "ccx")):
        assert re.search(rf"ok +{title} +\d+\.\d+.* at {re.escape(str(find_program(name)))} \(from ", report)
    assert all(re.search(rf"ok +{case} ", report) for case in CASES)
    assert not list((tmp_path / "tmp").glob("liftbench*")) and not list((tmp_path / "cache").iterdir())


@pytest.mark.parametrize(
    ("spoil", "caught", "sign"),
    [
        ("sed -i 's/^210000,/215000,/' job.inp", CASES, "instead of"),
        ("grep -q C3D10 job.inp && exit 0", {"solid"}, "no usable result"),
    ],
    ids=["2 % too stiff", "solids not solved"],
)
def test_calculix_that_gives_wrong_numbers_is_caught(tmp_path, monkeypatch, spoil, caught, sign):
    body = f'[ "$1" = -i ] && {{ {spoil}; }}\nexec "{find_program("ccx")}" "$@"'
    monkeypatch.setenv("LIFTBENCH_CCX", program(tmp_path / "ccx", body))
    diagnosis = liftbench.doctor()
    found = problems(diagnosis)
    assert not diagnosis.ok and found.keys() == {case for case in CASES if any(word in case for word in caught)}
    assert all(sign in text and "LIFTBENCH_CCX" in text for text in found.values())


def test_every_fault_is_reported_at_once(tmp_path):
    (tmp_path / "file").touch()
    variables = {
        "LIFTBENCH_FREECAD": program(tmp_path / "wrapper", "echo no licence for this"),
        "LIFTBENCH_GMSH": program(tmp_path / "gmsh", "echo libGLU.so.1: cannot open shared object file; exit 127"),
        "LIFTBENCH_CCX": str(tmp_path / "gone"),
        "LIFTBENCH_CACHE": str(tmp_path / "file" / "cache"),
    }
    before, steps = dict(os.environ), []
    found = problems(diagnose(lambda *step: steps.append(step), variables))
    assert found.keys() == {"FreeCAD", "Gmsh", "CalculiX", "Cache"}
    assert "no licence" in found["FreeCAD"] and "libGLU" in found["Gmsh"] and "gone" in found["CalculiX"]
    assert steps and dict(os.environ) == before


def test_full_disk_is_a_problem(monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(total=1e11, free=1e6))
    assert {"Temporary", "Cache"} <= problems(diagnose(variables={"LIFTBENCH_FREECAD": "none"})).keys()


def test_python_without_any_library_still_gets_a_report(tmp_path):
    ran = Home(tmp_path).run(sys.executable, "-S", *DOCTOR[1:], status=3)
    for name in ("numpy", "scipy", "PyYAML", "matplotlib", "charset-normalizer"):
        assert re.search(rf"PROBLEM +{name} +Not installed.\n +Fix: .*install", ran.stdout)
    assert re.search(r"ok +CalculiX", ran.stdout) and "not checked" in ran.stdout and "Traceback" not in ran.stderr


@pytest.mark.parametrize("package", ["scipy", "yaml"])
def test_library_that_is_broken_within_freecad_alone_is_found(tmp_path, package):
    home = Home(tmp_path, LIFTBENCH_GMSH="none")
    (home.mod / "Other" / package).mkdir(parents=True)
    (home.mod / "Other" / package / "__init__.py").write_text("raise ValueError('numpy.dtype size changed')")
    own, _, freecads = home.run(*DOCTOR, status=3).stdout.partition("FreeCAD's libraries")
    assert "dtype" not in own and re.search(r"PROBLEM .*Mod/Other does not load.*dtype size changed", freecads)


def test_it_can_be_cancelled():
    try:
        with pytest.raises(ProgramStopped):
            diagnose(lambda *_: stop_programs())
    finally:
        allow_programs()


def test_stale_preference_is_a_note():
    variables = carrying(lambda group, key: "/gone/ccx" * (key == "Ccx")) | {"LIFTBENCH_FREECAD": "none"}
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("LIFTBENCH_CCX", raising=False)
        (note,) = (each for each in diagnose(variables=variables).findings if each.name == "ccx")
    assert note.status == "note" and "/gone/ccx, from LiftBench's preferences, is missing" in note.text


@pytest.fixture
def freecad_on(tmp_path, monkeypatch):
    """Makes `advice` see the inside of a FreeCAD on that system."""
    for name in ("FLATPAK_ID", "APPIMAGE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(advice, "own_python", lambda: "bin/python")

    def become(system, release, prefix="/usr"):
        modules = {"FreeCAD": SimpleNamespace(getUserAppDataDir=lambda: "/data")}
        monkeypatch.setattr(advice, "sys", SimpleNamespace(platform=system, prefix=str(prefix), modules=modules))
        monkeypatch.setattr(platform, "freedesktop_os_release", lambda: release)
        return advice.get_program("ccx"), advice.get_library("scipy", "python3-scipy", again=False, for_numpy="1.26.4")

    return become


@pytest.mark.parametrize(
    ("system", "release", "for_calculix", "for_scipy"),
    [
        ("win32", {}, "installer from freecad.org", '"bin/python" -m pip install --target "/data/Additional'),
        ("darwin", {}, "/Applications", "bin/python -m pip install --target /data/AdditionalPythonPackages scipy"),
        ("linux", {"ID": "ubuntu", "ID_LIKE": "debian"}, "apt install calculix-ccx", "apt install python3-scipy"),
        ("linux", {"ID": "debian", "VERSION_ID": "13"}, "scripts/liftbench doctor", "apt install python3-scipy"),
        ("linux", {"ID": "fedora"}, "AppImage", "scipy numpy==1.26.4"),
    ],
)
def test_advice_suits_the_system(freecad_on, system, release, for_calculix, for_scipy):
    said = freecad_on(system, release)
    assert for_calculix in said[0] and for_scipy in said[1]


def test_advice_suits_the_way_that_freecad_was_installed(freecad_on, tmp_path, monkeypatch):
    debian, mac = {"ID": "debian"}, tmp_path / "FreeCAD.app" / "Contents" / "Resources"
    for prefix in (tmp_path, mac):
        (prefix / "conda-meta").mkdir(parents=True)
    assert freecad_on("linux", debian, tmp_path)[1] == f"conda install -p {tmp_path} -c conda-forge scipy"
    (tmp_path / "conda-meta" / "history").write_text("# cmd: micromamba create -y -f environment.yml")
    assert freecad_on("linux", debian, tmp_path)[0].startswith(
        f"micromamba install -p {tmp_path} -c conda-forge calculix"
    )
    assert "-m pip install --target" in freecad_on("darwin", {}, mac)[1]
    monkeypatch.setenv("APPIMAGE", "/apps/FreeCAD.AppImage")
    monkeypatch.setenv("APPDIR", "/mounted")
    assert freecad_on("linux", debian, "/mounted/usr")[1].startswith("/apps/FreeCAD.AppImage python -m pip install")
    monkeypatch.setenv("FLATPAK_ID", "org.freecad.FreeCAD")
    assert freecad_on("linux", {})[1].startswith("flatpak run --command=python3 org.freecad.FreeCAD -m pip install")
