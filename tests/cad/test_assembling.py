"""On FreeCAD's own solids: every pin and bolt goes in, in the stated order, and then nothing comes out."""

import pytest
from document_samples import machine_of
from own_machines import CRANE, own
from solids import ask_freecad

from liftbench.documents.assembling import assembly_order
from liftbench.documents.poses import product_of
from liftbench.machines import OUR_MACHINES, PRESETS, describe
from liftbench.runtime.own_files import VARIABLE
from liftbench.storage.sources import read_source

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    "name", [pytest.param(each, marks=[pytest.mark.thorough] * (each != "lift-table")) for each in OUR_MACHINES]
)
def test_preset_goes_together_and_stays_together(name):
    machine = describe(PRESETS.design(name)).machine
    ((blocked, tried, free),) = ask_freecad([("assembled", machine)])
    assert not blocked and not free and not assembly_order(machine).obstructed
    assert tried == len(machine.pins) + sum(len(each.places) for each in machine.boltings)


def test_castors_anchors_and_a_machine_of_one_s_own_go_together(monkeypatch):
    monkeypatch.setenv(VARIABLE, "")
    machines = [machine_of("lift-table", supports="anchored feet"), describe(own(CRANE)).machine]
    assert all(support.bolting for machine in machines for support in machine.supports)
    answers = ask_freecad([("assembled", each) for each in machines])
    assert [(blocked, free) for blocked, _, free in answers] == [([], [])] * 2


def test_wrong_position_and_missing_screws_are_found():
    # When the table is closed, its cylinders lie between its roller pins
    machine = describe(PRESETS.design("lift-table")).machine
    closed = assembly_order(machine)._replace(position=machine.positions[0])
    ((blocked, _, free),) = ask_freecad([("assembled", machine, closed, False)])
    assert blocked and "the pin on left base hinge pin" in free and "inner frame on left base hinge pin" not in free


def test_pin_that_its_own_frame_keeps_out_is_told():
    source = read_source(CRANE.with_name("indoor-scissor-lift.yaml"), ["cylinder_head_offset=60"])
    (warning,) = product_of(source.described().machine, "Scissor lift").warnings
    assert "The cylinder head pin: its way in is blocked by the inner frame 3" in warning
