"""The data sheet, against what each design was asked to be."""

import math

import pytest
from own_machines import CRANE, own
from studies import study_of
from tables import table

from liftbench.documents.summary import summary
from liftbench.machines import MACHINES, PRESETS
from liftbench.study.data_sheet import data_sheet
from liftbench.study.results import Result


def sheet_of(design):
    return data_sheet(MACHINES[design.machine].build(design), design)


def test_every_result_has_it_and_shows_it_first():
    result = study_of(design := table())
    stored = result.to_json()
    assert stored["data_sheet"]["rated_load_kg"] == design.rated_load
    assert stored["data_sheet"]["width_mm"] == design.platform_width
    assert Result.from_json(stored).data_sheet == stored["data_sheet"]
    assert summary(result).splitlines()[1].startswith("Data sheet, in mm: platform height ")
    del stored["data_sheet"]
    assert "Data sheet" not in summary(Result.from_json(stored))


def test_boom_s_floor_rises_above_its_pivot_by_the_sine_of_its_angle():
    design = PRESETS.design("boom-lift")
    sheet = sheet_of(design)
    pivot = sheet["platform_height_mm"] - design.boom_length * math.sin(math.radians(design.highest_boom_angle))
    # Its lugs hang some way under the boom's axis, and the floor stands a little above pin I
    assert 150 < pivot - sheet["up_and_over_mm"] < 700


def test_crane_has_no_outreach_of_a_floor():
    sheet = sheet_of(own(CRANE))
    assert not {"outreach_mm", "up_and_over_mm"} & set(sheet)
    assert (sheet["rated_load_kg"], sheet["stowed_length_mm"]) == (250, pytest.approx(350 + 1000 + 450))
