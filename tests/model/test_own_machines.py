"""Machines of one's own, from the file to the result."""

import ast
import json
import math
import os
import pickle
import shutil

import numpy as np
import pytest
from own_machines import CRANE, JIB, SAMPLER, own, staged
from pynite_model import PyniteModel, differences, with_rigid_plates

import liftbench
from liftbench.checks.frame.bolts import bolt_forces
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.machines import describe
from liftbench.model.hardware import pin_spot
from liftbench.runtime.own_files import VARIABLE

UNSEARCHED = {"rules.poses_tried": "0"}


@pytest.fixture(autouse=True)
def nothing_trusted(monkeypatch):
    monkeypatch.setenv(VARIABLE, "")


def hooked(design, force):
    """Its weightless frame, under one force on its hook."""
    machine, loading, _ = describe(design)
    spot = pin_spot(machine.pin("hook pin"))
    load = BasicLoad("load", (PointLoad(spot.body, spot.piece, spot.point, force),))
    return analyse(machine, Loading(loading.rules, (load,), (Combination("load", {"load": 1.0}, "deflection"),)))


def test_crane_is_short_and_uses_the_public_names_alone():
    text = CRANE.read_text(encoding="utf-8")
    (only,) = (each for each in ast.walk(ast.parse(text)) if isinstance(each, ast.Import | ast.ImportFrom))
    assert len(text.splitlines()) <= 150
    assert only.module == "liftbench.model" and {each.name for each in only.names} <= set(liftbench.model.__all__)


def test_crane_forces_are_those_of_hand_statics():
    frame, load = hooked(own(CRANE), (0, 0, -1000.0)), 1000.0
    for index, position in enumerate(frame.machine.positions):
        # In the side view, from the boom's pivot
        turn = np.exp(1j * math.radians(position.values["boom"]))
        hook, head, foot = (1000 - 95j) * turn, (330 - 100j) * turn, 120 - 850j
        along = (head - foot) / abs(head - foot)
        push = load * hook.real / (head.conjugate() * along).imag
        assert frame.push("ram")[index, 0] == pytest.approx(push, rel=1e-6)
        on_boom = sum(frame.force(Port("seat", "boom pin", "boom", seat))[index, 0] for seat in (2, 3)) @ (1, 0, 1j)
        assert on_boom * turn == pytest.approx(1j * load - push * along, rel=1e-6)
        front = sum(frame.reaction(each)[index, 0, 2] for each in frame.machine.supports if "front" in each.name)
        assert front == pytest.approx(load * (hook.real + 280) / (1380 + 280), rel=1e-6)


@pytest.mark.slow
@pytest.mark.thorough
def test_crane_goes_through_the_whole_study(tmp_path):
    result = liftbench.run(CRANE, out=tmp_path, mesh="coarse", jobs=1)
    assert (result.verdict, result.scope) == ("pass", "full")
    assert {each.part for each in result.fea} == {"frame", "boom"}
    assert {"model.FCStd", "drawings.pdf", "report.html", "bom.csv", "dxf"} <= {
        each.name for each in tmp_path.iterdir()
    }
    assert "RHS 100x60x5" in (tmp_path / "bom.csv").read_text(encoding="utf-8")
    assert json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["machine"] == "workshop-crane"
    assert liftbench.check(tmp_path / "model.FCStd").mass_kg == pytest.approx(result.mass_kg)

    os.environ[VARIABLE] = ""
    with pytest.raises(DesignError, match="does not know the machine 'workshop-crane'"):
        liftbench.check(tmp_path / "model.FCStd")


