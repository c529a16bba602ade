"""The chassis, against the published machine, statics and FreeCAD's solids."""

import math
from dataclasses import replace

import numpy as np
import pytest
from chassis_samples import PUBLISHED, STEEL, indoor, on_rails, random_chassis, steered, under_turret
from designs import component
from frames import first_order
from solids import ask_freecad

from liftbench.catalog.designations import find_section
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.loads.rules import rule_set
from liftbench.machines.components.chassis import ChassisDesign, TurretChassisDesign, rail_height, turret_chassis
from liftbench.model.hardware import all_placements, hardware, total_mass
from liftbench.model.joints import Fitting
from liftbench.model.outline import rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, Y


@pytest.fixture(scope="module")
def varied():
    return list(random_chassis(4, 150))


@pytest.fixture(scope="module")
def built(varied):
    return [(values, machine) for values, machine in varied if not isinstance(machine, DesignError)]


def collisions(machine):
    return [check.working[-1] for check in clearance_checks(machine) if check.status != "pass"]


def lowest(machine, position, name):
    """Of a wheel or a leg."""
    items = hardware(machine)
    (piece, *_), placement = (
        next(i.part.pieces for i in items if i.name == name),
        all_placements(machine, items, position),
    )
    return placement[name].to_parent(piece.at(0))[2] - (piece.section.diameter / 2 if "wheel" in name else 0)


def test_published_linkage_has_the_published_dimensions():
    steering = on_rails(**PUBLISHED).running_gear.steering
    assert steering.kingpin_spacing == 1700
    found = (
        steering.tie_rod_length,
        steering.arm_length,
        steering.arm_angle,
        steering.dead_centre,
        steering.inner_lock,
    )
    assert found == pytest.approx((1587, 208, 15.82, 39.79, 29.4), rel=0.002)


@pytest.mark.slow
def test_drawn_linkage_closes_at_both_locks_within_the_cylinders_stroke(built):
    for _, machine in built[:30]:
        steering = machine.running_gear.steering
        left, right = (steered(machine, way).fittings[2].part for way in (1, -1))
        for part in (machine.fittings[0].part, left, right):
            assert part.member("tie rod").length == pytest.approx(steering.tie_rod_length)
        rods = [part.member("cylinder rod") for part in (left, right)]
        assert rods[0].length == pytest.approx(steering.cylinder_length)
        assert rods[0].length - rods[1].length == pytest.approx(steering.stroke)
        kingpin = left.member("cylinder lever").at(0)
        levers = [abs(rod.placement.to_local(kingpin)[1]) for rod in rods]
        assert min(levers) == pytest.approx(steering.cylinder_lever)


def test_machine_stands_on_its_wheels_or_is_lifted_on_its_pads():
    machine = on_rails(**PUBLISHED)
    for position, heights in zip(machine.positions, ((0, 150), (100, 0)), strict=True):
        found = [lowest(machine, position, f"left rear {name}") for name in ("wheel", "outrigger")]
        assert found == pytest.approx(heights, abs=1e-6)
        places = position.placements["chassis"].to_parent([each.point for each in machine.standing(position)])
        assert places[:, 2] == pytest.approx([0] * 4)
    assert np.ptp(places[:, 0]) == 4530
    assert machine.supports[-1].contact_area == pytest.approx(math.pi * 125**2)


@pytest.mark.parametrize("track", [0, 1200, 2600])
def test_rail_height_is_known_before_the_rails_are_made(track):
    machine = on_rails(wheel_track=track)
    underside = machine.positions[0].placements["chassis"].to_parent((0, 0, -260))[2]
    assert rail_height(
        component(ChassisDesign, wheel_track=track), 690, find_section("RHS 200x100x10")
    ) == pytest.approx(underside)
    assert (underside > 610) == (track == 1200)


@pytest.mark.parametrize("outriggers", ["none", "jacks"])
def test_short_rails_are_lengthened_to_take_the_wheels_and_the_bays(outriggers):
    machine = on_rails(rail_y=400, length=1200, bay_length=1000, outriggers=outriggers)
    rail = machine.bodies[0].part.member("left rail")
    assert rail.centroid[0] == pytest.approx(300)
    assert rail.length > machine.running_gear.wheelbase > 1000 + 610


