"""The loads on a roll-out deck, two ratings of one machine, and what pothole guards do."""

import numpy as np
import pytest
from slab_scissors import loaded

from liftbench.loads.combinations import RuleCombination
from liftbench.loads.loading import PatchLoad, by_position
from liftbench.loads.tipping import Standing, TippingLine
from liftbench.units import GRAVITY

pytestmark = pytest.mark.slow


def patches(name, position):
    """Of a basic load: the body, the kg and the range of x in the ground's axes, of each."""
    machine, loading, _ = loaded()
    index, placements = machine.positions.index(machine.position(position)), machine.position(position).placements
    for action in next(each for each in loading.with_spares().basics if each.name == name).actions:
        if isinstance(action, PatchLoad) and (force := by_position(action.force, len(machine.positions))[index, 2]):
            axes = placements[action.body] @ machine.part_of(action.body).piece(action.piece).placement
            yield action.body, -force / GRAVITY, [axes.at(x, 0, 0)[0] for x in action.x]


def floor_end():
    return loaded().loading.service.floor.extent[0, 1]


def test_every_load_position_weighs_the_rated_load_but_on_the_props():
    names = [each.name for each in loaded().loading.with_spares().basics if each.name.startswith("load at")]
    assert len(names) > 8
    for name in names:
        totals = [sum(kg for _, kg, _ in patches(name, each)) for each in ("P0", "P5", "P5 deck out", "propped")]
        assert totals == pytest.approx([227, 227, 227, 0])


@pytest.mark.parametrize("name", ["load at +x+y end", "load at +x-y side"])
def test_only_the_decks_own_rating_goes_out_with_it(name):
    def beyond(position):
        return sum(kg for _, kg, ends in patches(name, position) if np.mean(ends) > floor_end())

    assert (beyond("P5"), beyond("P5 deck out")) == pytest.approx((0, 113))
    assert {body for body, *_ in patches(name, "P5")} == {"roll-out deck"}


def moments(position, ends, **factors):
    machine, loading, _ = loaded()
    line = TippingLine(Standing(loading.service, [machine.position(position)]), np.array([ends]), np.array([700.0]))
    return dict(line.cases(RuleCombination("rule", "stability", factors)))


def test_deck_out_adds_its_rating_times_its_travel_to_the_moment_about_the_front():
    def net(position):
        cases = moments(position, [(1400, -350, 0), (1400, 350, 0)], payload=1.0)
        case = cases["rule, indoors, 2 persons and equipment"]
        return float(np.ravel(case.overhang - case.restoring)[0])

    # The second person then steps up from the second place to the first, which is beside it
    assert net("P5 deck out") - net("P5") == pytest.approx(113 * GRAVITY * 900, rel=1e-4)


def test_outdoors_one_person_pushes_half_as_hard_and_only_up_to_the_outdoor_height():
    machine, loading, design = loaded()
    side = [(1400, 380, 0), (0, 380, 0)]
    at_limit = next(each.name for each in machine.positions if each.values["height"] == design.outdoor_height)
    low, high = (moments(each, side, payload=1.0, manual=1.0, wind=1.0) for each in (at_limit, "P5"))
    indoors, outdoors = (low[f"rule, {words} and equipment"] for words in ("indoors, 2 persons", "outdoors, 1 person"))
    lever = design.outdoor_height + loading.service.floors[1].top - loading.service.floor.top + 1100
    assert (indoors.manual, outdoors.manual) == pytest.approx((400 * lever, 200 * lever))
    assert not indoors.wind.any() and outdoors.wind > 70 * (lever - 100)
    assert not any(np.any(each.wind) for each in high.values())
    assert "rule, outdoors, 2 persons" not in low


def test_wind_reaches_the_frame_only_up_to_the_outdoor_height():
    machine, loading, design = loaded()
    winds = [each for each in loading.basics if each.name.startswith("wind")]
    felt = sum(np.abs(by_position(a.force, len(machine.positions))).sum(axis=1) for each in winds for a in each.actions)
    assert list(felt > 0) == [each.values["height"] <= design.outdoor_height for each in machine.positions]


def test_wheel_drops_until_its_guard_lands_on_the_holes_far_edge():
    machine, loading, design = loaded()
    gear = machine.running_gear
    # The chassis turns about the line through the two wheels next to it, and the guard lies outside the tyres' middles
    outside = design.tyre_width / 2 - design.guard_thickness
    share = 1 - (600 - design.wheel_diameter / 2) / gear.wheelbase + outside / gear.track
    assert loading.service.drop == pytest.approx(design.guard_clearance / share)
    assert loaded(guard_thickness=0).loading.service.drop == design.ground_clearance


def test_machine_with_an_outdoor_rating_must_stand_a_storm():
    def storm(**changes):
        machine, loading, _ = loaded(**changes)
        return [loading.service.parked_wind(machine.position(each)) * 1e6 for each in ("P1", "P1 deck out", "P4")]

    assert storm() == pytest.approx([800, 800, 0])
    assert storm(outdoor_height=0) == [0, 0, 0]
