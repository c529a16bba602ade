"""What the frame analysis leaves out for speed must change no result."""

import random
from dataclasses import replace

import numpy as np
import pytest
import welds
from platform_samples import sample
from tables import table

from liftbench.checks.cases import Cases
from liftbench.checks.frame import FROM_FIRST_ORDER, FROM_MODEL
from liftbench.checks.frame.welds import weld_checks
from liftbench.checks.methods import weld_calculation
from liftbench.frame import analysis
from liftbench.frame.analysis import NEAR_COLLAPSE, analyse
from liftbench.frame.constraints import Port
from liftbench.machines import PRESETS, describe
from liftbench.model.hardware import hardware
from liftbench.study import families
from liftbench.study.families import FAMILIES, Families
from liftbench.study.pipeline import frame_study


def test_families_in_any_order_are_the_checks_of_the_study():
    design = table(positions=3)
    whole = {check.id: check.utilisation for check in frame_study(describe(design)).checks}
    for order in (FAMILIES, random.Random(1).sample(FAMILIES, len(FAMILIES))):
        made = Families(describe(design))
        checks = [check for family in order for check in made.checks(family)]
        assert len(checks) == len(whole)
        assert {check.id: check.utilisation for check in checks} == pytest.approx(whole, abs=1e-8)


def test_family_pays_only_for_what_it_needs(monkeypatch):
    made = Families(describe(table(positions=3)))
    monkeypatch.delattr(analysis, "critical_factors")
    assert {check.kind for family in FROM_FIRST_ORDER for check in made.checks(family)} == {
        "deflection",
        "pin",
        "fatigue",
    }
    monkeypatch.delattr(families, "analyse")
    assert {check.kind for family in FROM_MODEL for check in made.checks(family)} == {"cylinder", "clearance"}


@pytest.mark.parametrize("rated_load", [500, 2000, 12000])
def test_cases_left_early_get_a_lower_bound_on_the_right_side_of_each_limit(monkeypatch, rated_load):
    machine, loading, _ = describe(table(rated_load=rated_load, positions=3))
    search, strength = analysis.critical_factors, loading.indices("strength")
    safety = [loading.combinations[index].yield_safety for index in strength]
    quick = analyse(machine, loading).critical_factors[:, strength] / safety
    monkeypatch.setattr(analysis, "critical_factors", lambda *arguments: search(*arguments[:3]))
    full = analyse(machine, loading).critical_factors[:, strength] / safety
    assert quick.min() == pytest.approx(full.min(), rel=1e-3)
    assert (quick < 1.001 * full).all() and (quick < 0.9 * full).any()
    for limit in (NEAR_COLLAPSE, 10):
        assert ((quick < limit) == (full < limit)).all()


def test_wheel_that_lifts_far_is_open_as_the_frame_buckles():
    machine, loading, _ = describe(PRESETS.of_format_1("scissor-lift"))
    case = loading.index("moving in wind, load at +x+y side, towards +y and a little +x")
    factors = loading.combinations[case].factors
    gale = {name: factor * (1.3 if name.startswith("wind") else 1.0) for name, factor in factors.items()}
    loading = replace(loading, combinations=(replace(loading.combinations[case], factors=gale),), spares=None)
    frame = analyse(machine, loading)
    (lifted,) = (each.name for each in machine.supports if abs(frame.reaction(each)[-1, 0, 2]) < 1)
    on_three = analyse(replace(machine, supports=tuple(s for s in machine.supports if s.name != lifted)), loading)
    assert frame.critical_factors[-1, 0] == pytest.approx(on_three.critical_factors[-1, 0], rel=0.05)


def test_weld_is_as_high_as_in_the_worst_of_all_its_cases():
    frame = analyse(*sample(reach=1500, counterweight=800, slews=(0, 40)))
    cases, checks = Cases(frame.machine, frame.loading), {each.subject.item: each for each in weld_checks(frame)}
    for body in frame.machine.bodies:
        for weld in (weld for weld in body.part.welds if not weld.seam):
            port = Port("weld", weld.name, body.name)
            loads = (each(port)[:, cases.indices] for each in (frame.force, frame.moment))
            stresses = welds.stresses(weld.runs, weld.throat, *loads, weld.centroid)
            every = weld_calculation(frame.loading, cases.indices[:, None, None], body.part, weld, stresses)
            assert checks[weld.name].utilisation == pytest.approx(np.max(every.utilisation), rel=1e-9)


def test_changed_copy_of_a_machine_has_its_own_hardware():
    machine, _, _ = describe(table())
    assert hardware(machine) is hardware(machine)
    assert len(hardware(replace(machine, rollers=()))) == len(hardware(machine)) - len(machine.rollers)
