"""Limit states, the duty cycle as a design writes it, and a user's own rule set."""

import math
from dataclasses import replace

import numpy as np
import pytest
from lifts import lift
from platform_samples import sample
from tables import loaded_table

from liftbench.checks.formulas.fatigue_en1993 import detail_fatigue
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue
from liftbench.checks.formulas.fillet_weld import fillet_en13001
from liftbench.checks.frame.beams import beam_checks
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.machines import PRESETS, describe
from liftbench.model.throats import ThroatStresses
from liftbench.systems.proof import sequence_checks
from liftbench.systems.sequence_data import build_sequence

OWN = """
Works 280:
  based_on: EN 280-1
  values:
    cycles: 40000
    rail_load: {source: "EN 280-1:2022 4.6.2, in our copy", confirmed: yes}
  combinations:
    gust: class B, payload 1, wind 2
  duty_cycle:
    yard: 100%, slope
"""


def test_limit_state_of_a_mast_is_its_factored_load_over_its_design_resistance():
    machine, loading = sample(rule_set="EN 280-1", combinations={"still": "class A, payload 1"})
    still = loading.combinations[loading.index("still, load at middle")]
    frame = analyse(machine, replace(loading, combinations=(still,), spares=None))
    check = next(each for each in beam_checks(frame) if each.id == "stress/frame/basket/mast/von Mises")
    weight, load = (9.81 * each for each in (machine.part_of("basket").mass + machine.fittings[-1].part.mass, 230))
    carried = frame.section_forces(("basket", "mast"))[1][0, 0, 0, 0]
    assert -carried / check.capacity == pytest.approx((1.22 * weight + 1.34 * load) / (355 / (1.1 * 0.95)), rel=1e-3)


def test_presets_that_carry_persons_are_checked_by_limit_states():
    assert {PRESETS.design(name).rule_set for name in ("scissor-lift", "boom-lift")} == {"EN 280-1"}


@pytest.mark.parametrize(("gamma", "allowed"), [(1.15, 212), (1.25, 195)])
def test_weld_fatigue_of_en_13001_has_the_published_range_and_no_cut_off(gamma, allowed):
    found = detail_fatigue([[allowed], [allowed / 100]], cycles=1e5, category=90, gamma=gamma, straight=True)
    assert found.utilisation == pytest.approx([1, 0.01], rel=0.003)


def test_fillet_of_en_13001_takes_six_tenths_in_shear_and_is_never_the_milder():
    along = ThroatStresses(0.0, 0.0, 0.6 * 355 / 1.1, 5.0)
    assert fillet_en13001(along, yield_strength=355, gamma=1.1, at_least=0.5).utilisation == pytest.approx(1)
    assert fillet_en13001(along, yield_strength=355, gamma=1.1, at_least=1.2).utilisation == pytest.approx(1.2)


@pytest.mark.parametrize("cycles", [1e3, 1e5, 1e6, 1e8])
def test_pin_is_as_strong_as_its_s_n_line_at_its_cycles(cycles):
    steel = {"yield_strength": 650, "ultimate": 900, "surface": 0.8, "reliability": 0.814, "duty": 0.8, "notch": 0.6}
    found = shaft_fatigue(40, moment=1e6, **steel, gamma=1, spectrum=(np.array([1e6]), np.array([cycles])))
    endless = 0.8 * 0.814 * 0.8 * 0.6 * (40 / 7.62) ** -0.068 * 450
    strength = 10 ** np.interp(math.log10(cycles), (3, 6), np.log10([810, endless]))
    assert found.utilisation == pytest.approx(32e6 / (math.pi * 40**3) / strength)


def test_design_gives_its_own_duty_cycle():
    duty = describe(loaded_table(duty_cycle={"busy": "62,5 %, Off Centre"})).loading.duty
    assert [(*each.kind, each.count) for each in duty.lifts] == [
        ("busy", 0.625, ("off centre",), 4),
        ("plain", 0.375, (), 1),
    ]
    assert sum(often * lifts.count for (_, often), lifts in zip(duty.histories, duty.lifts, strict=True)) == 1


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"a": "60%", "b": "50%"}, "add up to 110%"),
        ({"a": "50%, of centre"}, "Did you mean off centre"),
        ({"a": "50%, rolled on"}, "nothing that this machine does"),
        ({"a": "off centre"}, "duty_cycle.a"),
    ],
)
def test_bad_duty_cycle_is_refused(entries, message):
    with pytest.raises(DesignError, match=message):
        describe(loaded_table(duty_cycle=entries))


def test_table_takes_its_own_combinations():
    loading = describe(loaded_table(combinations={"shunted": "class B, payload 1, side_force 3"})).loading
    shunted = loading.combinations[loading.index("shunted, load centred, side force -y")]
    assert (shunted.factors, shunted.yield_safety) == (
        {"self weight": 1, "load centred": 1, "side force y": -3},
        1.5152,
    )


@pytest.mark.parametrize("strokes", [{}, {"seat": 9, "level": 3, "unload": 3, "raise": 9}])
@pytest.mark.parametrize("travel", ["raised", "stowed"])
def test_sequence_drives_raised_just_where_the_loads_allow_for_it(travel, strokes):
    sequence = build_sequence(lift(travel=travel), strokes)
    assert {check.status for check in sequence_checks(sequence)} == {"pass"}
    raised = sequence.moved(sequence.after(sequence.start, "UP"), "platform", 1)
    moving = sequence.after(sequence.after(raised, "STOP"), "FORWARD")
    assert (moving.state == "CREEP FORWARD") == (travel == "raised")


def with_own_rules(tmp_path, monkeypatch, text):
    (tmp_path / "rules.yaml").write_text(text)
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    return describe(lift(rule_set="works 280", positions=3)).loading


def test_own_rule_set_changes_and_confirms_values(tmp_path, monkeypatch):
    loading = with_own_rules(tmp_path, monkeypatch, OWN)
    rail, cycles = (loading.rules.values[key] for key in ("rail_load", "cycles"))
    assert (rail.value, rail.confirmed, rail.source) == (500, True, "EN 280-1:2022 4.6.2, in our copy")
    assert (loading.duty.cycles, cycles.confirmed, loading.rules.name) == (40_000, False, "Works 280")
    assert any(each.name.startswith("gust") for each in loading.combinations)
    assert [each.kind for each in loading.duty.lifts] == [("yard", 1, ("slope",))]
    with pytest.raises(DesignError, match="Choose from EN 1570-1, factor of safety"):
        loaded_table(rule_set="Works 280")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Works 280", "en 280", "rules.yaml:2: .* has taken"),
        ("EN 280-1\n", "EN 281\n", "rules.yaml:3: .*based_on"),
        ("cycles:", "cycle:", "rules.yaml:5: .*Did you mean cycles"),
        ("40000", "0", "rules.yaml:5: .*must be from 1"),
        ('source: "EN 280-1:2022 4.6.2, in our copy", ', "", "rules.yaml:6: .*clause"),
        ("values:", "value:", "rules.yaml:4: .*Did you mean values"),
    ],
)
def test_fault_in_an_own_rule_set_is_named_with_its_line(tmp_path, monkeypatch, old, new, message):
    with pytest.raises(DesignError, match=message):
        with_own_rules(tmp_path, monkeypatch, OWN.replace(old, new, 1))
