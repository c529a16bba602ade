"""The slab scissor lift: its data sheet, its statics, and what it refuses."""

import math

import numpy as np
import pytest
from frames import first_order
from slab_scissors import loaded, slab_scissor, solved

from liftbench.checks.frame import FROM_MODEL, frame_checks
from liftbench.errors import DesignError
from liftbench.frame.constraints import Port
from liftbench.frame.friction import sliding_speeds
from liftbench.loads.loading import PointLoad
from liftbench.machines import describe, space_of
from liftbench.machines.components.flat_stack.statics import CYLINDER, closed_forces
from liftbench.machines.slab_scissor.layout import SlabScissorLayout
from liftbench.model.as_built import as_built
from liftbench.model.extents import all_corners
from liftbench.model.hardware import all_placements, hardware, total_mass
from liftbench.sizing.goal import Goal
from liftbench.study.data_sheet import data_sheet
from liftbench.study.virtual_work import virtual_work
from liftbench.systems.checks import system_checks

pytestmark = pytest.mark.slow
WEIGHT = 5000.0


def box(machine, position, name):
    item = next(each for each in (*machine.bodies, *hardware(machine)) if each.name == name)
    placement = all_placements(machine, hardware(machine), machine.position(position))[name]
    points = all_corners((piece, placement) for piece in item.part.pieces)
    return points.min(axis=0), points.max(axis=0)


def test_preset_goes_through_a_door_and_passes_every_frame_check_driving_raised():
    machine, _, design = loaded()
    sheet = data_sheet(machine, design)
    assert (sheet["rated_load_kg"], sheet["platform_height_mm"]) == (227, 5800)
    limits = {"width_mm": 810, "stowed_length_mm": 1900, "stowed_floor_height_mm": 1050, "stowed_height_mm": 2200}
    assert all(sheet[key] <= limit for key, limit in limits.items()) and total_mass(machine) <= 1600
    assert (design.rule_set, design.travel, design.rules, design.combinations) == ("EN 280-1", "raised", (), ())
    checks = (*frame_checks(solved()), *system_checks(design, solved()))
    assert [each.id for each in checks if each.status != "pass"] == []
    guards = ("pothole guard/bar", "guard/lock/tear-out", "guard/hinge pin/tear-out", "guard/lock lever")
    blocks = ("slide block/pressure", "slide block/tread/bearing speed")
    for words in (*guards, *blocks, "latch/", "prop/", "entrance/", "battery/mass", "brakes/"):
        assert any(words in each.id and each.demand > 0 for each in checks), words


@pytest.fixture(scope="module")
def weighted():
    """A weight on the platform, half-way between the closed stack's pins."""
    machine, _, design = loaded()
    stack, member = SlabScissorLayout(design).stack, machine.part_of("platform").member("cross member 3")
    place = (stack.closed_span / 2, 0.0, member.centroid[2])
    return stack, first_order(machine, [PointLoad("platform", member.name, place, (0, 0, -WEIGHT))])


def test_cylinder_force_is_that_of_virtual_work_from_closed_to_raised(weighted):
    """The head's arms are parallel to the foot's, two stages higher."""
    stack, frame = weighted
    design, length = stack.design, stack.arm_length
    back = (design.cylinder_foot_at - design.cylinder_head_at) * length
    up = design.cylinder_foot_offset + design.cylinder_head_offset
    for position, push in zip(frame.machine.positions, frame.push("cylinder")[:, 0], strict=True):
        sin = (stack.closed_rise + (position.values["height"] - design.stowed_floor_height) / 4) / length
        cos = math.sqrt(1 - sin**2)
        apart = math.hypot(back * cos + up * sin, (2 * length - back) * sin + up * cos)
        rate = (4 * length * (length - back) * sin * cos + 2 * up * length * (cos**2 - sin**2)) / apart
        assert push == pytest.approx(0 if position.landed else WEIGHT * 4 * length * cos / rate, rel=1e-4, abs=1)


