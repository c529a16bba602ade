"""The part FEA on a real table. Most of it uses the outer arm, which solves in a few seconds."""

import shlex
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from bench import by_builtin, meshed, stress_at, study_of_part
from studies import frame_of
from tables import RATED_LOADS_ONLY, table

from liftbench.catalog.bolts import Bolt
from liftbench.checks.fea.findings import PartFindings
from liftbench.checks.formulas.rainflow import rainflow
from liftbench.design.values import with_values
from liftbench.errors import DesignError, ToolError
from liftbench.fea.forces import PartForces
from liftbench.fea.prepare import prepare
from liftbench.fea.results import solved_whole
from liftbench.fea.settings import Settings
from liftbench.fea.settling import EFFORTS, Settling
from liftbench.frame.analysis import analyse
from liftbench.frame.lanczos import Convergence
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.joints import Bolting
from liftbench.model.placement import X
from liftbench.runtime.pool import attempt
from liftbench.runtime.programs import find_program
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.part_study import study_part
from liftbench.study.pipeline import full_study
from liftbench.study.places import settle

pytestmark = pytest.mark.slow

ARM = "outer arm"
CENTRE_TOE = "fatigue/fea/outer arm/centre bush to arm/weld toe"
THIN_ARM = {"rated_load": "2100 kg", "outer_arm_section": "RHS 140x70x3.5"}
NO_SIDE_FORCE = (("side_force", "0"),)


def part_of(frame, name):
    return next(part for part in frame.machine.parts if part.name == name)


def checked(design, name=ARM, fea="builtin", change=lambda frame: frame, mesh="coarse"):
    frame = change(frame_of(design))
    return {check.id: check for check in study_of_part(frame, part_of(frame, name), fea, mesh).checks}


def failing(checks, kind=""):
    return [check for check in checks.values() if check.status == "fail" and check.kind.startswith(kind)]


@pytest.fixture(scope="module")
def sound():
    checks = checked(table(), fea="fast")
    assert {check.status for check in checks.values()} == {"pass"}
    return checks


@pytest.mark.parametrize("fineness", ["coarse", "normal"])
def test_stress_in_an_arm_follows_beam_theory_away_from_its_joints(fineness):
    frame = frame_of(table())
    part = part_of(frame, ARM)
    mesh, arm = meshed(part, fineness), part.member("arm")
    prepared = prepare(PartForces.of(frame, part), mesh)
    solution = by_builtin(prepared.model, prepared.loads.forces((0, 0, 2)))
    stations, forces = (
        each[0, 2] for each in frame.section_forces((prepared.loads.bodies[0], "arm"), first_order=True)
    )
    # RHS 140x80x6, from the tables of EN 10219-2
    area, inertia = 2403, 597e4
    for station in np.array([0.2, 0.3, 0.7, 0.8]) * arm.length:
        axial, moment = (np.interp(station, stations, forces[:, component]) for component in (0, 4))
        for z in (-70, 70):
            found = stress_at(mesh, solution, "arm", arm.at(station, 0, z), X, upper=1.0)
            print(f"\n{fineness}: {found / (axial / area + moment * z / inertia) - 1:+.2%}", end=" ")
            assert found == pytest.approx(axial / area + moment * z / inertia, rel=0.03)


def test_bolt_hole_has_beam_theory_s_range_on_its_net_section_and_fails_when_it_is_too_great():
    arm = part_of(frame_of(table()), ARM).member("arm")
    station, name = 0.3 * arm.length, "fatigue/fea/outer arm/arm/bolt holes"
    screw = Bolting("screw", "left outer arm", "arm", "", (arm.at(station, 0, 70),), (0, 0, -1), Bolt(8, "8.8"), 5, 4)

    def drilled(frame):
        foot, *others = frame.machine.supports
        return replace(frame, machine=replace(frame.machine, supports=(replace(foot, bolting=screw), *others)))

    rules = (("fatigue_method", "EN 13001-3-1"), ("fatigue_factor", "1.25"))
    frame, check = frame_of(table(rules=rules)), checked(table(rules=rules), change=drilled)[name]
    duty, ranges = frame.loading.duty, []
    for body in frame.machine.copies(part_of(frame, ARM)):
        stations, forces = frame.section_forces((body, "arm"), first_order=True)
        states = [(position, frame.loading.index(case)) for position, case in duty.states]
        # RHS 140x80x6, from the tables of EN 10219-2
        axial, _, _, torque, moment, _ = np.transpose(
            [[np.interp(station, stations[at], each) for each in forces[at].T] for at in states]
        )
        direct, shear = axial / 2403 + moment * 70 / 597e4, np.abs(torque) / 113e3
        stress = np.sign(direct) * np.hypot(direct, 3**0.5 * shear)
        cubes = sum(often * np.sum(rainflow(steps @ stress).ranges ** 3) for steps, often in duty.histories)
        ranges.append(1.25 * (duty.cycles * cubes / 2e6) ** (1 / 3))
    assert (check.status, check.demand, check.capacity) == ("pass", pytest.approx(max(ranges), rel=0.03), 90 / 1.25)
    assert checked(table(rules=(*rules, ("cycles", "1e9"))), change=drilled)[name].status == "fail"