def test_cylinders_of_a_vertical_hinge_and_a_slider_do_the_virtual_work():
    force = 300 + 400j
    frame = hooked(own(JIB), (force.real, force.imag, -900.0))

    def hook(swing, out):
        return 190 + (1850 - 190 + out) * np.exp(1j * swing)

    def swinger(swing):
        return abs(190 + (610 + 150j) * np.exp(1j * swing) - (110 + 520j))

    assert len(frame.machine.positions) == 7
    for index, position in enumerate(frame.machine.positions):
        swing, out, step = math.radians(position.values["swing"]), position.values["out"], 1e-6
        swung = (force.conjugate() * (hook(swing + step, out) - hook(swing - step, out))).real
        assert frame.push("swinger")[index, 0] == pytest.approx(
            -swung / (swinger(swing + step) - swinger(swing - step)), rel=1e-5
        )
        assert frame.push("pusher")[index, 0] == pytest.approx(-(force.conjugate() * np.exp(1j * swing)).real, rel=1e-5)


@pytest.mark.slow
def test_vertical_hinge_and_slider_match_pynite():
    machine, loading, _ = describe(own(JIB, **UNSEARCHED))
    frame = analyse(with_rigid_plates(machine), loading)
    cases = [(1, "load on the hook, side force +y"), (4, "load on the hook, side force -x")]
    worst = differences([PyniteModel(frame, position, frame.loading.index(name)) for position, name in cases])
    assert max(worst.values()) < 0.005, worst


def test_cylinder_that_lifts_nothing_is_stalled_both_ways():
    frame, _ = staged(own(JIB, **UNSEARCHED))
    stalled = [frame.loading.index(f"stalled, hook blocked as swing {way}") for way in ("rises", "falls")]
    pushes = frame.first_order.pushes[:, stalled, 0]
    assert np.sort(pushes) == pytest.approx(
        np.tile([-2 * math.pi / 4 * (40**2 - 25**2), 2 * math.pi / 4 * 40**2], (len(pushes), 1)), rel=1e-4
    )


def test_stop_pushes_by_the_lever_rule_and_never_pulls():
    stop = Port("stop", "stop", "lever")
    assert hooked(own(SAMPLER), (0, 0, -1000.0)).force(stop)[:, 0, 2] == pytest.approx(1000 * 630 / 170, rel=1e-6)
    assert np.isnan(hooked(own(SAMPLER), (0, 0, 1000.0)).force(stop)).all()


def test_every_floor_and_hook_is_loaded_alone_and_with_the_others():
    names = {each.name for each in describe(own(SAMPLER)).loading.combinations}
    floor, hook = "load left side on the shelf", "load on the hook"
    assert {f"{load}, side force +x" for load in (floor, hook, f"{floor} + {hook}")} <= names


def test_bolts_share_a_moment_as_an_elastic_group():
    frame, _ = staged(own(SAMPLER))
    (joint,), sheet = frame.machine.bolted, frame.machine.part_of("shelf").piece("sheet")
    loaded, empty = (frame.loading.index(f"cycle, {state}") for state in ("loaded", "empty"))
    added, weight = np.subtract(*bolt_forces(frame, joint)[0, [loaded, empty], :, 2]), 1.1 * 40 * 9.81
    lever = np.array([x for x, _, _ in joint.places]) * sheet.centroid[0] / (4 * 85**2)
    assert added == pytest.approx(-weight * (1 / 4 + lever), rel=1e-5)


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ({"bolt": "M6 4.6", "rated_load": 600}, "pin/frame/post/shelf bolts/bolts in shear and tension"),
        ({"bolt": "M6 4.6", "rated_load": 600, "rules.cycles": "1e7"}, "fatigue/frame/post/shelf bolts/bolts"),
        ({"bolt": "M6 4.6", "rated_load": 600}, "member_buckling/frame/lever/arm/compression and bending"),
        ({"ring_moment": 300, "stop_size": 2}, "system/frame/base/ring/load rating"),
        ({"ring_moment": 300, "stop_size": 2}, "stress/frame/lever/stop/stop pressure"),
    ],
)
@pytest.mark.slow
def test_weak_joint_fails(values, name):
    assert staged(own(SAMPLER))[1][name].status == "pass"
    assert staged(own(SAMPLER, **values))[1][name].status == "fail"