def test_top_stage_pulls_on_its_pins_with_the_weight_over_the_tangent(weighted):
    stack, frame = weighted
    closed, spread = [each.name for each in frame.machine.positions].index("P1"), stack.closed_span / stack.closed_rise
    seats = [(pin, n) for pin in frame.machine.pins if pin.name.endswith("centre pin 4") for n in (0, 1)]
    force = sum(frame.force(Port("seat", pin.name, pin.owner, n))[closed, 0] for pin, n in seats)
    assert abs(force[0]) == pytest.approx(WEIGHT * spread, rel=1e-3)
    guess = closed_forces(stack, WEIGHT, 0.0)
    assert (guess[3.5], guess[CYLINDER]) == pytest.approx(
        (WEIGHT * spread, frame.push("cylinder")[closed, 0]), rel=1e-3
    )


def test_pads_and_props_take_the_whole_lift_off_the_cylinder(weighted):
    stack, frame = weighted
    names = [each.name for each in frame.machine.positions]

    def pushed(position, words):
        stops = (each for each in frame.machine.stops if words in each.name)
        ports = (Port("stop", each.name, each.faces[0].body) for each in stops)
        return sum(np.linalg.norm(frame.force(port)[names.index(position), 0]) for port in ports)

    # Each holds one stage's rise, which is a quarter of the platform's
    assert pushed("propped", "prop") == pytest.approx(stack.design.stages * WEIGHT, rel=1e-3)
    assert pushed("P0", "rest pad") == pytest.approx(stack.design.stages * WEIGHT, rel=1e-3)
    assert pushed("P2", "") == 0


def test_slide_blocks_bearing_turns_as_fast_as_its_arm():
    machine, _, design = loaded()
    block = machine.rollers[[each.name for each in machine.rollers].index("left chassis slide block")]
    # Each stage rises by l·sin(a), and its arms span l·cos(a)
    stack, heights = SlabScissorLayout(design).stack, np.array([each.values["height"] for each in machine.positions])
    slopes = np.arcsin((stack.closed_rise + (heights - design.stowed_floor_height) / design.stages) / design.arm_length)
    speeds, rises = sliding_speeds(machine, block.name, 1.0), sliding_speeds(machine, "platform", 1.0)
    expected = block.journal / 2 / (design.stages * design.arm_length * np.cos(slopes))
    assert speeds / rises == pytest.approx(expected, rel=0.01)


def test_guards_plungers_meet_their_holes_when_they_are_down():
    machine = loaded()[0]
    guard = next(each for each in machine.fittings if each.name == "left pothole guard")
    plate = machine.part_of("chassis").piece(guard.mounts[0].piece)
    down = all_placements(machine, hardware(machine), machine.position("P2"))[guard.name]
    holes = [plate.placement.at(*each.area_and_centroid()[1], 0)[1:] for each in plate.holes]
    for name in ("rear pin", "rear plunger"):
        assert pytest.approx(down.at(*guard.part.piece(name).centroid)[1:], abs=0.01) in holes


def test_slide_blocks_stay_level_in_their_tracks():
    machine = loaded().machine
    sizes = [np.subtract(*box(machine, each, "left chassis slide block")[::-1]) for each in ("P1", "P5")]
    assert sizes[1] == pytest.approx(sizes[0]) and sizes[0][0] == pytest.approx(100)
    assert (
        box(machine, "P5", "left chassis slide block")[0][0]
        < box(machine, "P1", "left chassis slide block")[0][0] - 700
    )


@pytest.mark.parametrize("side", ["left", "right"])
def test_pothole_guards_swing_down_within_the_width_as_the_platform_rises(side):
    machine, _, design = loaded()
    stowed, down = (box(machine, each, f"{side} pothole guard") for each in ("P1", "P2"))
    assert (stowed[0][2], down[0][2]) == pytest.approx((design.ground_clearance, design.guard_clearance))
    assert np.abs([each[1] for each in down]).max() == pytest.approx(design.chassis_width / 2)