def test_all_methods_agree_with_direct_solves():
    machine, loading, _ = describe(table())
    one = replace(loading, combinations=loading.combinations[:1], duty=None, spares=None)
    frame = analyse(replace(machine, positions=machine.positions[:1]), one)
    fast, builtin, direct = (
        checked(table(), fea=method, change=lambda _: frame) for method in ("fast", "builtin", "direct")
    )
    assert fast.keys() == builtin.keys() == direct.keys()
    assert max(check.utilisation for check in direct.values()) > 0.2
    for name, check in direct.items():
        assert fast[name].utilisation == pytest.approx(check.utilisation, abs=1e-3), name
        assert builtin[name].utilisation == pytest.approx(check.utilisation, abs=1e-3), name


def test_every_check_has_its_working_and_its_place_on_the_part(sound):
    assert {check.kind for check in sound.values()} == {"stress", "weld", "plate_buckling", "eigen_buckling", "fatigue"}
    for check in sound.values():
        assert check.clause and check.working and check.place.position and check.place.combination
        assert check.place.body in ("left outer arm", "right outer arm")
        assert np.all(np.abs(np.subtract(check.place.point, (1180, 0, 0))) <= (1260, 60, 80)), check.id


def test_raw_peak_is_reported_beside_the_checked_stress(sound):
    check = sound["stress/fea/outer arm/arm/von Mises"]
    assert dict(check.figures)["raw peak, MPa"] >= 0.9 * check.demand
    assert "singular corners included" in check.working[-1]


def test_preset_fails_its_fe_checks_under_twelve_tonnes():
    checks = checked(with_values(PRESETS.of_format_1("lift-table"), {"rated_load": "12 t", "positions": 3}))
    assert {"stress", "weld", "fatigue"} <= {check.kind for check in failing(checks)}


def test_thin_wall_fails_in_stress_at_the_centre_pin(sound):
    check = checked(table(outer_arm_section="RHS 100x50x3", pin_diameter=40))["stress/fea/outer arm/arm/von Mises"]
    assert check.status == "fail"
    assert check.place.point[0] == pytest.approx(1180, abs=100)


@pytest.mark.parametrize("method", ["EN 1993-1-8", "UNE 14035"])
def test_thin_throat_fails_at_that_weld_and_says_what_is_needed(sound, method):
    name, rules = "weld/fea/outer arm/centre bush to arm/throat stress", (("weld_method", method),)

    def thinned(frame):
        part = part_of(frame, ARM)
        welds = tuple(replace(weld, throat=0.4) if weld.branch == "centre bush" else weld for weld in part.welds)
        bodies = (replace(b, part=replace(part, welds=welds)) if b.part == part else b for b in frame.machine.bodies)
        return replace(frame, machine=replace(frame.machine, bodies=tuple(bodies)))

    checks = checked(table(rules=rules), change=thinned)
    assert [check.id for check in failing(checks, "weld")] == [name]
    assert checks[name].clause.startswith(method)
    assert np.hypot(checks[name].place.point[0] - 1180, checks[name].place.point[2]) == pytest.approx(35, abs=3)
    assert dict(checks[name].figures)["throat needed, mm"] == pytest.approx(max(3, 0.4 * checks[name].utilisation))


def test_more_cycles_fail_in_fatigue_alone(sound):
    checks = checked(table(rules=(("cycles", "1e9"),)))
    assert {check.kind for check in failing(checks)} == {"fatigue"}
    name = "fatigue/fea/outer arm/centre bush to arm/weld toe"
    figures, before = dict(checks[name].figures), dict(sound[name].figures)
    doubled = dict(checked(table(rules=(("cycles", "256000"),)))[name].figures)
    assert checks[name].status == "fail"
    assert doubled["damage"] == pytest.approx(2 * before["damage"], rel=1e-3)
    assert figures["life, cycles"] == pytest.approx(1e9 / figures["damage"], rel=1e-3)


def test_toe_that_yields_in_every_cycle_fails_however_few_the_cycles():
    checks = checked(table(rated_load=6000, rules=(("cycles", "1"), ("fatigue_dynamic_factor", "5"))))
    check = checks["fatigue/fea/outer arm/centre bush to arm/weld toe"]
    assert (check.status, check.clause, check.capacity) == ("fail", "EN 1993-1-9 8(1)", 1.5 * 355)