@pytest.mark.slow
def test_every_kind_of_piece_and_joint_is_solved_and_confirmed_by_calculix(tmp_path):
    result = liftbench.run(SAMPLER, out=tmp_path, mesh="coarse", jobs=1, documents=False)
    assert result.verdict == "pass"
    masses = {part.name: part.mass for part in describe(own(SAMPLER)).machine.parts}
    for part in result.fea:
        assert (part.solver, part.mass_kg) == ("CalculiX", pytest.approx(masses[part.part], rel=0.015))
        assert part.equilibrium_residual < 1e-3
    checks = {check.id: check for check in result.checks}
    # IIW's FAT 12 for the root of a fillet in aluminium, and the strength of 6082-T6 beside a weld
    assert checks["fatigue/fea/shelf/angle to spine/weld root"].capacity == pytest.approx(12 / 1.35)
    assert checks["stress/fea/shelf/angle/von Mises"].capacity == pytest.approx(min(125 / 1.5152, 185 / 2))


def test_design_file_names_a_machine_and_never_runs_one(tmp_path):
    shutil.copy(CRANE, tmp_path)
    (design := tmp_path / "heavy.yaml").write_text(liftbench.new(CRANE, {"rated_load": "200 kg"}), encoding="utf-8")
    os.environ[VARIABLE] = ""
    with pytest.raises(DesignError, match=VARIABLE):
        liftbench.new(design)
    os.environ[VARIABLE] = str(tmp_path)
    assert own(design).rated_load == 200


def test_edited_file_is_another_machine_to_every_cache(tmp_path):
    (path := tmp_path / "crane.py").write_bytes(CRANE.read_bytes())
    before = own(path)
    assert pickle.loads(pickle.dumps(before)) == before
    path.write_bytes(CRANE.read_bytes().replace(b"throat=5", b"throat=3"))
    assert own(path) != before and own(path).source != before.source


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("return crane", "return crane)", r"crane.py:\d+: SyntaxError"),
        ("self.reach + 450", "self.raech + 450", r"crane.py:\d+: AttributeError.*raech"),
        ("(OwnDesign)", "", "must hold one class"),
        (', default="250 kg"', "", "rated_load needs a default"),
        ("return crane", "return None", "must return its MachineBuilder"),
        ("jib.weld(tube, *plates[name])", "pass", "In the boom, the left ram plate, .* are loose"),
        (
            "sign * mast.width / 2, level",
            "sign * (mast.width / 2 + 3), level",
            "weld left beam to mast of the frame touches nothing",
        ),
        ("side_view(sign * 24)", "side_view(sign * 4)", "needs .* free in the middle of each of its pins"),
        ("front - 70", "-230", "left rear castor pad runs into the left front castor pad"),
        ("(x, z, 30)", "(x, z, 9)", "hole in the left ram plate of the boom breaks out"),
        ("crane.cylinder(", "dict.fromkeys([]) and crane.cylinder(", "Nothing holds the boom: that is a free movement"),
        ('crane.turn("boom", hinge, -30, 40)', "", "No movement says where the boom can go"),
        ("hinge, -30, 40", "hinge, -80, 40", "dead centre at boom -65.1°, where the ram has no lever"),
        ("crane.hook(", "dict.fromkeys([]) and crane.hook(", "carries nothing"),
        ('crane.part("boom")', 'crane.part("boom", material="42CrMo4")', "42CrMo4 cannot be welded"),
    ],
)
def test_mistake_in_a_machine_is_named(tmp_path, old, new, message):
    text = CRANE.read_text(encoding="utf-8")
    assert old in text
    (path := tmp_path / "crane.py").write_text(text.replace(old, new), encoding="utf-8")
    with pytest.raises(DesignError, match=message):
        describe(own(path))
