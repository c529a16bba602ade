"""The entries of every table of the real machines, as people type them, and what is said of a wrong one."""

from functools import cache

import pytest
from real_freecad import liftbench

from liftbench.design.cost_settings import cost_settings
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.loads.combinations import rule_combinations
from liftbench.loads.rules import rule_set
from liftbench.machines import DESIGN_TYPES, MACHINES, OUR_MACHINES, PRESETS, describe
from liftbench.storage.sources import read_source
from liftbench.systems.functions import read_flows

SCISSOR = PRESETS.of_format_1("scissor-lift")
TYPED = """machine: scissor-lift
outriggers: Jacks
rules:
  wind_speed: 54 km/h
  person_mass: 200 lb
  person_area: 0,8 m²
  manual_force: 0,4 kN
  least_rail_height: 42 in
  assembly_error: 0,5°
  cycles: 2e5
  level_ratio: 5.671
extra_positions:
  Tür: 4,2 m
  beam: 20'6"
flow_settings:
  Lift: 10 gpm
costs:
  VAT: 21,5 %
combinations:
  gust: class b, payload 1, wind 1,25
load_spectrum:
  50 %: 0,7
"""
# For each table: an entry that exists, and a value that is of the wrong dimension or no choice
ENTRIES = {
    "rules": ("fatigue_factor", "2 kg"),
    "load_spectrum": ("50%", "2 kg"),
    "flow_settings": ("lift", "70 bar"),
    "costs": ("units_per_year", "2 t"),
    "development": ("tooling", "2 m"),
    "extra_positions": ("door", "2 t"),
    "combinations": ("A1", "wind 2 kg"),
    "timers": ("seat", "2 m"),
    "port_reliefs": ("lift", "2 m"),
    "duty_cycle": ("busy", "2 kg"),
    "interlocks": ("tilt cut-out", "maybe"),
    "overrides": ("platform/sheet/thickness", "2 kg"),
    "features": ("vent", "hole; body chassis; diameter 2 kg"),
    "transitions": ("LIFT + DOWN", "NOWHERE"),
}
FREELY_NAMED = {"development", "duty_cycle", "extra_positions", "features"}


def test_every_table_of_every_machine_is_tried_here():
    assert {p.key for each in DESIGN_TYPES.values() for p in each.parameters() if p.kind is Kind.TABLE} == set(ENTRIES)


def test_entries_read_as_typed(tmp_path):
    (tmp_path / "lift.yaml").write_bytes(TYPED.replace("\n", "\r\n").encode("cp1252"))
    design = read_source(tmp_path / "lift.yaml", ["rules.rail_load=100 lbf"]).design
    machine, loading, _ = describe(design)
    expected = {"wind_speed": 15, "person_mass": 90.71847, "person_area": 0.8, "manual_force": 400}
    expected |= {"least_rail_height": 1066.8, "assembly_error": 0.5, "cycles": 200_000, "level_ratio": 5.671}
    expected |= {"rail_load": 444.8222}
    assert {key: loading.rules.number(key) for key in expected} == pytest.approx(expected)
    heights = {each.name: next(iter(each.values.values())) for each in machine.positions}
    assert heights["beam on wheels"] == pytest.approx(6248.4) and heights["Tür on wheels"] == pytest.approx(4200)
    assert read_flows(design, machine).settings == {"lift": pytest.approx(37.85412)}
    assert cost_settings(design).vat == 0.215 and loading.duty.spectrum[0] == (0.5, 0.7)
    assert rule_combinations(loading.rules, design.combinations)[-1].factors == {
        "weight": 1,
        "payload": 1,
        "wind": 1.25,
    }


@pytest.mark.parametrize("key", ["cycles", "restraint_load", "rail_load"])
def test_rule_whose_point_may_separate_thousands_is_refused(key):
    with pytest.raises(DesignError, match="ambiguous"):
        rule_set("EN 280", [(key, "1.500")])


@cache
def jacked():
    return MACHINES["scissor-lift"].build(with_values(SCISSOR, {"outriggers": "jacks"}))


@pytest.mark.parametrize("table", ENTRIES)
@pytest.mark.slow
def test_wrong_entry_is_named_with_file_line_and_key(table, tmp_path, monkeypatch):
    if table != "extra_positions":
        # No other table changes the steel, and building it again and again would be all the cost
        entry = MACHINES["scissor-lift"]
        built = jacked()
        monkeypatch.setitem(OUR_MACHINES, "scissor-lift", type(entry)(**{**vars(entry), "build": lambda _: built}))
    name, misfit = ENTRIES[table]
    term = "wind " if table == "combinations" else ""
    lines = [(name, misfit), *((name, term + text) for text in ("1,500", "nan", "-3"))]
    lines += [] if table in FREELY_NAMED else [("wings", term + "1")]
    path = tmp_path / "lift.yaml"
    for name, text in lines:
        path.write_text(f"machine: scissor-lift\noutriggers: jacks\n{table}:\n  {name}: {text}\n")
        with pytest.raises(DesignError) as refusal:
            read_source(path).buildable()
        assert str(refusal.value).startswith(f"{path}:4: {table}.{name}") and refusal.value.key == f"{table}.{name}"


def test_too_many_cases_are_refused():
    values = {"positions": 200, "rules.placings": "all", "outriggers": "jacks"}
    with pytest.raises(DesignError, match=r"400 positions and \d+ combinations .* 100000 is the limit") as refusal:
        describe(with_values(SCISSOR, values))
    assert refusal.value.key == "positions"


@pytest.mark.parametrize(
    ("machine", "line", "words"),
    [
        ("lift-table", "pin_diameter: 8 in", "lift.yaml:2: pin_diameter: 203.2 mm is too large"),
        ("scissor-lift", "stages: 2", "lift.yaml:2: platform_height 10 m is out of reach"),
        ("boom-lift", "rules: {wind_sped: 16}", "lift.yaml:2: rules.wind_sped is not a value of EN 280. Did you mean"),
    ],
)
@pytest.mark.slow
def test_command_line_refuses_on_standard_error(machine, line, words, tmp_path):
    (tmp_path / "lift.yaml").write_text(f"machine: {machine}\n{line}\n", encoding="utf-16")
    ran = liftbench(tmp_path, "check", "lift.yaml")
    first, *rest = ran.stderr.splitlines()
    assert (ran.returncode, ran.stdout) == (2, "") and first.startswith(f"liftbench: {words}")
    assert all(each.startswith(("After that: ", "It can be built with --set ")) for each in rest)