def test_half_loads_do_an_eighth_of_the_damage_or_less(sound):
    name = "fatigue/fea/outer arm/centre bush to arm/weld toe"
    lighter = checked(table(load_spectrum=(("50%", "50%"),)))[name]
    # Below the cut-off they do none, and the stresses are of single precision
    assert 0.5 - 1e-5 <= dict(lighter.figures)["damage"] / dict(sound[name].figures)["damage"] <= 0.5 + 0.5 * 0.6**3


@pytest.mark.parametrize("method", ["EN 1993-1-5", pytest.param("FEM 1.001", marks=pytest.mark.thorough)])
def test_slender_tube_wall_fails_in_plate_buckling(sound, method):
    checks = checked(table(outer_arm_section="RHS 160x120x1.5", rules=(("plate_method", method),)))
    check = checks["plate_buckling/fea/outer arm/arm/walls"]
    assert check.status == "fail"
    assert check.clause.startswith(method)
    assert abs(check.place.point[2]) == pytest.approx(80, abs=2)


def test_thin_sheet_fails_in_buckling_in_the_sheet(monkeypatch):
    # Buckling is found before any place is refined, and this deck has hundreds that are highly used
    monkeypatch.setattr("liftbench.study.part_study.settle", lambda *_: None)
    design = table(sheet_thickness=1, cross_members=3, rated_load=2000, rules=NO_SIDE_FORCE)
    checks = checked(design, "deck")
    assert {check.place.piece for check in failing(checks, "plate_buckling")} == {"sheet"}
    assert [check.place.piece for check in failing(checks, "eigen_buckling")] == ["sheet"]


def test_joint_forces_that_do_not_balance_are_refused():
    frame = frame_of(table())
    given = PartForces.of(frame, part_of(frame, ARM))
    heavier = replace(given, forces={port: 1.5 * each for port, each in given.forces.items()})
    with pytest.raises(ToolError, match="out of balance"):
        study_part(heavier, meshed(given.part, "coarse"), Settings("builtin", "coarse"))


FAULTS = {
    "exits without solving": ("ccx", "exit 0"),
    "crashes": ("ccx", "kill -SEGV $$"),
    "cuts its results off": ("ccx", '{real} "$@"; truncate -s -2000 job.frd'),
    "prints NaN": ("ccx", '{real} "$@"; sed -i "s/[0-9]\\.[0-9]*E-0[0-9]/NaN/" job.dat'),
    "halves its stresses": ("ccx", "sed -i 's/^210000,/105000,/' job.inp; exec {real} \"$@\""),
    "is 3 % out": ("ccx", "sed -i 's/^210000,/216300,/' job.inp; exec {real} \"$@\""),
    "prints no forces": ("ccx", '{real} "$@"; sed -i "s/[0-9]\\.[0-9]*E[-+]/0.0E+/g" job.dat'),
    "crashes the mesher": ("gmsh", "kill -SEGV $$"),
    "leaves no mesh": ("gmsh", "exit 0"),
}


def inject(fault, folder, monkeypatch):
    program, command = fault
    script = folder / program
    script.write_text("#!/bin/sh\n" + command.replace("{real}", shlex.quote(str(find_program(program)))) + "\n")
    script.chmod(0o755)
    monkeypatch.setenv(f"LIFTBENCH_{program.upper()}", str(script))


@pytest.mark.parametrize("fault", FAULTS)
def test_faulty_program_leaves_the_part_not_checked(fault, tmp_path, monkeypatch):
    inject(FAULTS[fault], tmp_path, monkeypatch)
    result = full_study(describe(table(rules=NO_SIDE_FORCE)), Settings(mesh="coarse", parts=(ARM,)))
    (check,) = (each for each in result.checks if each.subject.source == "fea" and each.subject.part == ARM)
    assert check.status == "not checked"
    assert f"{ARM} failed" in check.working[0]
    assert not result.fea and not result.fields


def test_failed_search_for_a_mode_is_not_a_pass(monkeypatch):
    monkeypatch.setattr("liftbench.fea.builtin.solver._CONVERGENCE", Convergence(12, 5, 4e-3, 0.1))
    checks = checked(table(rated_load=999))
    assert [check.kind for check in checks.values() if check.status != "pass"] == ["eigen_buckling"]


def test_failed_buckling_solve_is_not_a_pass(tmp_path, monkeypatch):
    inject(("ccx", 'grep -q BUCKLE job.inp && exit 0; exec {real} "$@"'), tmp_path, monkeypatch)
    monkeypatch.setattr("liftbench.study.part_study.confirm", lambda *_: set())
    (check,) = (each for each in checked(table(), fea="direct").values() if each.status != "pass")
    assert check.kind == "eigen_buckling" and "CalculiX gave no usable result" in check.working[0]


