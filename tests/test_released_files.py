"""The design files and results that releases wrote. The model is opened by the document's and the GUI's tests."""

import gzip
import json
from pathlib import Path

import pytest

from liftbench.design.values import to_values
from liftbench.results import Result
from liftbench.sources import read_source

RELEASED = Path(__file__).parent / "fixtures" / "release-0.1.0"
STORED = json.loads(gzip.decompress((RELEASED / "results.json.gz").read_bytes()))


def test_design_file_and_model_give_the_values_that_were_analysed():
    for name in ("design.yaml", "model.FCStd"):
        values = to_values(read_source(RELEASED / name).buildable())
        assert {key: values[key] for key in STORED["design"]} == STORED["design"]
        assert (values["rated_load"], values["positions"], values["rules"]) == (1500, 3, {"dynamic_factor": "1.3"})


@pytest.mark.parametrize("preset", ["lift-table", "scissor-lift", "boom-lift"])
def test_released_defaults_stand_since_a_design_file_may_leave_keys_out(preset):
    assert read_source(RELEASED.with_name("release-0.2.0") / f"{preset}.yaml").design == read_source(preset).design


def test_results_are_read_whole():
    again = json.loads(json.dumps(Result.from_json(STORED).to_json()))
    assert len(STORED["checks"]) > 100
    for key, value in STORED.items():
        if key != "checks":
            assert again[key] == value, key
    for before, after in zip(STORED["checks"], again["checks"], strict=True):
        assert {key: after[key] for key in before} == before
