"""The command line and the Python API, end to end."""

import json
import re
import shutil
import signal
import subprocess
import zipfile

import pytest
from real_freecad import LIFTBENCH, environment, liftbench, processes_of, run_scenario, wait_until

import liftbench as api
from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.documents.run.outputs import results_text
from liftbench.documents.summary import summary
from liftbench.study.results import Result

pytestmark = [pytest.mark.first_platform, pytest.mark.slow]
SMALL = ("--set", "positions=3")
COARSE = (*SMALL, "--mesh", "coarse")
CHECK_KEYS = "id kind part clause position combination demand capacity unit utilisation status source"


def strict(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


def refused(ran, status, *words):
    assert (ran.returncode, ran.stdout) == (status, ""), ran.stderr
    assert "Traceback" not in ran.stderr and all(word in ran.stderr for word in words), ran.stderr


def earlier_results(folder):
    (folder / "out").mkdir()
    files = {folder / "out" / name: "earlier" for name in ("model.FCStd", "results.json")}
    for path, text in files.items():
        path.write_text(text)
    return lambda: {path: path.read_text() for path in (folder / "out").iterdir()} == files


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A real run of the preset, in a folder with an awkward name."""
    folder = tmp_path_factory.mktemp("run")
    design = liftbench(folder, "new", "lift-table", *SMALL, "--set", "loaded_by=pallet").stdout
    (folder / "mesa ñ стол.yaml").write_text(design)
    ran = liftbench(folder, "run", "mesa ñ стол.yaml", "--mesh", "coarse", "--jobs", "2")
    return ran, folder / "mesa ñ стол-results"


# The boom's search for poses is slow, and test_boom_frame.py makes it
@pytest.mark.parametrize("preset", ["lift-table", "scissor-lift"])
def test_preset_passes_check_without_any_program(preset, tmp_path):
    ran = liftbench(tmp_path, "check", preset, LIFTBENCH_FREECAD="/absent", LIFTBENCH_CCX="/absent")
    assert (ran.returncode, ran.stderr) == (0, "")
    assert "Verdict: frame checks pass (" in ran.stdout and "PASS" not in ran.stdout and "modified" not in ran.stdout
    assert "The FE checks were not run" in ran.stdout and "Duty: rated load" in ran.stdout


def test_overload_fails_check_in_a_short_text_and_in_json(tmp_path):
    arguments = ("check", "lift-table", *SMALL, "--set", "rated_load=30 t")
    text, data = liftbench(tmp_path, *arguments), liftbench(tmp_path, *arguments, "--json")
    assert text.returncode == data.returncode == 1
    assert "Verdict: FAIL" in text.stdout and "Failures" in text.stdout and len(text.stdout.splitlines()) < 70
    result = strict(data.stdout)
    assert (result["format"], result["verdict"], result["design"]["rated_load"]) == (1, "fail", 30000)
    assert result["scope"] == "frame"
    assert all(set(CHECK_KEYS.split()) <= check.keys() and check["source"] == "frame" for check in result["checks"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "lift-tabel"], ["lift-tabel", "Did you mean lift-table"]),
        (["check", "."], []),
        (["check", "lift-table", "--set", "platform_length=-1"], ["--set", "platform_length"]),
        (["check", "lift-table", "--set", "rated_lod=1"], ["rated_load"]),
        (["run", "high.yaml"], ["high.yaml:2", "platform_height"]),
        (["check", "lift-table", "--set", "costs.margn=5"], ["costs.margn"]),
        (["run", "lift-table", "--jobs", "0"], ["jobs"]),
        (["run", "lift-table", "--part", "dek"], ["dek", "deck"]),
        (["run", "lift-table", "--prices", "absent.csv"], ["absent.csv"]),
        (["run", "lift-table", "--mesh", "huge"], ["--mesh"]),
        (["run", "lift-table", "--out", "high.yaml"], ["high.yaml", "--out"]),
        (["gui", "high.yaml"], ["platform_height"]),
        (["gui", "--set", "stages=2"], ["no design"]),
        ([], ["COMMAND"]),
    ],
)
def test_bad_input_gives_status_2_and_writes_nothing(arguments, words, tmp_path):
    (tmp_path / "high.yaml").write_text("machine: lift-table\nplatform_height: 30 m\n")
    refused(liftbench(tmp_path, *arguments), 2, *words)
    assert not list(tmp_path.glob("*-results"))


def test_report_and_drawings_have_one_reference_though_two_pythons_make_them(finished):
    report, drawings = (
        subprocess.run(["pdftotext", "-l", "1", name, "-"], cwd=finished[1], capture_output=True, text=True).stdout
        for name in ("report.pdf", "drawings.pdf")
    )
    assert re.search(r"Model reference (\w{8})", report)[1] in drawings


def test_run_writes_the_model_and_the_results(finished):
    ran, out = finished
    result = strict((out / "results.json").read_text())
    documents = {
        "bom.csv",
        "bom.xlsx",
        "costs.html",
        "drawings.FCStd",
        "drawings.pdf",
        "dxf",
        "report.docx",
        "report.html",
        "report.pdf",
    }
    assert {path.name for path in out.glob("[!.]*")} == {"model.FCStd", "results.json", *documents}
    assert (ran.returncode, result["verdict"], result["design"]["positions"]) == (0, "pass", 3), ran.stdout
    assert {check["source"] for check in result["checks"]} == {"frame", "fea"} and result["fea"]
    assert (result["scope"], result["rules"]["modified"]) == ("full", False)
    assert "Verdict: PASS" in ran.stdout and "not run" not in ran.stdout
    assert "Writing the model" in ran.stderr and "Writing the model" not in ran.stdout


def test_preset_is_well_used_and_every_part_is_solved_in_balance(finished):
    result = strict((finished[1] / "results.json").read_text())
    solved = [check for check in result["checks"] if check["source"] == "fea"]
    assert max(check["utilisation"] for check in solved if check["kind"] == "stress") > 0.6
    assert [part["part"] for part in result["fea"]] == ["base", "inner frame", "outer arm", "deck"]
    for part in result["fea"]:
        kinds = {check["kind"] for check in solved if check["part"] == part["part"]}
        assert kinds == {"stress", "weld", "plate_buckling", "eigen_buckling", "fatigue"}
        assert part["equilibrium_residual"] < 1e-3
        assert part["cases"] == result["fea"][0]["cases"] * (2 if part["part"] == "outer arm" else 1) > 3 * 50
        assert ("C3D10" in part["elements"]) == (part["part"] != "outer arm") and "S8R" in part["elements"]


@pytest.mark.thorough
def test_model_of_a_run_opens_in_the_window_with_and_without_the_add_on(finished, tmp_path):
    shutil.copy(finished[1] / "model.FCStd", tmp_path)
    run_scenario(tmp_path, "gui_scenarios.py", "reopen", window=True)
    run_scenario(tmp_path, "gui_scenarios.py", "open_without_the_add_on", window=True, installed=False)
    command = [*LIFTBENCH, "gui", "model.FCStd", "--set", "rated_load=1.5 t"]
    run_scenario(tmp_path, "gui_scenarios.py", "opened_by_the_command_line", window=True, command=command)


def test_model_is_a_design_that_needs_no_freecad(finished, tmp_path):
    model = finished[1] / "model.FCStd"
    ran = liftbench(tmp_path, "check", model, "--json", "--set", "rated_load=1 t", LIFTBENCH_FREECAD="/absent")
    design = strict(ran.stdout)["design"]
    assert (design["positions"], design["rated_load"], design["platform_length"]) == (3, 1000, 2700)


def test_damaged_or_foreign_model_is_refused(finished, tmp_path):
    whole = (finished[1] / "model.FCStd").read_bytes()
    with zipfile.ZipFile(finished[1] / "model.FCStd") as archive:
        document = archive.read("Document.xml").decode()
    for text, words in (
        (document.replace("BuiltDesign", "Another"), "no LiftBench machine"),
        (document.replace("<Document ", "<!DOCTYPE Document><Document ", 1), "damaged"),
        (document[: len(document) // 2], "damaged"),
    ):
        with zipfile.ZipFile(tmp_path / "bad.FCStd", "w") as archive:
            archive.writestr("Document.xml", text)
        refused(liftbench(tmp_path, "check", "bad.FCStd"), 2, "bad.FCStd", words)
    (tmp_path / "bad.FCStd").write_bytes(whole[: len(whole) // 2])
    refused(liftbench(tmp_path, "check", "bad.FCStd"), 2, "bad.FCStd", "damaged")


@pytest.mark.parametrize(("load", "status", "verdict"), [("1 t", 3, "incomplete"), ("30 t", 1, "fail")])
def test_crashed_mesher_never_passes_and_hides_no_failure(load, status, verdict, tmp_path):
    arguments = ("run", "lift-table", *COARSE, "--set", f"rated_load={load}", "--no-documents")
    ran = liftbench(tmp_path, *arguments, LIFTBENCH_GMSH="/bin/false")
    assert ran.returncode == status and "Not checked" in ran.stdout and "Gmsh" in ran.stdout, ran.stderr
    assert strict((tmp_path / "lift-table-results" / "results.json").read_text())["verdict"] == verdict


@pytest.mark.parametrize("freecad", ["/absent", "/bin/true"])
def test_failed_freecad_leaves_earlier_results_intact(freecad, tmp_path):
    intact = earlier_results(tmp_path)
    ran = liftbench(tmp_path, "run", "lift-table", *COARSE, "--no-cache", "--out", "out", LIFTBENCH_FREECAD=freecad)
    refused(ran, 3, "FreeCAD")
    assert intact()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_stops_a_run_cleanly(number, tmp_path):
    intact = earlier_results(tmp_path)
    command = [*LIFTBENCH, "run", "lift-table", *COARSE, "--no-cache", "--out", "out"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment(tmp_path), stderr=subprocess.PIPE, text=True) as run:
        wait_until(lambda: {"gmsh", "ccx"} & set(processes_of(tmp_path).values()), 300)
        run.send_signal(number)
        said = run.communicate(timeout=60)[1]
    assert run.returncode == 128 + number and said.endswith("stopped.\n") and "Traceback" not in said
    wait_until(lambda: not processes_of(tmp_path), 5)
    assert intact() and not list((tmp_path / "tmp").glob("liftbench*"))


def test_gui_without_a_display_says_so(tmp_path):
    refused(liftbench(tmp_path, "gui", DISPLAY="", WAYLAND_DISPLAY="", QT_QPA_PLATFORM=""), 3, "display")


def test_summary_gives_each_reason_once_and_json_has_no_nan():
    unmade = [not_checked(Subject("weld", "fea", "deck", item, "throat"), "CalculiX crashed.") for item in "abc"]
    failed = Check(Subject("stress", "frame", "base", "rail", "bending"), Place(), "6.2.1", 300.0, 200.0, "MPa", ())
    result = Result("lift-table", {}, float("nan"), (*unmade, failed), {}, {"name": "rules"})
    text = summary(result)
    assert text.count("CalculiX crashed.") == 1 and "and 2 more" in text and "Verdict: FAIL" in text
    assert "1.50 fail" in text and "demand 300, capacity 200 MPa" in text
    assert strict(results_text(result))["mass_kg"] is None


def test_api_offers_the_same_operations(tmp_path, monkeypatch):
    design = tmp_path / "table.yaml"
    design.write_text(api.new("lift-table", {"rated_load": "30 t", "positions": 3}))
    assert api.check(design).verdict == "fail"
    with pytest.raises(api.DesignError, match="stages"):
        api.check(design, {"stages": 0})
    with pytest.raises(api.DesignError, match="mesh"):
        api.run(design, mesh="huge")

    monkeypatch.setenv("LIFTBENCH_GMSH", "/bin/false")
    stages, model = [], tmp_path / "model.FCStd"
    result = api.run(
        design, {"rated_load": 500}, out=tmp_path, documents=False, progress=lambda *step: stages.append(step)
    )
    assert result.verdict == "incomplete" and stages and "rated_load: 500 kg" in api.new(model)
    # A model that is both the design and the output may hold the user's own work
    before = model.read_bytes()
    api.run(model, out=tmp_path, documents=False)
    assert (tmp_path / "model.FCStd1").read_bytes() == before != model.read_bytes()


def test_api_takes_a_number_for_an_entry_of_a_table():
    assert "side_force: 0.05" in api.new("lift-table", {"rules.side_force": 0.05})
