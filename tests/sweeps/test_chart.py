"""Load charts: no point promises more than the checks allow, or much less."""

import csv
import json
import math
import re
import signal
from dataclasses import replace

import numpy as np
import pytest
from booms import boom
from hypothesis import given
from hypothesis import strategies as st
from lifts import lift
from tables import table

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.checks.frame import frame_checks
from liftbench.cli import main
from liftbench.design.files import write_design
from liftbench.design.values import with_values
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import analyse
from liftbench.machines import MACHINES, describe
from liftbench.machines.lift_table import loading
from liftbench.model.hardware import all_placements, hardware, total_mass
from liftbench.study.pipeline import fe_checks, frame_study
from liftbench.sweeps import chart as charting
from liftbench.sweeps.chart import load_chart
from liftbench.sweeps.chart_plot import chart_figure
from liftbench.sweeps.chart_search import LoadSearch, LoadTrial
from liftbench.sweeps.chart_tables import chart_listing, chart_table

SUBJECT = Subject("stress", "frame", "arm", "tube", "bending")
POWERFUL = {"relief_pressure": 20, "motor_power": 20_000, "port_reliefs": {}, "cylinder_rod": 63}
HARD_TRACKS = {f"{part}/{side} track/material": "S690Q" for part in ("base", "deck") for side in ("left", "right")}
ARM_ALONE = Settings("builtin", "coarse", 1, parts=("outer arm",))


def searched(utilisations, lowest, rated):
    tried = []

    def attempt(load):
        tried.append(load)
        checks = (
            not_checked(SUBJECT, "no number")
            if value is None
            else Check(replace(SUBJECT, item=str(index)), Place(), "", value, 1.0, "", ())
            for index, value in enumerate(utilisations(load))
        )
        return LoadTrial(load, tuple(checks), {})

    return (*LoadSearch(lowest, rated)(attempt, rated, 100_000.0), tried)


@given(
    st.floats(2, 50_000), st.floats(50, 20_000), st.floats(0, 0.95), st.sampled_from([0.5, 1, 3, "jump", "no number"])
)
def test_search_ends_within_two_per_cent_below_the_true_limit(limit, rated, dead, shape):
    def utilisations(load):
        if isinstance(shape, str):
            return [0.93, dead if load <= limit else 5.0 if shape == "jump" else None]
        return [0.93, dead + (1 - dead) * (load / limit) ** shape]

    passed, failed, tried = searched(utilisations, 1.0, rated)
    assert passed.load <= limit * (1 + 1e-9) and limit <= failed.load <= max(1.02 * passed.load, passed.load + 1)
    assert (passed.load >= rated) == all(value is not None and value <= 1 for value in utilisations(rated))
    assert len(tried) <= (8 if shape == 1 else 30)


def test_search_finds_no_load_where_a_check_fails_whatever_the_load():
    passed, failed, tried = searched(lambda load: [1.9, load / 5000], 160.0, 1000.0)
    assert passed is None and failed.load == 160 and len(tried) == 3


@pytest.fixture(scope="module")
def tall():
    """A table that is pushed hard from the side, which tells the more the higher it goes."""
    design = table(rules={"side_force": "0.35"}, **POWERFUL)
    return design, load_chart(design, points=3)


@pytest.mark.slow
def test_study_passes_at_each_points_limit_and_fails_just_above(tall):
    design, chart = tall
    limits = [point.limit.load_kg for point in chart.points]
    assert limits == sorted(limits, reverse=True) and limits[0] > design.rated_load > limits[-1]
    held = with_values(design, chart.held)

    def failures(height, load):
        loaded = replace(held, rated_load=load)
        if height == design.platform_height:
            return {check.id for check in frame_study(describe(loaded)).checks if check.status != "pass"}
        machine = describe(loaded).machine
        heights = np.linspace(machine.movements[0].low, height, 4)
        posed = replace(machine, positions=tuple(replace(machine.pose({"height": h}), name=str(h)) for h in heights))
        checks = frame_checks(analyse(posed, loading(loaded, posed)), clearance=False)
        return {check.id for check in checks if check.status != "pass"}

    for point in chart.points:
        assert not failures(point.up_to_mm, point.limit.load_kg)
        assert point.limit.check.id in failures(point.up_to_mm, 1.03 * point.limit.load_kg)


def test_frame_checks_alone_permit_no_more_than_the_rated_load_and_say_so(tall):
    design, chart = tall
    assert [point.load_kg for point in chart.points] == [min(p.limit.load_kg, design.rated_load) for p in chart.points]
    assert chart.verdict == "fail" and "The FE checks were not run" in str(chart_listing(chart))
    plot = chart_figure(chart).axes[0]
    assert "FE checks were not run" in plot.get_title()
    listing, stored = chart_listing(chart), chart.to_json()
    assert "with modified rules" in listing.title and "side_force = 0.35 (was 0.1)" in " ".join(listing.notes)
    assert (stored["scope"], stored["rules"]["modified"]) == ("frame", True)
    assert list(plot.patches[0].get_data().values) == [point.load_kg for point in chart.points]


