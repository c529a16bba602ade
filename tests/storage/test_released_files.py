"""The files that releases wrote. The first one's model is opened by the document's and the GUI's tests."""

import csv
import gzip
import json
import math
import re
import zipfile
from pathlib import Path

import pytest
from real_freecad import liftbench, run_session, scenario_names
from released import FOLDERS, MODELS

from liftbench.design.values import to_values
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.summary import summary
from liftbench.documents.writing import write_bom
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.hardware import total_mass
from liftbench.storage.sources import read_source
from liftbench.study.results import Result

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-0.1.0"
FOLDER = FOLDERS["0.2.0"]
SCENARIOS = "released_scenarios.py"


def stored_results(folder):
    return json.loads(gzip.decompress((folder / "results.json.gz").read_bytes()))


STORED = stored_results(RELEASED)


def test_design_file_and_model_give_the_values_that_were_analysed():
    for name in ("design.yaml", "model.FCStd"):
        values = to_values(read_source(RELEASED / name).buildable())
        assert {key: values[key] for key in STORED["design"]} == STORED["design"]
        assert (values["rated_load"], values["positions"], values["rules"]) == (1500, 3, {"dynamic_factor": "1.3"})


@pytest.mark.parametrize(("release", "kind"), MODELS)
def test_gaps_of_format_1_are_filled_with_the_released_preset(release, kind):
    lines = (FOLDERS[release] / f"{kind}.yaml").read_text("utf-8")
    released = read_source(FOLDERS[release] / f"{kind}.yaml")
    assert released.design == PRESETS.of_format_1(kind) and len(released.loaded.places) > 70 and "format: 1" in lines


WELDED_KG = {"lift-table": 956.6443, "scissor-lift": 3981.5149, "boom-lift": 3745.3367}
"""The weldments among that release's masses."""


def for_the_gate(machine, design):
    """The kg of its posts, less that of the mid rail and the toe board whose place it has taken."""
    gate = next((each for each in machine.fittings if each.name == "gate"), None)
    if not gate:
        return 0.0
    posts = [each for each in machine.part_of(gate.body).pieces if each.name.endswith("gate post")]
    opening, tube = math.dist(*(each.point for each in gate.mounts)), posts[0].section
    rail = tube.properties.area * (opening + len(posts) * tube.width)
    board = opening * (design.toe_board_height + design.sheet_thickness) * design.toe_board_thickness
    return sum(each.mass for each in posts) - 7.85e-6 * (rail + board)


@pytest.mark.parametrize("kind", WELDED_KG)
def test_short_design_file_gives_the_machine_that_0_3_0_analysed(kind):
    folder = FOLDERS["0.3.0"] / kind
    stored, design = stored_results(folder), read_source(folder / "design.yaml").design
    assert {key: value for key, value in to_values(design).items() if key in stored["design"]} == stored["design"]
    # That release had no bearings to bore for, no keepers or bolted flanges, and no stubs beside the rollers
    machine = MACHINES[kind].build(design)
    pieces = [piece for body in machine.bodies for piece in body.part.pieces]
    bushes = [each for each in pieces if each.name.endswith("roller end bush")]
    inner = max((each.length for each in pieces if each.name.endswith("centre bush")), default=0)
    stubs = sum(each.mass * (1 - inner / each.length) for each in bushes if each.beam)
    assert sum(each.mass for each in pieces) - stubs - for_the_gate(machine, design) == pytest.approx(
        WELDED_KG[kind], rel=1e-6
    )
    assert total_mass(describe(design).machine) == pytest.approx(stored["mass_kg"], rel=0.015)
    assert len(Result.from_json(stored).checks) == len(stored["checks"]) == MODELS["0.3.0", kind].checks


@pytest.mark.parametrize("name", PRESETS.names)
def test_preset_is_a_complete_design_file(name):
    source = read_source(PRESETS.folder / f"{name}.yaml")
    assert source.design == read_source(name).design and not source.loaded.preset


@pytest.mark.slow
def test_result_lists_what_a_design_file_leaves_to_its_preset(tmp_path):
    text = liftbench(tmp_path, "new", "lift-table", "--set", "positions=3").stdout
    (tmp_path / "own.yaml").write_text(re.sub(r"(?m)^(rated_load|pin_diameter):.*$", "", text), "utf-8")
    stored = json.loads(liftbench(tmp_path, "check", "own.yaml", "--json", "--set", "pin_diameter=50").stdout)
    assert stored["taken_from_preset"] == {"preset": "lift-table", "keys": ["rated_load"]}
    assert "Taken from the preset lift-table: rated_load\n" in summary(Result.from_json(stored))


