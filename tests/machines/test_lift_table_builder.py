"""What the lift table's builder accepts can be made and put together; what it refuses, it explains."""

import itertools
import math
from functools import cache

import numpy as np
import pytest
from solids import ask_freecad
from tables import MOUNTINGS, random_table, table, varied_tables

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.inputs.kinds import Kind
from liftbench.machines import PRESETS, describe
from liftbench.machines.components.stack_design import MOUNTS
from liftbench.machines.lift_table.design import LiftTable
from liftbench.model.outline import inner_profile, outer_profile
from liftbench.model.pieces import Plate
from liftbench.model.validation import faults
from liftbench.study.pipeline import frame_study

PARAMETERS = {parameter.key: parameter for parameter in LiftTable.parameters()}
OPEN_SECTIONS = {"deck_rail_section": "UPN 160", "base_rail_section": "UPN 200", "tie_section": "round 60"}


@cache
def machines():
    return [describe(table(**OPEN_SECTIONS)).machine] + [machine for _, machine, _ in varied_tables(1, len(MOUNTINGS))]


def inside_polygon(points, outline):
    """How far each point is inside an outline; negative outside."""
    start = outline.polygon(np.pi / 48) @ (1, 1j)
    edge, offset = np.roll(start, -1) - start, (points @ (1, 1j))[:, None] - start
    distance = np.abs(offset - edge * np.clip((offset / edge).real, 0, 1)).min(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        winding = np.nansum(np.angle((offset - edge) / offset), axis=1)
    return np.where(np.abs(winding) > np.pi, distance, -distance)


def depth_in(piece, points):
    """How far points, in the part's axes, are inside a piece's metal; negative outside."""
    local = piece.placement.to_local(points)
    if isinstance(piece, Plate):
        flat, outline, holes = local[:, :2], piece.outline, piece.holes
        depths = [piece.thickness / 2 - np.abs(local[:, 2])]
    else:
        flat, outline, holes = local[:, 1:], outer_profile(piece.section), filter(None, [inner_profile(piece.section)])
        depths = [local[:, 0], piece.length - local[:, 0]]
        depths += [np.hypot(local[:, 0] - hole.station, local[:, 2]) - hole.diameter / 2 for hole in piece.holes]
    return np.min([*depths, inside_polygon(flat, outline), *(-inside_polygon(flat, hole) for hole in holes)], axis=0)


def welds_adrift(part):
    for weld in part.welds:
        roots = np.array([end for run in weld.runs for chord in run.chords for end in (chord.start, chord.end)])
        for piece in map(part.piece, (weld.branch, weld.base)):
            section = getattr(piece, "section", None)
            corner = section.outer_radius if isinstance(section, RectangularHollow) else 0
            depth = depth_in(piece, roots)
            if depth.max() > 0.1 or depth.min() < -corner - 0.1:
                yield part.name, weld.name, piece.name


def pins_astray(machine):
    for pin, position in itertools.product(machine.pins, (*machine.positions, *machine.sweep[::8])):
        for seat in pin.seats:
            seen_from_pin = position.placements[pin.owner].to_local(
                position.placements[seat.body].to_parent(seat.point)
            )
            y = seen_from_pin[1]
            within = pin.ends[0] < y - seat.width / 2 and y + seat.width / 2 < pin.ends[1]
            if not within or not np.allclose(seen_from_pin, pin.at(y), rtol=0, atol=1e-6):
                yield pin.name, seat.piece, position.name
    for pin in machine.pins:
        for seat in pin.seats:
            turns = np.linspace(0, 2 * np.pi, 8)
            surface = seat.point + pin.bore(seat) / 2 * np.column_stack([np.cos(turns), 0 * turns, np.sin(turns)])
            if np.abs(depth_in(machine.part_of(seat.body).piece(seat.piece), surface)).max() > 0.1:
                yield pin.name, seat.piece, "bore"


@pytest.mark.slow
def test_solids_are_valid_do_not_overlap_and_weigh_what_the_model_says():
    parts = [part for machine in machines()[:6] for part in machine.parts]
    for part, found in zip(parts, ask_freecad(("inspect_part", part) for part in parts), strict=True):
        assert (found["invalid"], found["overlaps"]) == ([], []), part.name
        assert found["mass"] == pytest.approx(part.mass, rel=0.01), part.name


def test_every_weld_has_its_root_on_both_pieces():
    assert [weld for machine in machines() for part in machine.parts for weld in welds_adrift(part)] == []


def test_every_pin_passes_through_its_seats_in_all_positions():
    assert [pin for machine in machines() for pin in pins_astray(machine)] == []


def test_every_roller_stays_on_its_track():
    for machine in machines():
        for roller, position in itertools.product(machine.rollers, machine.sweep[::10]):
            track = machine.part_of(roller.track_body).member(roller.track)
            centre = position.placements[roller.pin.owner].to_parent(roller.pin.at(roller.y))
            x, _, z = (position.placements[roller.track_body] @ track.placement).to_local(centre)
            assert roller.diameter / 2 < x < track.length - roller.diameter / 2
            assert z == pytest.approx(0, abs=1e-6)


def wild_table(random):
    """A plausible table, with a few numbers anywhere in their range."""
    numeric = [each for each in PARAMETERS.values() if each.limits and each.key != "positions"]
    changes = {}
    for index in random.choice(len(numeric), random.integers(1, 4), replace=False):
        low, high = numeric[index].limits
        value = random.choice([low, high, low + (high - low) * random.random() ** 3])
        changes[numeric[index].key] = round(value) if numeric[index].kind is Kind.COUNT else float(value)
    return with_values(random_table(random), changes)


@pytest.mark.slow
def test_any_values_are_built_or_refused_by_name():
    random, refused = np.random.default_rng(2), set()
    for _ in range(40):
        try:
            describe(wild_table(random))
        except DesignError as error:
            assert error.key in PARAMETERS and error.key in str(error), error
            refused.add(error.key)
    assert len(refused) > 5


@pytest.mark.parametrize(
    "changes",
    [
        *({"stages": stages, "platform_height": 1400 * stages} for stages in range(2, 7)),
        *({"platform_length": length} for length in (2300, 4000)),
        *({"platform_width": width} for width in (1100, 2500)),
        {"supports": "wheels"},
        {"cylinder_count": 1},
        {"cylinder_foot_on": "deck"},
    ],
    ids=str,
)
@pytest.mark.slow
def test_ordinary_change_builds(changes):
    assert describe(table(**changes)).machine.bodies


@pytest.mark.parametrize(
    ("changes", "key", "way_out"),
    [
        ({"platform_length": 1800}, "platform_height", {"stages": 2}),
        ({"platform_height": 3200}, "platform_height", {"arm_length": 3200, "platform_length": 3600}),
        ({"stages": 6}, "platform_height", {"closed_rise": 200}),
        ({"platform_width": 900}, "platform_width", {"cylinder_count": 1}),
        ({"arm_length": 2600}, "arm_length", {"platform_length": 3000}),
        ({"cylinder_spacing": 900}, "cylinder_spacing", {"cylinder_spacing": 0}),
        ({"cylinder_foot_on": "inner arm"}, "cylinder_head_on", {"stages": 2, "cylinder_head_stage": 2}),
        (
            {"cylinder_foot_on": "outer arm", "outer_arm_section": "RHS 160x80x6"},
            "cylinder_head_at",
            {"cylinder_foot_at": 0.2},
        ),
        ({"cylinder_head_on": "outer arm"}, "cylinder_beam_section", {"outer_arm_section": "RHS 160x80x6"}),
        ({"cylinder_head_on": "deck"}, "cylinder_head_offset", {"cylinder_head_offset": 0}),
        (
            {"hinge_inset": 700, "arm_length": 1900, "cross_member_section": "RHS 120x60x4"},
            "hinge_inset",
            {"hinge_inset": 300},
        ),
        ({"pin_diameter": 110}, "pin_diameter", {"pin_diameter": 55}),
        ({"material": "S690Q", "pad_thickness": 60}, "material", {"material": "S355"}),
    ],
    ids=str,
)
@pytest.mark.slow
def test_refusal_names_a_way_out_that_works(changes, key, way_out):
    with pytest.raises(DesignError) as refusal:
        describe(table(**changes))
    assert refusal.value.key == key
    assert key in str(refusal.value)
    assert describe(table(**changes | way_out)).machine.bodies


@pytest.mark.parametrize(
    "changes",
    [
        *({"stages": stages, "platform_height": 1500 * stages} for stages in (2, 6)),
        *({"platform_width": width} for width in (1000, 2500)),
        {"platform_length": 3500},
        {"supports": "wheels"},
        {"cylinder_count": 1},
        *({f"cylinder_{end}_on": mount} for end in ("foot", "head") for mount in MOUNTS),
    ],
    ids=str,
)
def test_one_change_to_the_preset_builds_or_is_refused_by_name(changes):
    try:
        describe(with_values(PRESETS.of_format_1("lift-table"), changes))
    except DesignError as error:
        assert error.key in PARAMETERS and error.key in str(error)


def test_spacing_of_zero_is_the_widest_that_fits():
    left, right = (sum(cylinder.foot.ends) / 2 for cylinder in describe(table(cylinder_spacing=0)).machine.cylinders)
    assert describe(table(cylinder_spacing=left - right)).machine.bodies
    with pytest.raises(DesignError, match="cylinder_spacing"):
        describe(table(cylinder_spacing=left - right + 1))


def test_channel_rails_and_solid_ties_are_analysed():
    assert isinstance(machines()[0].part_of("deck").member("left rail").section, Channel)
    statuses = {
        check.id: check.status for check in frame_study(describe(table(rated_load=100, **OPEN_SECTIONS))).checks
    }
    assert "not checked" not in statuses.values()
    assert statuses["stress/frame/inner frame/hinge end tie/von Mises"] == "pass"
    assert statuses["member_buckling/frame/deck/left rail/compression and bending"] == "pass"


def test_level_rams_on_the_rollers_axle_clear_everything_and_pull_as_virtual_work_says():
    places = {"foot_at": 0, "foot_offset": 0, "head_on": "outer arm", "head_at": 0, "head_offset": 0}
    values = {f"cylinder_{key}": value for key, value in places.items()} | {"outer_arm_section": "RHS 180x80x8"}
    machine, loading, design = describe(with_values(PRESETS.of_format_1("lift-table"), values))
    assert {check.status for check in clearance_checks(machine)} == {"pass"}
    assert {each.head.name for each in machine.cylinders} == {"base roller pin"} and not list(faults(machine))
    frame = analyse(machine, loading, sway=False)
    loaded, empty = (
        frame.push("left cylinder")[:, frame.loading.index(name)] for name in ("cycle, loaded", "cycle, empty")
    )
    slopes = np.array([math.asin(each.placements["inner frame"].axes[0][2]) for each in machine.positions])
    assert loaded - empty == pytest.approx(-1.1 * design.rated_load * 9.81 / 2 / np.tan(slopes), rel=1e-4)