def test_deck_rolls_out_by_its_extension_and_leaves_the_gate_room_to_swing():
    machine, _, design = loaded()
    inside, out = (box(machine, each, "roll-out deck") for each in ("P5", "P5 deck out"))
    assert out[1] - inside[1] == pytest.approx((design.extension, 0, 0))
    deck, (low, high) = machine.part_of("roll-out deck"), box(machine, "P1", "gate")
    assert low[2] > deck.piece("sheet").centroid[2] + design.sheet_thickness
    assert high[1] < deck.piece("left toe board").centroid[1]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"stowed_floor_height": 950}, "stowed_floor_height"),
        ({"platform_height": 7000}, "platform_height"),
        ({"cylinder_count": 2}, "cylinder_count"),
        ({"extension": 1200}, "extension"),
        ({"extension_load": 300}, "extension_load"),
        ({"outdoor_height": 900}, "outdoor_height"),
        ({"ballast": 2000}, "ballast"),
        ({"centre_pin_4": 70}, "inner_arm_4"),
        ({"base_track_section": "U 100x50x10x15"}, "base_track_section"),
        ({"tray_width": 300}, "chassis_width"),
        ({"platform_material": "6082-T6"}, "platform_material"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(changes, key):
    with pytest.raises(DesignError, match=key) as refusal:
        describe(slab_scissor(**changes))
    assert refusal.value.key == key


def test_first_guess_at_a_tall_machine_has_two_cylinders_and_goes_together():
    start = slab_scissor(rated_load=350, platform_length=2260, platform_width=1160)
    guess = list(space_of(start, Goal(height=11_900, max_width=1220)).layouts())[-1]
    machine, loading, _ = describe(guess)
    assert (guess.stages, len(machine.cylinders)) == (6, 2)
    checks = (each for family in ("clearance", "cylinder fit") for each in FROM_MODEL[family](machine, loading))
    assert [each.id for each in checks if each.status != "pass"] == []


def test_fork_pockets_and_tie_downs_by_hand():
    def stresses(**changes):
        machine, loading, _ = loaded(**changes)
        checks = (each for family in ("fork pockets", "tie-downs") for each in FROM_MODEL[family](machine, loading))
        return {each.id.rsplit("/", 1)[1]: each for each in checks}, 9.81 * total_mass(machine)

    found, weight = stresses()
    # With sharp corners, which make the tube about 5 % stronger
    modulus = (140 * 70**3 - 130 * 60**3) / 12 / 35
    bending, shear = weight * 969 / 4 / modulus, weight / 2 / (2 * 60 * 5)
    assert 1.0 < found["on the forks"].demand / math.sqrt(bending**2 + 3 * shear**2) < 1.07
    assert found["tear-out"].demand == pytest.approx(0.8 * weight / (2 * 30 * 15))
    assert found["plate in bending"].demand == pytest.approx(6 * 0.4 * weight / 15**2)
    assert stresses(bulkhead_thickness=10)[0]["plate in bending"].status == "fail"


def test_fork_pockets_are_open_at_the_rear():
    names = [piece.name for item in as_built(loaded().machine).items for piece in item.part.pieces]
    assert sorted(each for each in names if "fork pocket" in each) == [
        f"{side} fork pocket plug at its end" for side in ("left", "right")
    ]


def test_every_layout_starts_within_the_width_that_is_asked_for():
    layouts = list(space_of(slab_scissor(platform_width=740), Goal(max_width=809)).layouts())
    assert [each.chassis_width for each in layouts] == [808, 808]
    assert data_sheet(describe(layouts[0]).machine, layouts[0])["width_mm"] == 808


def test_sag_does_not_relieve_the_cylinder_at_full_height():
    frame = solved()
    (cylinder,), top = frame.machine.cylinders, [each.name for each in frame.machine.positions].index("P5")
    case = next(n for n, each in enumerate(frame.loading.combinations) if each.name.startswith("moving, "))
    assert frame.critical_factors[top, case] < 10
    assert frame.push(cylinder.name)[top, case] >= 0.995 * virtual_work(frame, cylinder, top, case).push