def test_parts_left_out_are_not_checked():
    result = full_study(describe(table()), Settings("builtin", "coarse", parts=(ARM,)))
    assert result.verdict != "pass"
    assert {c.subject.part for c in result.checks if c.status == "not checked"} == {"base", "inner frame", "deck"}
    with pytest.raises(DesignError, match="no part 'arm'"):
        full_study(describe(table()), Settings(parts=("arm",)))


def test_positions_outside_the_lift_do_not_change_its_fatigue():
    machine, loading, _ = describe(table())
    lift = replace(machine, positions=machine.positions[-2:])
    short = MACHINES["lift-table"].loading(table(), lift)
    (lifts,), skipped = short.duty.lifts, len(machine.positions) - 2
    steps = tuple(step._replace(position=step.position + skipped) for step in lifts.steps)
    duty = replace(short.duty, lifts=(replace(lifts, steps=steps),))
    frames = (analyse(lift, short), analyse(machine, replace(loading, duty=duty)))
    alone, among = (checked(table(), change=lambda _, frame=frame: frame) for frame in frames)
    for name, check in alone.items():
        if check.kind == "fatigue":
            assert among[name].utilisation == pytest.approx(check.utilisation, rel=1e-3), name
            assert among[name].place.position in [each.name for each in lift.positions]


@pytest.mark.parametrize(
    ("job", "reason"),
    [(partial(np.ones, 2**56), "not enough memory"), (partial(np.linalg.inv, np.zeros((2, 2))), "could not be solved")],
)
def test_numerical_failure_costs_one_part_and_not_the_study(job, reason):
    error = attempt(job)
    assert isinstance(error, ToolError) and reason in str(error)


def thin_armed(**changes):
    """Release 0.3.0 passed this arm. A solid model with the bead has its centre bush's toe at 1.15, in plain lifts."""
    plain = {"duty_cycle.plain": "100%", "loaded_by": "spread load", **RATED_LOADS_ONLY}
    return with_values(PRESETS.of_format_1("lift-table"), {**THIN_ARM, **plain, **changes})


def test_thin_arm_fails_at_the_toe_of_its_centre_bush_by_calculixs_settled_numbers():
    checks = checked(thin_armed(), fea="fast", mesh="normal")
    toe = checks[CENTRE_TOE]
    assert toe.status == "fail" and 0.95 < toe.utilisation / 1.15 < 1.15
    assert "CalculiX's numbers" in toe.working[-1] and "hot-spot stress is 1.67" in " ".join(toe.working)
    for check in checks.values():
        if check.kind in ("stress", "weld", "fatigue") and check.utilisation > 0.5:
            assert abs(dict(check.figures)["last refinement"]) <= 0.03 * max(check.utilisation, 1), check.id


def test_place_that_has_not_settled_is_not_checked(monkeypatch):
    monkeypatch.setattr("liftbench.study.places.MOST_REFINEMENTS", 0)
    toe = checked(thin_armed(rated_load=1300), mesh="normal")[CENTRE_TOE]
    assert toe.status == "not checked" and "does not settle" in toe.working[0] and toe.place.piece == "arm"


def test_deeper_penetration_relieves_the_root_and_a_full_one_needs_no_throat():
    kinds = ("fillet", "partial penetration", "full penetration")
    fillet, partial_, full = (checked(table(weld_type=kind, rules=(("cycles", "2e6"),))) for kind in kinds)
    throat, root = "weld/fea/outer arm/centre bush to arm/throat stress", CENTRE_TOE.replace("toe", "root")
    assert partial_[throat].utilisation < 0.9 * fillet[throat].utilisation and throat not in full
    assert full[root].utilisation < partial_[root].utilisation < fillet[root].utilisation
    assert "= 100 MPa" in " ".join(full[CENTRE_TOE].working) and "= 90 MPa" in " ".join(fillet[CENTRE_TOE].working)


@pytest.mark.thorough
def test_settled_checks_are_those_of_the_whole_part_on_its_last_mesh():
    frame = frame_of(table(rated_load=1500))
    given = PartForces.of(frame, part_of(frame, "inner frame"))
    findings = PartFindings(solved_whole(prepare(given, meshed(given.part, "coarse")))[0])
    settle(findings, Settling(EFFORTS["coarse"]), Stopwatch())
    whole = PartFindings(solved_whole(prepare(given, findings.solved.prepared.mesh))[0])
    ours, theirs = ({each.check.id: each.check.utilisation for each in some.checks} for some in (findings, whole))
    assert max(theirs.values()) > 0.9 and ours == pytest.approx(theirs, abs=0.006)
