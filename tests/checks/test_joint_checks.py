"""Plain bearings, rollers and cylinder eyes, against hand calculations. Each check is also made to fail."""

import math
from dataclasses import replace

import numpy as np
import pytest
from own_machines import CRANE, JIB, own, staged
from tables import table

from liftbench.catalog.bearings import find_bearing_type
from liftbench.checks.formulas.plain_bearing import bearing_speed
from liftbench.checks.formulas.rolling_contact import LineContact, contact_fatigue, contact_static
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.frame.constraints import Port
from liftbench.frame.friction import sliding_speeds
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.validation import faults
from liftbench.runtime.own_files import VARIABLE

PLAIN = table(positions=3)
LOADED = "cycle, loaded, rising"


@pytest.fixture(autouse=True)
def nothing_trusted(monkeypatch):
    monkeypatch.setenv(VARIABLE, "")


@pytest.mark.parametrize(("hardness", "static", "lasting"), [(175, 56.8e3, 32.8e3), (125, 29.0e3, 16.7e3)])
def test_contact_has_the_limits_of_the_worked_example(hardness, static, lasting):
    contact = LineContact(100, 40, 210_000, hardness, 0.85, 0.9)
    assert contact_static(contact, static, 1.1).utilisation == pytest.approx(1, abs=0.002)
    assert contact_fatigue(contact._replace(evenness_factor=1), lasting, 2e5).utilisation == pytest.approx(1, abs=0.003)


@pytest.mark.parametrize(
    ("bore", "width", "most", "designation", "count"),
    [
        (40, 41, 1, "ISO 3547 40x44x40, steel-backed POM", 1),
        (20, 18, 1, "ISO 3547 20x23x15, steel-backed POM", 1),
        (62, 36, 1, "62x67x30, steel-backed POM, to order", 1),
        (50, 200, 2, "ISO 3547 50x55x60, steel-backed POM", 2),
    ],
)
def test_bearing_is_the_longest_that_fits(bore, width, most, designation, count):
    found = find_bearing_type("Steel-Backed POM").fitting(bore, width, most)
    assert (found.designation, found.count) == (designation, count)


@pytest.mark.parametrize("name", ["lift-table", "scissor-lift", "boom-lift"])
def test_stored_design_keeps_its_outsides_and_gets_a_bearing_wherever_it_turns(name):
    design = PRESETS.of_format_1(name)
    machine, bare = describe(design).machine, MACHINES[name].build(design)
    assert all(seat.bearing for pin in machine.pins for seat in pin.seats if seat.body != pin.owner)
    assert all(all(each.bearings) for each in machine.cylinders) and all(each.bearing for each in machine.rollers)
    assert [each.name for each in machine.parts] == [each.name for each in bare.parts]
    for new, old in zip(machine.parts, bare.parts, strict=True):
        for piece, before in zip(new.pieces, old.pieces, strict=True):
            assert getattr(piece, "outline", None) == getattr(before, "outline", None)
            assert not hasattr(piece, "section") or piece.section.depth == before.section.depth
    assert not [each for each in faults(machine) if "bore" in each]


def test_crane_s_eye_is_pressed_as_its_ram_is():
    frame, checks = staged(own(CRANE))
    pushes, area = frame.push("ram"), 22 * 2 * 15
    assert frame.machine.cylinders[0].bearings[0].designation == "ISO 3547 22x25x15, steel-backed POM"
    moving = checks["pin/frame/ram barrel/eye/bearing in motion"]
    assert (moving.demand, moving.capacity) == pytest.approx(
        (pushes[:, frame.loading.index(LOADED)].max() / area, 60), rel=0.01
    )
    resting = checks["pin/frame/ram barrel/eye/bearing at rest"]
    position = [each.name for each in frame.machine.positions].index(resting.place.position)
    index = frame.loading.index(resting.place.combination)
    limit = 250 / frame.loading.combinations[index].yield_safety
    assert (resting.demand, resting.capacity) == pytest.approx((pushes[position, index] / area, limit))


