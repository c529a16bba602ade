"""The loads on a work platform, and their combinations."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from frames import STEEL, member
from hypothesis import given, settings
from hypothesis import strategies as st
from platform_samples import FLOOR, LENGTH, WIDTH, sample

from liftbench.checks.check import worst
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.guardrails import anchor_load_checks, guardrail_checks
from liftbench.checks.frame.sheets import sheet_checks
from liftbench.checks.methods import safety
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.loads.combinations import rule_combinations
from liftbench.loads.loading import PatchLoad
from liftbench.loads.payload import equipment_reach, standing
from liftbench.loads.rules import rule_set
from liftbench.loads.wind import Sails, Windage
from liftbench.model.hardware import total_mass
from liftbench.model.machine import Machine, Position
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement
from liftbench.storage.sources import read_source

G = 9.81
ASIDE = math.sqrt(2) - 1
RULE_SETS = ("EN 280", "A1 to C2", "plain factor of safety")
CALM = {"rules.parked_wind_pressure": "0"}


@cache
def solved(**changes):
    return analyse(*sample(**CALM, **changes))


def resultant(frame, combination, position=0):
    """Force, and moment about the origin."""
    return frame.loading.factors[frame.loading.index(combination)] @ frame.resultants[position]


def basic(frame, name, position=0):
    return frame.resultants[position, [each.name for each in frame.loading.basics].index(name)]


def test_wind_areas_match_a_hand_calculation():
    tube = member("tube", "RHS 200x100x5", (0, 0, 0), (3000, 0, 0))
    bar = member("bar", "round 60", (0, 0, 0), (0, 1500, 0))
    channel = member("channel", "U 100x50x5x8", (0, 0, 0), (2000, 0, 0))
    board = Plate("board", 2, STEEL, Placement.along((0, 0, 0), (1, 0, 0), (0, 1, 0)), rectangle(0, 0, 4000, 150))
    sails = Sails(Part("pieces", (tube, bar, channel, board)), rule_set("EN 280"))
    sideways, slanting = sails.areas(np.array([(0, 1, 0), (0.6, 0, 0.8)]))
    assert sideways == pytest.approx([1.4 * 3000 * 200, 1.2 * math.pi * 30**2, 1.6 * 2000 * 100, 1.2 * 4000 * 150])
    assert slanting[:2] == pytest.approx([1.4 * (0.8 * 3000 * 100 + 0.6 * 200 * 100), 1.2 * 1500 * 60])


@pytest.mark.parametrize(("boards", "factor"), [(1, 1.2), (5, 1.6)])
def test_boards_behind_one_another_catch_no_more_of_a_storm_than_a_wall(boards, factor):
    upright = [Placement.along((0, 50 * each, 0), (1, 0, 0), (0, -1, 0)) for each in range(boards)]
    pieces = [Plate(f"board {n}", 2, STEEL, each, rectangle(0, 0, 2000, 1000)) for n, each in enumerate(upright)]
    machine = Machine(
        "hoarding", (Body("boards", Part("boards", tuple(pieces))),), (Position("P1", "", {"boards": Placement()}),)
    )
    windage = Windage(machine, rule_set("EN 280"), machine.positions)
    assert windage.sheltered_moment(np.array([(0.0, 1.0, 0.0)]), 0) == pytest.approx(factor * 2000 * 1000 * 500)


def test_wind_in_the_frame_has_the_moment_of_the_projected_areas_and_slews_with_the_boom():
    frame = solved(reach=3000.0, counterweight=1500.0, ballast=3000.0, slews=(0, 90))
    across = np.array([(0.0, 1.0, 0.0), (-1.0, 0.0, 0.0)])
    moments = 100e-6 * Windage(frame.machine, frame.loading.rules, frame.machine.positions).moments(across)
    for position, way in enumerate(across):
        found = basic(frame, "wind along y", position)
        assert found[:3] / np.linalg.norm(found[:3]) == pytest.approx(way, abs=1e-9)
        # The wind on the counterweight acts in the frame at the height of the beam that holds it
        assert found[3:] @ np.cross((0, 0, 1), way) == pytest.approx(moments[position], rel=0.01)


def test_working_combination_adds_up_by_hand():
    frame, slope = solved(), math.sin(math.radians(3.5))
    weight = (total_mass(frame.machine) + 230) * G
    calm = resultant(frame, "working, load at +y side, towards +y")
    assert calm[:3] == pytest.approx([0, 400 + slope * weight, -weight], abs=1e-6)
    # Two persons side by side, and 3 % of the equipment's weight
    on_load = basic(frame, "wind on the load at +x+y corner, towards +y and a little +x")
    assert on_load[1] == pytest.approx(2 * 0.7 * 100 + 0.03 * 70 * G)
    assert on_load[3] == pytest.approx(-on_load[1] * (FLOOR + 1100))
    moving = resultant(frame, "moving, load at -x+y end, towards -x and a little +y")
    lifted = weight - frame.machine.part_of("turret").mass * G
    assert moving[:3] == pytest.approx(
        [-(0.1 + slope) * weight, ASIDE * slope * weight, -weight - 0.1 * lifted], abs=1e-6
    )


def test_published_combination_adds_up_by_hand():
    frame = solved(rule_set="A1 to C2", persons=5, rated_load=700, rated_tilt=0)
    own, load, slope = total_mass(frame.machine) * G, 700 * G, math.sin(math.radians(0.5))
    turret = frame.machine.part_of("turret").mass * G
    down = 1.1 * (own - turret) + turret + 1.2 * load
    force = resultant(frame, "A1, load at +x+y end, towards +x and a little +y")[:3]
    push = 1.2 * (700 + slope * (own + load))
    assert force == pytest.approx([push, ASIDE * push, -down], abs=1e-6)
    hoisted = resultant(frame, "B3, load at +x+y end, towards +x and a little +y")[2]
    extra = 0.1 + 0.264 * 0.4
    assert -hoisted == pytest.approx(down + 1.2 * extra * (own - turret + load))
    # Across a platform 1 m wide, two persons shelter the other three
    on_load = basic(frame, "wind on the load at +x+y corner, towards +x and a little +y")[0]
    assert on_load == pytest.approx(250 * 1.2 * 0.7 * (2 + 0.6 * 3) + 0.03 * (700 - 480) * G)
    limits = {each.name[:2]: each.allowable(STEEL, 10) for each in frame.loading.combinations}
    assert [limits[name] for name in ("A2", "B1", "C2")] == pytest.approx([355 / 1.5, 355 / 1.33, 355 / 1.25])


def test_counterweight_takes_no_dynamic_factor_against_the_load():
    frame = solved(reach=3000.0, counterweight=1500.0, ballast=3000.0, slews=(0, 90))
    turret = 1500 + frame.machine.part_of("turret").mass
    down = -resultant(frame, "moving, load at +x+y end, towards +x and a little +y")[2] / G
    assert down == pytest.approx(1.1 * (total_mass(frame.machine) + 230 - turret) + turret)


def test_persons_and_equipment_go_as_far_as_they_can():
    service = sample(persons=3, rated_load=400)[1].service
    end = standing(service, (1, 0.001))
    assert end.tolist() == [[LENGTH / 2 - 100, 400], [LENGTH / 2 - 100, -100], [LENGTH / 2 - 600, 400]]
    assert standing(service, (0, -1))[:, 1].tolist() == [100 - WIDTH / 2] * 3
    assert service.patch_share == pytest.approx(160 * G / 3e-3 / service.floor.area)
    light = sample()[1].service
    assert equipment_reach(light, (0, 1)) == pytest.approx(3 / 8 * light.floor.size[1])


@settings(max_examples=12, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(RULE_SETS), st.integers(1, 6), st.floats(80, 3000), st.sampled_from(("outdoors", "indoors")))
def test_every_placing_is_the_rated_load_and_lies_on_the_floor(name, persons, more, site):
    _, loading = sample(rule_set=name, persons=persons, rated_load=80 * persons + more, site=site)
    length, width = loading.service.floor.size
    placings = [each for each in loading.basics if each.name.startswith("load at")]
    assert len(placings) >= 9
    for placing in placings:
        assert -sum(each.force[2] for each in placing.actions) == pytest.approx((80 * persons + more) * G)
    for patch in (each for load in loading.basics for each in load.actions if isinstance(each, PatchLoad)):
        assert 0 <= patch.x[0] < patch.x[1] <= length and 0 <= patch.y[0] < patch.y[1] <= width
    names = [each.name for each in loading.combinations]
    assert len(set(names)) == len(names)
    assert {name for each in loading.combinations for name in each.factors} == {each.name for each in loading.basics}
    assert any("wind" in each.name for each in loading.basics) == (site == "outdoors")


@pytest.mark.parametrize("placings", ["likely", "all"])
def test_no_direction_of_the_wind_lies_outside_those_tried(placings):
    _, loading = sample(**{"rules.placings": placings})
    windy = [each.factors for each in loading.combinations if each.name.startswith("working in wind")]
    tried = np.array([[each.get(f"wind along {axis}", 0) for axis in "xy"] for each in windy])
    angles = np.radians(np.arange(360))
    reached = (tried @ [np.cos(angles), np.sin(angles)]).max(axis=0)
    assert (reached.min(), reached[::90].max(), reached.max()) == pytest.approx((1, 1, 1.0824), abs=1e-3)


def test_likely_placings_find_the_stresses_that_all_placings_do():
    likely, every = (beam_checks(solved(**changes)) for changes in ({}, {"rules.placings": "all"}))
    pairs = [(one.utilisation, other.utilisation) for one, other in zip(likely, every, strict=True)]
    assert max(full / found for found, full in pairs if full > 0.25) < 1.05


def test_indoors_the_calm_combinations_take_over_the_sideways_placings():
    names = [each.name for each in sample(site="indoors")[1].combinations]
    assert "working, load at +x+y end, towards +y and a little +x" in names
    assert not [name for name in names if "in wind" in name]


def test_parked_wind_blows_only_where_the_machine_is_left():
    for where, expected in (("stowed", [8, 0]), ("all", [8, 8])):
        frame = analyse(*sample(spread=2600, ballast=3000, **{"rules.parked_positions": where}))
        ratios = [basic(frame, "parked wind along y", at)[1] / basic(frame, "wind along y", at)[1] for at in (0, 1)]
        assert ratios == pytest.approx(expected)


def test_designer_adds_changes_and_removes_combinations():
    changes = [("gust", "class B, payload, wind 1,5; Parked wind=20%"), ("b2", "wind 1.4"), ("C1", "off")]
    found = {each.name: each for each in rule_combinations(rule_set("A1 to C2", [("load_factor", "1.3")]), changes)}
    assert found["gust"].factors == {"weight": 1, "payload": 1, "wind": 1.5, "parked_wind": 0.2}
    assert (found["B2"].load_class, found["B2"]["wind"], found["B2"]["dynamic"]) == ("B", 1.4, 1.3)
    assert "C1" not in found
    _, loading = sample(**{"combinations.gust": "class B, payload 1, wind 2"})
    gust = loading.combinations[loading.index("gust, load at +x+y end, towards +x and a little +y")]
    assert (gust.factors["wind along x"], gust.yield_safety) == (2, 1.33)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"combinations.workng": "wind 2"}, "combinations.workng", "Did you mean working"),
        ({"combinations.working": "wnd 2"}, "combinations.working", "Did you mean wind"),
        ({"combinations.working": "class D"}, "combinations.working", "no class"),
        ({"combinations.working": "wind -1"}, "combinations.working", "from 0 to 20"),
        ({"combinations.working": "wind 1 manual 2"}, "combinations.working", "combinations.working"),
        ({"combinations.working": "1.2"}, "combinations.working", "cannot be read"),
        ({"combinations.gust": "off"}, "combinations.gust", "cannot be turned off"),
        (
            {"rule_set": RULE_SETS[2], "combinations.working": "off", "combinations.moving": "payload 0"},
            "combinations",
            "Keep one",
        ),
        (
            {"rule_set": RULE_SETS[2], "combinations.working": "off", "combinations.moving": "payload 0.1"},
            "combinations",
            "whole weight and payload",
        ),
        ({"persons": 3}, "rated_load", "240 kg of 3 persons"),
        ({"persons": 9, "rated_load": 900, "anchors": 2}, "persons", "room for 8"),
    ],
)
def test_bad_duty_is_refused_by_name(changes, key, words):
    with pytest.raises(DesignError, match=words) as refusal:
        sample(**changes)
    assert refusal.value.key == key


@pytest.mark.parametrize("name", RULE_SETS)
def test_every_number_of_a_rule_set_has_a_source_and_lies_within_its_limits(name):
    for rule in rule_set(name).values.values():
        assert rule.value in rule.choices or (rule.source and rule.limits[0] <= rule.value <= rule.limits[1])


def test_confirmed_value_is_not_confirmed_once_another_rule_set_replaces_it():
    assert rule_set("EN 280").values["wind_speed"].confirmed
    assert not rule_set("A1 to C2").values["wind_speed"].confirmed


def test_rail_load_bends_a_mid_rail_between_the_pinned_and_the_clamped_beam():
    frame = solved(persons=1, rated_load=120)
    case = frame.loading.index("rail load, mid rail, towards +y and +x")
    forces = frame.section_forces(("basket", "last mid rail"))[1][0, case]
    span, sideways = WIDTH, 500 * math.cos(math.radians(35))
    assert sideways * span / 8 < np.abs(forces[:, 5]).max() < sideways * span / 4
    assert basic(frame, frame.loading.combinations[case].name)[:3] == pytest.approx([0, 0, 0], abs=1e-6)


def test_rail_load_is_that_of_all_who_fit_along_a_side():
    _, loading = sample(persons=4, rated_load=400)
    load = next(each for each in loading.basics if each.name == "rail load, top rail at a post, towards +y and +x")
    pushes = {each.piece: each.force for each in load.actions}
    assert pushes["left top rail"] == pytest.approx((0, 2000, 0))
    assert pushes["last top rail"] == pytest.approx((1500, 0, 0))
    assert np.mean(load.actions[0].stations) == pytest.approx(LENGTH / 2 + 50)


def test_flimsy_guardrail_fails_under_the_rail_load():
    frame = solved(guardrail=(("guardrail_section", "SHS 20x20x2"),), anchors=0)
    rail = worst([each for each in beam_checks(frame) if each.kind == "stress" and "rail" in each.subject.item])
    assert (rail.status, rail.place.combination[:9]) == ("fail", "rail load")


def statuses(frame):
    found = {}
    for check in (*guardrail_checks(frame.loading), *anchor_load_checks(frame)):
        found.setdefault(check.id.split("/", 3)[3], set()).add(check.status)
    return {name: each - {"pass"} for name, each in found.items() if each != {"pass"}}


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"guardrail_height": 1100, "toe_board_height": 150, "anchor_height": 750}, None),
        ({"guardrail_height": 1099}, "top rail/height"),
        ({"toe_board_height": 149}, "toe board/height"),
        ({"mid_rail_height": 539}, "mid rail/gap"),
        ({"mid_rail_height": 731}, "mid rail/gap"),
        ({"anchor_height": 751}, "anchors/height"),
    ],
)
def test_guardrail_heights(changes, failing):
    _, loading = sample(**CALM, guardrail=changes)
    found = statuses(replace(solved(), loading=loading))
    assert found == ({failing: {"fail"}} if failing else {})


def test_missing_anchor_or_toe_board_fails():
    _, loading = sample(**CALM, anchors=1)
    floor = loading.service.floor
    floor.platform = replace(
        floor.platform, toe_boards=[each for each in floor.platform.toe_boards if "left" not in each]
    )
    assert {"anchors/one for each person", "toe board/height"} <= statuses(replace(solved(), loading=loading)).keys()


def test_post_that_yields_under_a_fall_is_not_passed():
    frame = solved(anchor_use="fall arrest")
    assert statuses(frame) == {"beams/elastic under anchor load": {"not checked"}}
    assert statuses(solved()) == {}
    fall = frame.loading.combinations[frame.loading.index("fall arrest, anchor 1, down")]
    assert (fall.allowable(STEEL, 4), safety(fall, STEEL, 4)) == pytest.approx((STEEL.ultimate_strength(4) / 1.1, 1.1))
    assert -resultant(frame, fall.name)[2] == pytest.approx((total_mass(frame.machine) + 150) * G + 10000)


def test_floor_under_one_person_matches_roark():
    check = next(
        each for each in sheet_checks(solved().machine, solved().loading) if each.subject.aspect == "under one person"
    )
    by_hand = 3 * 1.1 * 80 * G / (2 * math.pi * 4**2) * (1.3 * math.log(2 * 510 / (math.pi * 50)) + 1)
    assert check.demand == pytest.approx(by_hand, rel=0.002)


def test_combinations_are_read_from_a_design_file(tmp_path):
    path = tmp_path / "lift.yaml"
    entries = "  overload test: off\n  towing: class stability, tilt 1, travel 3\n"
    path.write_text(f"format: 1\nmachine: scissor-lift\ncombinations:\n{entries}")
    design = read_source(path).design
    found = {each.name: each for each in rule_combinations(rule_set(design.rule_set), design.combinations)}
    assert "overload test" not in found and (found["towing"].load_class, found["towing"]["travel"]) == ("stability", 3)