@pytest.mark.parametrize("folder", [RELEASED, FOLDER / "lift-table"], ids=["0.1.0", "0.2.0"])
def test_results_are_read_whole(folder):
    stored = stored_results(folder)
    again = json.loads(json.dumps(Result.from_json(stored).to_json()))
    assert len(stored["checks"]) > 100
    for key, value in stored.items():
        if key in ("checks", "fea"):
            for before, after in zip(value, again[key], strict=True):
                assert {name: after[name] for name in before} == before
        elif key == "rules":
            change = {"key": "rules.dynamic_factor", "value": 1.3, "was": 1.4, "unit": ""}
            assert again[key] == {**value, "modified": True, "changes": [change]}
        else:
            assert again[key] == value, key
    assert again["scope"] == "full"


@pytest.mark.parametrize(("release", "kind"), MODELS)
@pytest.mark.slow
def test_command_line_reads_from_a_model_every_line_of_its_design_file(release, kind, tmp_path):
    def settings(text):
        return {line.split(" #")[0].strip() for line in text.splitlines() if re.match(r"\s*\w", line)}

    ran = liftbench(tmp_path, "new", FOLDERS[release] / kind / "model.FCStd", LIFTBENCH_FREECAD="/absent")
    assert (ran.returncode, ran.stderr) == (
        0,
        "",
    ) and f"rated_load: {MODELS[release, kind].rated_load} kg" in ran.stdout
    assert settings((FOLDERS[release] / kind / "design.yaml").read_text("utf-8")) - {"format: 1"} <= settings(
        ran.stdout
    )


@pytest.mark.slow
def test_check_of_a_model_still_makes_every_frame_check_under_its_id(tmp_path):
    ran = liftbench(tmp_path, "check", FOLDER / "lift-table" / "model.FCStd", "--json")
    released = {check["id"] for check in stored_results(FOLDER / "lift-table")["checks"] if check["source"] == "frame"}
    assert ran.returncode == 1 and released <= {check["id"] for check in json.loads(ran.stdout)["checks"]}


@pytest.mark.parametrize("folder", FOLDERS.values(), ids=FOLDERS)
def test_price_list_gives_every_price_and_the_bill_of_materials_keeps_its_columns(folder, tmp_path):
    def rows(path):
        return list(csv.reader(path.read_text("utf-8-sig").splitlines()))

    listed = {name: float(price) for name, price, *_ in rows(folder / "prices.csv")[2:]}
    assert {price.name: price.amount for price in load_prices(folder / "prices.csv").own.values()} == listed
    write_bom(read_source(folder / "lift-table" / "design.yaml").design, tmp_path / "bom.csv", folder / "prices.csv")
    columns = rows(folder / "lift-table" / "bom.csv")[0]
    assert len(listed) > 50 and rows(tmp_path / "bom.csv")[0][: len(columns)] == columns


@pytest.mark.slow
def test_run_refuses_a_newer_model_or_results_and_writes_over_nothing(tmp_path):
    with zipfile.ZipFile(FOLDER / "lift-table" / "model.FCStd") as archive:
        document = archive.read("Document.xml").decode()
    (tmp_path / "out").mkdir()
    with zipfile.ZipFile(tmp_path / "out" / "model.FCStd", "w") as archive:
        archive.writestr("Document.xml", re.sub(r'(name="Format"[^>]*>\s*<Integer value=)"1"', r'\1"2"', document))
    (tmp_path / "out" / "results.json").write_text(json.dumps(STORED | {"format": 2}))
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    for design, culprit in (("out/model.FCStd", "model.FCStd"), ("lift-table", "results.json")):
        ran = liftbench(tmp_path, "run", design, "--out", "out")
        assert (ran.returncode, ran.stdout) == (2, "")
        assert re.search(f"{culprit}.*format .?2.*Update LiftBench", ran.stderr), ran.stderr
        assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    return run_session(tmp_path_factory.mktemp("released"), SCENARIOS, scenario_names(SCENARIOS))


@pytest.mark.parametrize("scenario", scenario_names(SCENARIOS))
@pytest.mark.slow
def test_in_freecad(scenario, session):
    session.require(scenario)
    session.require_clean_end()