def test_sliding_speed_follows_from_the_platform_s():
    # The deck rises by L·cos θ for each radian, and is fastest when closed. The centre pin's arms turn by twice that
    machine = staged(PLAIN)[0].machine
    slopes = np.array([math.asin(each.placements["inner frame"].axes[0][2]) for each in machine.positions])
    closed = 0.15 / (PLAIN.platform_length - 2 * PLAIN.hinge_inset) / math.cos(slopes[0])
    speeds = sliding_speeds(machine, Port("seat", "left centre pin 1", "left outer arm", 2), 0.15)
    assert speeds[0] == pytest.approx(2 * closed * PLAIN.pin_diameter / 2, rel=2e-3)


def test_track_is_passed_over_twice_in_a_lift():
    design = replace(PLAIN, loaded_by="spread load", duty_cycle=(("plain", "1"),), load_spectrum=())
    frame, checks = staged(design)
    roller = next(each for each in frame.machine.rollers if each.name == "left base roller")
    forces = np.abs(frame.force(Port("track", roller.name, "base"))[..., 2])
    up, down = (forces[:, frame.loading.index(name)] for name in (LOADED, "cycle, empty, sinking"))
    harm = (up ** (10 / 3) + down ** (10 / 3)).max() * frame.loading.duty.cycles / 6.4e6
    assert checks["fatigue/frame/base/left track/rolling contact"].demand == pytest.approx(harm**0.3, rel=0.02)


def test_journal_is_a_cantilever_under_its_roller():
    frame, checks = staged(PLAIN)
    roller, check = frame.machine.rollers[0], checks["pin/frame/left base roller pin/journal/bending and shear"]
    position = [each.name for each in frame.machine.positions].index(check.place.position)
    _, thrust, force = np.abs(
        frame.force(Port("track", roller.name, "base"))[position, frame.loading.index(check.place.combination)]
    )
    area = math.pi * roller.journal**2 / 4
    assert roller.journal <= 0.6 * roller.diameter
    assert check.demand == pytest.approx(
        math.hypot(4 * force * (roller.width + 2) / area / roller.journal + thrust / area, 2 * force / area)
    )


def test_journal_s_fatigue_by_soderberg():
    design = replace(PLAIN, loaded_by="spread load", duty_cycle=(("plain", "1"),), load_spectrum=(), pin_life="endless")
    frame, checks = staged(design)
    roller, duty = frame.machine.rollers[0], frame.loading.duty
    size, steel = roller.journal, roller.pin.material
    forces = frame.force(Port("track", roller.name, "base"))
    # As the pin sees it, the track's push turns with the arm
    slopes = [math.asin(each.placements["left outer arm"].axes[0][2]) for each in frame.machine.positions]
    pushes = np.array([forces[at, frame.loading.index(name), 2] * np.exp(1j * slopes[at]) for at, name in duty.states])
    pushes = np.concatenate([mix for mix, _ in duty.histories]) @ pushes
    stress = 32 * (roller.width / 2 + 1) / (math.pi * size**3)
    swing, peak = stress * np.abs(pushes[:, None] - pushes).max() / 2, stress * np.abs(pushes).max()
    endurance = (
        0.8
        * 0.814
        * 0.8
        * (size / 7.62) ** -0.068
        * steel.ultimate_strength(roller.pin.diameter)
        / 2
        / (0.909 * (size / 1.5) ** 0.286)
    )
    expected = peak - swing + swing * steel.yield_strength(roller.pin.diameter) / endurance
    assert checks["pin/frame/left base roller pin/journal/fatigue"].demand == pytest.approx(expected, rel=0.02)


def test_bearing_s_heat_is_its_pressure_times_its_speed():
    # 24 kN on 40 x 30 is 20 MPa, which at 0.07 m/s is half of 2.8
    bearing = find_bearing_type("steel-backed POM").fitting(40, 30)
    assert bearing_speed(bearing, 24_000, 0.07).utilisation == pytest.approx(0.5)


def test_pulled_eye_is_a_lug():
    frame, checks = staged(own(JIB, **{"rules.poses_tried": "0"}))
    check = checks["pin/frame/swinger barrel/eye/net section"]
    position = [each.name for each in frame.machine.positions].index(check.place.position)
    pull = -frame.push("swinger")[position, frame.loading.index(check.place.combination)]
    # An eye of 44 mm round a bearing of 28
    assert check.demand == pytest.approx(pull / ((44 - 28) * frame.machine.cylinders[0].eye_width)) and pull > 0
    torn = checks["pin/frame/swinger barrel/eye/tear-out"]
    assert torn.demand == pytest.approx(pull / (2 * 8 * frame.machine.cylinders[0].eye_width))


