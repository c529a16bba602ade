"""Rule sets, load combinations and the lift cycle."""

from dataclasses import replace

import numpy as np
import pytest
from frames import loading_of, member, weld
from tables import table

from liftbench.catalog.materials import find_material
from liftbench.checks.methods import lift_spectrum, safety, weld_calculation
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.loads.duty import CycleStep, Duty, LiftKind, Lifts, load_spectrum
from liftbench.loads.loading import Combination
from liftbench.loads.rules import rule_set
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.model.parts import Part
from liftbench.model.sheets import strip
from liftbench.model.throats import ThroatStresses

UP_AND_DOWN = (
    *(CycleStep(at, "empty", "loaded") for at in (0, 1, 2)),
    *(CycleStep(at, "empty", "empty") for at in (2, 1, 0)),
)
DUTY = Duty(1e5, ((0.5, 0.7), (1.0, 0.3)), (Lifts(LiftKind("plain", 1.0), 1, UP_AND_DOWN),))
VALUES = np.array([{"empty": (3, 1, 2), "loaded": (13, 5, 10)}[name][at] for at, name in DUTY.states])


def test_safety_follows_the_ultimate_strength_where_that_governs():
    combination = Combination("", {}, yield_safety=1.5, ultimate_safety=2)
    assert safety(combination, find_material("S355"), 10) == pytest.approx(1.5)
    assert safety(combination, find_material("S460N"), 10) == pytest.approx(460 / 270)


@pytest.mark.parametrize(("method", "limit"), [("EN 1993-1-8", 360 / 0.8 / 1.25), ("UNE 14035", 235)])
@pytest.mark.parametrize("order", [1, -1])
def test_weld_takes_the_weaker_parent_and_each_combinations_safety(method, limit, order):
    strong = member("strong", "SHS 50x50x4", (0, 0, 0), (100, 0, 0))
    part = Part("", (strong, replace(strong, name="weak", material=find_material("S235"))))
    combinations = tuple(Combination(str(each), {}, yield_safety=each) for each in (1.5, 1.1))
    loading = replace(loading_of([], rules=[("weld_method", method)]), combinations=combinations)
    joint = weld(*("strong", "weak")[::order], (0, 0, 0))
    found = weld_calculation(loading, [1, 0], part, joint, ThroatStresses(0.0, 0.0, 50.0, 5.0))
    assert found[found.capacity_symbol] == pytest.approx([limit / 1.1, limit / 1.5])


def test_lift_cycle_goes_up_loaded_and_down_empty():
    assert [(steps @ VALUES).tolist() for steps, _ in DUTY.histories] == [[8, 3, 6, 2, 1, 3], [13, 5, 10, 2, 1, 3]]


def test_lift_spectrum_counts_each_entrys_cycles_by_its_share():
    found = lift_spectrum(DUTY, np.tile(VALUES, (4, 1)))
    cycles = [row for row in zip(found.ranges[3], found.means[3], found.counts, strict=True) if row[0]]
    assert cycles == [(7, 4.5, 0.7), (3, 4.5, 0.7), (12, 7, 0.3), (5, 7.5, 0.3)]


def test_cycles_not_accounted_for_carry_the_rated_load():
    assert np.array(load_spectrum([("50%", "70%")])) == pytest.approx(np.array([(0.5, 0.7), (1, 0.3)]))
    with pytest.raises(DesignError, match="load_spectrum"):
        load_spectrum([("50%", "70%"), ("20%", "40%")])


@pytest.mark.parametrize(
    "change", [("dynamic", "1"), ("dynamic_factor", "0.5"), ("dynamic_factor", "much"), ("weld_method", "by eye")]
)
def test_bad_change_to_a_rule_is_refused_by_name(change):
    with pytest.raises(DesignError, match=f"rules.{change[0]}"):
        rule_set("EN 1570-1", [change])


def test_changed_rule_is_no_longer_confirmed():
    assert not rule_set("EN 1570-1", [("weld_factor", "1.1")]).values["weld_factor"].confirmed


def test_en_1570_loads_have_their_size_and_their_place():
    machine, loading, _ = describe(table())
    raised = dict(zip((basic.name for basic in loading.basics), analyse(machine, loading).resultants[-1], strict=True))
    rated, start = 1000 * 9.81, -170
    for name, share, x, y in (
        ("centred", 1, 1350, 0),
        ("hinge end", 1 / 2, 675, 0),
        ("roller end", 1 / 2, 2025, 0),
        ("left side", 1 / 3, 1350, 375),
        ("right side", 1 / 3, 1350, -375),
    ):
        assert raised[f"load {name}"] == pytest.approx(
            share * rated * np.array([0, 0, -1, -y, start + x, 0]), 1e-4, 0.1
        )
    assert raised["side force y"] == pytest.approx(rated / 10 * np.array([0, 1, 0, -1900, 0, start + 1350]), abs=0.1)
    assert raised["self weight"][2] == pytest.approx(-9.81 * total_mass(machine))
    assert len(loading.indices("strength")) == 5 * 4
    lifted = {"self weight": 1.4, "load centred": 1.4}
    friction = {f"friction under {name}": factor for name, factor in lifted.items()}
    assert loading.combinations[0].factors == lifted | friction | {"side force x": 1}


def test_strip_gives_the_textbook_reactions_and_overhang_moment():
    two_bays = strip(np.array([0.0, 500, 1000]), (0, 1000), (0, 1000))
    assert two_bays.reactions == pytest.approx([187.5, 625, 187.5])
    assert two_bays.moments.min() == pytest.approx(-(500**2) / 8)
    assert strip(np.array([300.0, 800]), (0, 800), (0, 300)).moments.min() == pytest.approx(-(300**2) / 2)