def test_ballast_and_equipment_weigh_what_they_are_given():
    for build in (on_rails, indoor, under_turret):
        light = total_mass(build(ballast=0, equipment_mass=100))
        for ballast in (5, 400):
            assert total_mass(build(ballast=ballast, equipment_mass=350)) - light == pytest.approx(250 + ballast)


def test_weight_reaches_only_the_standing_supports_about_its_true_centre():
    machine = on_rails(**PUBLISHED, ballast=900)
    weight = BasicLoad("weight", (), gravity=(0.0, 0.0, -9.81))
    loading = Loading(
        rule_set("factor of safety", ()), (weight,), (Combination("c", {"weight": 1.0}, "deflection", 1),)
    )
    frame, parts = analyse(machine, loading), [each.part for each in (*machine.bodies, *hardware(machine))]
    centre = np.average([part.centroid for part in parts], axis=0, weights=[part.mass for part in parts])
    reactions = np.array([frame.reaction(support)[:, 0, 2] for support in machine.supports]).T
    for upward, standing in zip(reactions, (slice(0, 4), slice(4, 8)), strict=True):
        assert upward[standing].sum() == pytest.approx(9.81 * total_mass(machine))
        assert upward @ [each.point[:2] for each in machine.supports] / upward.sum() == pytest.approx(
            centre[:2], abs=0.01
        )


@pytest.mark.parametrize(
    ("machine", "weld", "lever"),
    [
        # Half the track, less half the axle; or the kingpin's offset under an axle that passes over the tyres
        (lambda: on_rails(**PUBLISHED), "front axle to left front hub plate", 1050 - 765),
        (lambda: indoor(kingpin_offset=95), "front axle to left front hub plate", 95),
        (lambda: under_turret(kingpin_offset=230), "rear axle to right rear hub plate", 230 + 73 + 35),
    ],
)
def test_wheel_force_enters_the_axle_with_its_true_lever(machine, weld, lever):
    machine = machine()
    rails = [machine.bodies[0].part.member(f"{side} rail") for side in ("left", "right")]
    frame = first_order(machine, [PointLoad("chassis", rail.name, rail.centroid, (0, 0, -20e3)) for rail in rails])
    port = Port("weld", weld, "chassis")
    assert abs(frame.force(port)[0, 0, 2]) == pytest.approx(10e3)
    assert abs(frame.moment(port)[0, 0, 0]) == pytest.approx(10e3 * lever, rel=1e-4)


def test_turret_ring_is_level_over_the_rails_and_above_the_tyres():
    turret = turret_chassis(component(TurretChassisDesign), 750, STEEL)
    assert turret.ring.point == (0, 0, 400 + 125 + 20 + 300 + 40)
    assert turret.body.part.member("left rail").centroid[1] == 375
    assert turret.chassis.on_wheels.placement.origin == pytest.approx((0, 0, 0))


def test_indoor_chassis_is_no_wider_than_a_door():
    machine = indoor()

    def passes(width):
        placements = (Placement.along((0, way * (width + 10) / 2, 0), X, Y) for way in (-1, 1))
        outline = rectangle(-2000, -1000, 2000, 1000)
        jambs = tuple(Plate(f"jamb {n}", 10.0, STEEL, each, outline) for n, each in enumerate(placements))
        door = Fitting("door", Part("door", jambs), "chassis", machine.supports[:1])
        return not [
            each for each in collisions(replace(machine, fittings=(*machine.fittings, door))) if "floor" not in each
        ]

    assert passes(760)
    assert not passes(758)


