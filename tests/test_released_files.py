"""The files that releases wrote. The first one's model is opened by the document's and the GUI's tests."""

import csv
import gzip
import json
import re
import zipfile
from pathlib import Path

import pytest
from real_freecad import liftbench, run_session, scenario_names
from released import FOLDER, MODELS

from liftbench.design.values import to_values
from liftbench.documents.prices import load_prices
from liftbench.documents.writing import write_bom
from liftbench.results import Result
from liftbench.sources import read_source

RELEASED = Path(__file__).parent / "fixtures" / "release-0.1.0"
SCENARIOS = "released_scenarios.py"


def stored_results(folder):
    return json.loads(gzip.decompress((folder / "results.json.gz").read_bytes()))


STORED = stored_results(RELEASED)


def test_design_file_and_model_give_the_values_that_were_analysed():
    for name in ("design.yaml", "model.FCStd"):
        values = to_values(read_source(RELEASED / name).buildable())
        assert {key: values[key] for key in STORED["design"]} == STORED["design"]
        assert (values["rated_load"], values["positions"], values["rules"]) == (1500, 3, {"dynamic_factor": "1.3"})


@pytest.mark.parametrize("preset", ["lift-table", "scissor-lift", "boom-lift"])
def test_released_defaults_stand_since_a_design_file_may_leave_keys_out(preset):
    assert read_source(FOLDER / f"{preset}.yaml").design == read_source(preset).design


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


@pytest.mark.parametrize("kind", MODELS)
def test_command_line_reads_from_a_model_every_line_of_its_design_file(kind, tmp_path):
    def settings(text):
        return {line.split(" #")[0].strip() for line in text.splitlines() if re.match(r"\s*\w", line)}

    ran = liftbench(tmp_path, "new", FOLDER / kind / "model.FCStd", LIFTBENCH_FREECAD="/absent")
    assert (ran.returncode, ran.stderr) == (0, "") and f"rated_load: {MODELS[kind].rated_load} kg" in ran.stdout
    assert settings((FOLDER / kind / "design.yaml").read_text("utf-8")) <= settings(ran.stdout)


def test_check_of_a_model_still_makes_every_frame_check_under_its_id(tmp_path):
    ran = liftbench(tmp_path, "check", FOLDER / "lift-table" / "model.FCStd", "--json")
    released = {check["id"] for check in stored_results(FOLDER / "lift-table")["checks"] if check["source"] == "frame"}
    assert ran.returncode == 0 and released <= {check["id"] for check in json.loads(ran.stdout)["checks"]}


def test_price_list_gives_every_price_and_the_bill_of_materials_keeps_its_columns(tmp_path):
    def rows(path):
        return list(csv.reader(path.read_text("utf-8-sig").splitlines()))

    listed = {name: float(price) for name, price, *_ in rows(FOLDER / "prices.csv")[2:]}
    assert {price.name: price.amount for price in load_prices(FOLDER / "prices.csv").own.values()} == listed
    write_bom(read_source(FOLDER / "lift-table" / "design.yaml").design, tmp_path / "bom.csv", FOLDER / "prices.csv")
    columns = rows(FOLDER / "lift-table" / "bom.csv")[0]
    assert len(listed) > 50 and rows(tmp_path / "bom.csv")[0][: len(columns)] == columns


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
def test_in_freecad(scenario, session):
    session.require(scenario)
    session.require_clean_end()
