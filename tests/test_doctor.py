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
from liftbench.diagnosis import advice
from liftbench.diagnosis.examination import diagnose
from liftbench.diagnosis.libraries import NEEDS, Library
from liftbench.programs import ProgramStopped, allow_programs, find_program, stop_programs

DOCTOR = (sys.executable, ROOT / "liftbench", "doctor")
CASES = {f"{kind}, {method}" for kind in ("shell", "solid") for method in ("static", "unit loads", "buckling")}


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
        (r"grep -q '^\*GREEN' job.inp && sed -i 's/, 1, 1\.$/, 2, 1./' job.inp", {"unit loads"}, ""),
        ("grep -q C3D10 job.inp && exit 0", {"solid"}, "no usable result"),
    ],
    ids=["2 % too stiff", "wrong unit loads", "solids not solved"],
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
    for name in ("numpy", "scipy", "PyYAML", "matplotlib"):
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


@pytest.mark.parametrize(
    ("system", "release", "for_calculix", "for_scipy"),
    [
        ("win32", {}, "installer from freecad.org", "FreeCAD's own Python"),
        ("darwin", {}, "/Applications", "FreeCAD's own Python"),
        ("linux", {"ID": "ubuntu", "ID_LIKE": "debian"}, "apt install calculix-ccx", "apt install python3-scipy"),
        ("linux", {"ID": "debian", "VERSION_ID": "13"}, "scripts/liftbench doctor", "apt install python3-scipy"),
        ("linux", {"ID": "fedora"}, "AppImage", "FreeCAD's own Python"),
    ],
)
def test_advice_suits_the_system(monkeypatch, system, release, for_calculix, for_scipy):
    libraries = {**dict.fromkeys(NEEDS, Library("1", "/usr/lib/python3/dist-packages")), "scipy": Library()}
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", system)
        patch.setattr(platform, "freedesktop_os_release", lambda: release)
        said = advice.get_program("ccx"), advice.get_library("scipy", libraries, for_freecad=True)
    assert for_calculix in said[0] and for_scipy in said[1]