@pytest.mark.parametrize(
    ("build", "values", "key"),
    [
        (on_rails, {"wheelbase": 700}, "wheelbase"),
        (on_rails, {"wheel_track": 500}, "wheel_track"),
        (on_rails, {"wheel_track": 900}, "wheel_track"),
        (on_rails, {"kingpin_offset": 120}, "kingpin_offset"),
        (on_rails, {"steering_lock": 42}, "steering_lock"),
        (on_rails, {"steering_setback": 60}, "steering_setback"),
        (on_rails, {"steering_rod": 63}, "steering_rod"),
        (on_rails, {"stub_axle_diameter": 200}, "stub_axle_diameter"),
        (on_rails, {"wheel_diameter": 380}, "wheel_diameter"),
        (on_rails, {"tyre_contact_length": 400}, "tyre_contact_length"),
        (on_rails, {"ballast": 9000}, "ballast"),
        (on_rails, {"bay_length": 3000, "wheelbase": 3000}, "bay_length"),
        (on_rails, {"ground_clearance": 550}, "ground_clearance"),
        (on_rails, {**PUBLISHED, "outrigger_spacing": 3600}, "outrigger_spacing"),
        (on_rails, {**PUBLISHED, "outrigger_spread": 1500}, "outrigger_spread"),
        (on_rails, {**PUBLISHED, "outrigger_rod": 80}, "outrigger_rod"),
        (on_rails, {**PUBLISHED, "outrigger_pad_diameter": 80}, "outrigger_pad_diameter"),
        (on_rails, {**PUBLISHED, "ground_clearance": 200}, "ground_clearance"),
        (indoor, {"bay_width": 500}, "bay_width"),
        (under_turret, {"ring_beam_section": "RHS 350x150x10"}, "ring_beam_section"),
    ],
)
def test_what_cannot_be_assembled_is_refused_by_name(build, values, key):
    with pytest.raises(DesignError, match=key) as refusal:
        build(**values)
    assert refusal.value.key == key


@pytest.mark.slow
def test_any_value_within_its_limits_is_built_or_refused_by_name():
    keys = {each.key for each in TurretChassisDesign.parameters()}
    for build, design in ((on_rails, ChassisDesign), (indoor, ChassisDesign), (under_turret, TurretChassisDesign)):
        for each in design.parameters():
            for value in (each.limits[0] or 1, each.limits[1]) if each.limits else ():
                try:
                    machine = build(**{each.key: value, "outriggers": "jacks" if "outrigger" in each.key else "none"})
                except DesignError as error:
                    assert error.key in keys
                    assert error.key in str(error)
                else:
                    assert not collisions(replace(machine, positions=machine.positions[-1:])), (each.key, value)


@pytest.mark.slow
def test_random_chassis_are_clear_on_wheels_on_outriggers_and_at_both_locks(varied, built):
    assert len(built) > len(varied) / 4
    assert all(error.key in str(error) for _, error in varied if isinstance(error, DesignError))
    for number, (values, machine) in enumerate(built):
        assert not collisions(machine), values
        assert not collisions(steered(machine, (1, -1)[number % 2])), values


def test_thick_stub_axle_on_a_thin_kingpin_clears_its_hub_plate_at_lock():
    assert not collisions(steered(under_turret(stub_axle_diameter=190, kingpin_diameter=40, steering_lock=33), 1))


@pytest.mark.slow
def test_no_solids_collide(built):
    machines = [on_rails(**PUBLISHED), indoor(), under_turret(), *(machine for _, machine in built[:4])]
    calls = []
    for number, machine in enumerate(machines):
        items, position = hardware(machine), machine.positions[-(number % 2)]
        calls.append(("approaches", (*machine.bodies, *items), all_placements(machine, items, position), 0.01))
        calls.append(("inspect_part", machine.bodies[0].part))
    answers = ask_freecad(calls)
    for machine, touching, frame in zip(machines, answers[::2], answers[1::2], strict=True):
        assert [row for row in touching if row[5] > 0.1] == []
        assert (frame["invalid"], frame["overlaps"]) == ([], [])
        assert frame["mass"] == pytest.approx(machine.bodies[0].part.mass, rel=1e-3)
        # Nothing floats
        held = {name for row in touching for name in (row[0], row[2])}
        assert held >= {item.name for item in hardware(machine)}