def test_weak_joints_fail():
    values = {"bearing_type": "sintered bronze", "pin_material": "S235", "rules.platform_speed_limit": "5"}
    values |= {"rated_load": "9 t", "rules.cycles": "1e7"}
    weak, sound = staged(with_values(PLAIN, values))[1], staged(replace(PLAIN, rated_load=200.0))[1]
    roller, pin = "left base roller/tread", "pin/frame/left base roller pin/journal"
    names = [f"pin/frame/{roller}/bearing {each}" for each in ("at rest", "in motion", "speed")]
    names += [
        f"{kind}/frame/{each}/rolling contact" for kind in ("pin", "fatigue") for each in (roller, "base/left track")
    ]
    slender = staged(with_values(PLAIN, values | {"track_section": "U 120x75x8x26"}))[1]
    for checks, some in ((weak, names), (slender, (f"{pin}/bending and shear", f"{pin}/fatigue"))):
        assert {(sound[name].status, checks[name].status) for name in some} == {("pass", "fail")}


def test_eye_fails_under_a_pull_that_its_ring_cannot_take(tmp_path):
    (path := tmp_path / "jib.py").write_text(JIB.read_text().replace("rod=25, pressure=2,", "rod=25, pressure=80,"))
    checks = staged(own(path, **{"rules.poses_tried": "0", "overrides.foot pin/diameter": "8"}))[1]
    assert {checks[f"pin/frame/swinger barrel/eye/{each}"].status for each in ("net section", "tear-out")} == {"fail"}


def test_boss_with_no_room_for_a_bearing_is_not_checked():
    checks = staged(replace(PLAIN, bush_wall=4.0))[1]
    check = checks["pin/frame/outer arm/centre bush/bearing in motion"]
    assert check.status == "not checked" and "Steel would turn on steel" in check.working[0]


def test_one_pin_has_bearings_of_its_own():
    machine = describe(with_values(PLAIN, {"overrides.left base hinge pin/bearing": "filament wound"})).machine
    kinds = [machine.pin(f"{side} base hinge pin").seats[-1].bearing.type.name for side in ("left", "right")]
    assert kinds == ["filament wound", "steel-backed POM"]


OWN = """Polymer G:
  standard: GSM
  moving: 800 bar
  at_rest: 80
  speed: 60 m/min
  pv: 0,42
  shaft: h9
  roughness: 0.8
"""


def test_user_s_bearing_is_read_as_typed(tmp_path, monkeypatch):
    (tmp_path / "bearings.yaml").write_text(OWN + "  sizes: [[60, 65], [1 in, 28]]\n")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    kind = find_bearing_type("polymer g")
    assert (kind.moving, kind.speed, kind.pv, *kind.sizes[0]) == pytest.approx((80, 1, 0.42, 25.4, 28))
    assert with_values(PLAIN, {"bearing_type": "polymer g"}).bearing_type == "Polymer G"


@pytest.mark.parametrize(
    ("rest", "words"),
    [("", "bearings.yaml:.*needs sizes"), ("  sizes: [[60, 55]]\n", "bearings.yaml:9.*larger outside")],
)
def test_user_s_faulty_bearing_is_named(tmp_path, monkeypatch, rest, words):
    (tmp_path / "bearings.yaml").write_text(OWN + rest)
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    with pytest.raises(DesignError, match=words):
        find_bearing_type("Polymer G")


def test_copies_of_a_part_follow_one_pin_s_bearings_and_refuse_two():
    values = {"overrides.right centre pin/bearing": "filament wound"}
    assert (
        describe(with_values(PLAIN, values)).machine.pin("right centre pin 1").seats[-1].bearing.type.name
        == "filament wound"
    )
    with pytest.raises(DesignError, match="bored alike"):
        describe(with_values(PLAIN, values | {"overrides.left centre pin/bearing": "sintered bronze"}))


def test_bearing_s_speed_is_unknown_where_no_load_limits_it():
    machine = replace(staged(PLAIN)[0].machine, platform=None, floors=())
    assert np.isnan(sliding_speeds(machine, Port("seat", "left centre pin 1", "left outer arm", 2), 0.15)).all()