@pytest.mark.slow
def test_weak_cylinders_limit_every_height_to_what_they_lift_when_closed(tmp_path, monkeypatch, capsys):
    design = table(supply_pressure=7, arm_length=2300, **POWERFUL)
    (tmp_path / "weak.yaml").write_text(write_design(design))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    assert main(["chart", "weak.yaml", "--points", "2", "--no-full"]) == 1
    shown = capsys.readouterr().out
    assert "does NOT meet the frame checks" in shown
    for text in (
        shown,
        *((tmp_path / f"weak-chart/chart.{kind}").read_text("utf-8") for kind in ("csv", "json", "svg")),
    ):
        assert not re.search(r"(?i)permissible|\bpass", text)

    # Virtual work: two cylinders from (0.6 L, -60) on the base to (0.28 L, 150) on the arm, against h = L sin θ
    arm, closed = 2300, math.asin(360 / 2300)

    def length(angle):
        return abs(complex(0.28 * arm, 150) * np.exp(1j * angle) - complex(0.6 * arm, -60))

    leverage = (length(closed + 1e-6) - length(closed)) / 1e-6 / (arm * math.cos(closed))
    lifted = 2 * 0.9 * 7 * math.pi * 40**2 * leverage / (1.4 * 9.81)
    machine = describe(design).machine
    items, low = hardware(machine), machine.movements[0].low
    start, risen = (all_placements(machine, items, machine.pose({"height": low + rise})) for rise in (0, 1))
    by_hand = lifted - sum(
        body.part.mass * (risen[body.name].to_parent(at := body.part.centroid) - start[body.name].to_parent(at))[2]
        for body in (*machine.bodies, *items)
    )
    rows = list(csv.DictReader((tmp_path / "weak-chart" / "chart.csv").open(encoding="utf-8-sig")))
    assert len(rows) == 2 and all(by_hand / 1.02 <= float(row["frame_load_kg"]) <= by_hand for row in rows)
    assert all(row["check"].endswith("/pressure") and row["fe_checks"] == "not run" for row in rows)
    assert json.loads((tmp_path / "weak-chart" / "chart.json").read_text())["verdict"] == "fail"


@pytest.mark.slow
def test_power_unit_stays_the_one_chosen_for_the_rated_load():
    design = table(rated_load=500)
    chart = load_chart(design, points=2)
    limit = chart.points[-1].limit
    assert chart.verdict == "pass" and limit.check.subject.part == "hydraulics" and 500 <= limit.load_kg < 700
    assert frame_study(describe(replace(design, rated_load=1000.0))).verdict == "pass"


@pytest.mark.slow
@pytest.mark.thorough
def test_fe_checks_lower_a_load_that_the_frame_checks_pass(monkeypatch):
    design = table(rules={"cycles": "50000000"}, track_section="U 120x80x8x12", overrides=HARD_TRACKS)
    with pytest.raises(ToolError, match=r"cannot be made.*was not run"):
        load_chart(design, replace(ARM_ALONE, parts=()), points=2)
    # The other parts would take minutes
    monkeypatch.setattr(charting, "all_fe_checks", lambda frame, settings: fe_checks(frame, settings)["outer arm"])
    chart = load_chart(design, ARM_ALONE, points=2)
    top = chart.points[-1]
    assert chart.scope == "full" and chart_table(chart).columns[1].key == "permissible_load_kg"
    assert top.limit.check.subject.source == "fea" and 0 < top.load_kg < design.rated_load
    assert (
        frame_study(describe(design)).verdict == "pass"
        and chart.verdict == "fail"
        and "coarse mesh" in str(chart_listing(chart))
    )


def test_scissor_lift_keeps_below_a_stop_on_its_wheels_and_on_its_outriggers():
    design = lift(outriggers="jacks", travel="raised")
    machine = describe(design).machine
    reach = MACHINES[machine.name].working_range(machine, 4)
    assert {each.name for each in machine.positions} < {each.name for each in reach.within(design, 1e9).positions}
    stop, floor = reach.stops[1], machine.platform
    heights = {}
    for position in reach.within(design, stop).positions:
        heights.setdefault(position.raised, []).append(position.placements[floor.body].to_parent(floor.point)[2])
    assert len(heights) == 2 and all(max(each) == pytest.approx(stop, abs=0.5) for each in heights.values())


def test_boom_keeps_within_an_outreach_and_goes_right_up_to_it():
    design = boom()
    machine = describe(design).machine
    reach, floor = MACHINES[machine.name].working_range(machine, 3), machine.platform
    stop, limited = reach.stops[1], reach.within(design, reach.stops[1])

    def outreach(position):
        square = limited.pose({**position.values, "slew": 0.0, "basket": 0.0})
        assert square.values["telescope"] == pytest.approx(position.values["telescope"])
        return square.placements[floor.body].to_parent(floor.point)[0] + design.platform_width / 2

    random = np.random.default_rng(1)
    posed = [limited.pose({m.name: random.uniform(m.low, m.high) for m in machine.movements}) for _ in range(40)]
    for positions in (limited.positions, posed):
        assert max(map(outreach, positions)) == pytest.approx(stop, abs=1.0)
    assert max(each.values["telescope"] for each in limited.positions) == design.telescope_stroke
    assert total_mass(limited) == pytest.approx(total_mass(machine))
    assert reach.stops[-1] - reach.stops[0] == pytest.approx(design.telescope_stroke, abs=11)


@pytest.mark.parametrize("points", [1, 41, 2.5])
def test_unreasonable_number_of_points_is_refused(points):
    with pytest.raises(DesignError, match="from 2 to 40"):
        load_chart(table(), points=points)
