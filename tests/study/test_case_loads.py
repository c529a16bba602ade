"""The arrows that are drawn for a check, against statics."""

import numpy as np
import pytest
from studies import frame_of, study_of
from tables import table

from liftbench.storage.field_store import read_loads, write_fields
from liftbench.study.case_loads import OWN_WEIGHT, arrows_at, case_loads

pytestmark = pytest.mark.slow


def test_arrows_on_every_welded_body_balance_and_are_stored(tmp_path):
    frame, checks = frame_of(design := table()), study_of(design).checks
    write_fields({}, case_loads(frame, checks), tmp_path / "fields.zip")
    loads, welded = read_loads(tmp_path / "fields.zip"), {each.name for each in frame.machine.bodies}
    places = [each.place for each in checks if each.place.body in welded and each.place.combination]
    assert {frame.machine.part_of(each.body).name for each in places} == {each.name for each in frame.machine.parts}
    for place in places:
        own = [each for each in arrows_at(loads, place) if each.body == place.body]
        forces = np.array([each.force for each in own])
        assert np.abs(forces.sum(axis=0)).max() < 0.02 * np.abs(forces).max(), place


def test_rated_load_stands_on_the_deck_where_that_is():
    frame, checks = frame_of(design := table()), study_of(design).checks
    loads, places = case_loads(frame, checks), (each.place for each in checks if each.kind == "deflection")
    put_on = [(each, place) for place in places for each in arrows_at(loads, place) if not each.of_joint]
    load, place = min((each for each in put_on if each[0].name != OWN_WEIGHT), key=lambda each: each[0].force[2])
    height = frame.machine.position(place.position).values["height"]
    assert load.force[2] == pytest.approx(-9.81 * design.rated_load, rel=0.001)
    assert (load.body, load.point[2]) == ("deck", pytest.approx(height, abs=1))
