"""Sweeps on local processes: their rows, their files, and how they resume."""

import csv
import json
import os
import re
import signal
import subprocess
import threading
from xml.etree import ElementTree

import pytest
from real_freecad import LIFTBENCH, environment, liftbench, processes_of, wait_until
from tables import loaded_table, table

import liftbench as api
from liftbench.cli import main
from liftbench.design.files import write_design
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.runtime.programs import ProgramStopped, allow_programs, stop_programs
from liftbench.study.pipeline import frame_study
from liftbench.sweeps import sweep as sweeping
from liftbench.sweeps import variant as sweep_variant
from liftbench.sweeps.sweep_plot import sweep_figure
from liftbench.sweeps.sweep_tables import sweep_listing, sweep_table
from liftbench.sweeps.values import read_varied
from liftbench.sweeps.variant import Job, VariantOutcome, evaluate

ONE_JOB = Settings(jobs=1)


def sweep(vary, design=None, settings=ONE_JOB, prices=None, full=False, **options):
    design = design or table()
    return sweeping.run_sweep(design, read_varied(design, vary), load_prices(prices), settings, full=full, **options)


@pytest.fixture
def asked(monkeypatch):
    """Counts the variants that a sweep does not find among its kept ones, and spares their studies."""
    jobs, outcomes = [], []

    def record(left, most, done):
        for index in left:
            jobs.append(index)
            done(index, (outcomes.pop() if outcomes else VariantOutcome("pass", 1.0, 2.0, 0.5)).to_text())

    def count(*given, **options):
        jobs.clear()
        outcomes[:] = given
        sweep({"rated_load": [500]}, **options)
        return len(jobs)

    monkeypatch.setattr(sweeping, "run_locally", record)
    return count


@pytest.mark.slow
def test_killed_sweep_resumes_and_its_rows_are_those_of_single_studies(tmp_path):
    (tmp_path / "my table.yaml").write_text(write_design(table()))
    arguments = ("sweep", "my table.yaml", "--no-full", "--jobs", "1", "--set", "weld_throat=6")
    arguments += ("--vary", "rated_load=1 t,9 t", "--vary", "platform_height=1.9 m, 9 m")
    out = tmp_path / "my table-sweep"
    with subprocess.Popen([*LIFTBENCH, *arguments], cwd=tmp_path, env=environment(tmp_path)) as first:
        wait_until(lambda: list(out.glob(".variants/*.npz")), 120)
        first.kill()
    wait_until(lambda: not processes_of(tmp_path), 30)
    assert not (out / "sweep.csv").exists()

    ran = liftbench(tmp_path, *arguments)
    assert ran.returncode == 1 and "Traceback" not in ran.stderr
    assert "reused from an earlier sweep" in " ".join(ran.stdout.split()) and "The FE checks were not run" in ran.stdout
    stored = json.loads((out / "sweep.json").read_text())
    assert (stored["format"], stored["fe_checks"], stored["scope"]) == (1, False, "frame")
    for text in (ran.stdout, (out / "sweep.csv").read_text("utf-8"), (out / "sweep.svg").read_text("utf-8")):
        assert len(re.findall(r"\bpass\b", text)) == text.count("frame checks pass") > 0
    assert [row["verdict"] for row in stored["rows"]] == ["pass", "refused", "fail", "refused"]
    assert "platform_height" in stored["rows"][1]["note"] and stored["rows"][1]["mass_kg"] is None

    design, row = table(weld_throat=6, rated_load=9000), stored["rows"][2]
    alone = frame_study(describe(design))
    assert (row["mass_kg"], row["check"]) == (pytest.approx(alone.mass_kg), alone.ranked()[0].id)
    assert row["utilisation"] == pytest.approx(alone.ranked()[0].utilisation)
    assert row["cost"] == pytest.approx(Dossier(design, load_prices()).costing.unit.cost)
    line = list(csv.DictReader((out / "sweep.csv").open(encoding="utf-8-sig")))[2]
    assert (line["rated_load_kg"], line["platform_height_mm"], line["fe_checks"]) == ("9000", "1900", "not run")
    assert float(line["utilisation"]) == pytest.approx(row["utilisation"], abs=1e-4)
    assert (out / "sweep.png").read_bytes().startswith(b"\x89PNG") and ElementTree.parse(out / "sweep.svg")


@pytest.mark.slow
def test_killed_process_spoils_only_its_own_variant(tmp_path, monkeypatch):
    monkeypatch.setenv("LIFTBENCH_TEST_FOLDER", str(tmp_path))

    def kill_the_first():
        wait_until(lambda: processes_of(tmp_path), 60)
        for number in processes_of(tmp_path):
            os.kill(number, signal.SIGKILL)

    killer = threading.Thread(target=kill_the_first)
    killer.start()
    swept = api.sweep(
        "lift-table", {"rated_load": "1 t, 2 t, 500 t"}, {"positions": 3}, out=tmp_path, full=False, jobs=1
    )
    killer.join()
    assert [row.verdict for row in swept.rows] == ["error", "pass", "refused"]
    assert "killed" in swept.rows[0].note and swept.rows[0].utilisation is None and "too large" in swept.rows[2].note


@pytest.mark.parametrize("name", ["materials.yml", "MATERIALS.YAML"])
@pytest.mark.slow
def test_sweep_reads_the_catalogue_that_check_reads(name, tmp_path, monkeypatch):
    usual = frame_study(describe(table(rated_load=1000))).verdict
    (tmp_path / name).write_text("S355:\n  strengths: [[200, 100, 200]]\n  weld_correlation: 0.8\n")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    (row,), alone = sweep({"rated_load": [1000]}).rows, frame_study(describe(table(rated_load=1000)))
    assert (usual, alone.verdict, row.verdict) == ("pass", "fail", "fail")
    assert row.utilisation == pytest.approx(alone.ranked()[0].utilisation)


@pytest.mark.parametrize("command", ["sweep", "chart"])
def test_fe_checks_are_made_unless_they_are_left_out(command, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setenv("LIFTBENCH_GMSH", str(tmp_path / "absent"))
    vary = command == "sweep"
    for options in ([], ["--full"]):
        assert main([command, "lift-table", *["--vary", "stages=1"] * vary, "--out", str(tmp_path), *options]) == 3
        assert "LIFTBENCH_GMSH" in capsys.readouterr().err
    with pytest.raises(api.ToolError, match="LIFTBENCH_GMSH"):
        getattr(api, command)("lift-table", *[{"stages": [1]}] * vary, out=tmp_path)


def test_changed_rules_are_named_for_each_variant_even_when_it_is_reused(asked, tmp_path):
    design, vary = loaded_table(rules={"side_force": "0"}, rated_load=500), {"rules.dynamic_factor": "1, 1.4"}
    for reused in (False, True):
        swept = sweep(vary, design, kept=tmp_path)
        assert [(row.reused, len(row.to_json()["rules"]["changes"])) for row in swept.rows] == [
            (reused, 2),
            (reused, 1),
        ]
    changes = "EN 1570-1 (modified): dynamic_factor = as varied (was 1.4); side_force = 0 (was 0.1)"
    listing = sweep_listing(swept)
    assert f"Checked to {changes}." in listing.notes and listing.rows[1][1] == "frame checks pass (modified rules)"
    assert changes in sweep_figure(swept).axes[0].get_title().replace("\n", " ")
    assert sweep_table(swept).rows[0][-1] == changes.replace("as varied", "1")


def test_crash_is_an_error_with_its_cause(monkeypatch):
    monkeypatch.setattr(sweep_variant, "frame_stage", lambda design: 1 / 0)
    outcome = evaluate(Job(table(), load_prices(), {}, None))
    assert outcome.verdict == "error" and "ZeroDivisionError" in outcome.note


@pytest.mark.slow
def test_lacking_price_gives_no_cost_and_a_part_left_out_no_pass(tmp_path):
    (tmp_path / "prices.csv").write_text("item,price,unit,currency\nS355,1,kg,USD\n")
    one_part = Settings("builtin", "coarse", 1, parts=("outer arm",))
    swept = sweep({"rated_load": [1000]}, settings=one_part, prices=tmp_path / "prices.csv", full=True)
    (row,) = swept.rows
    assert (row.verdict, row.cost, swept.currency, swept.settings["mesh"]) == ("incomplete", None, "USD", "coarse")
    assert "was not run" in row.note and "no price for" in row.note and "outer arm" not in row.note


def test_kept_row_serves_only_while_nothing_that_it_depends_on_changes(asked, tmp_path, monkeypatch):
    kept, prices = {"kept": tmp_path / "kept"}, tmp_path / "mine.csv"
    assert (asked(**kept), asked(**kept), asked(settings=Settings(jobs=2), **kept)) == (1, 0, 0)
    assert asked(settings=Settings(cache=False), **kept) == 1
    assert asked(design=table(weld_throat=6), **kept) == 1
    for price in (1, 2):
        prices.write_text(f"item,price,unit\nS355,{price},kg\n")
        assert (asked(prices=prices, **kept), asked(prices=prices, **kept)) == (1, 0)
    for settings in (Settings("builtin", "coarse"), Settings("builtin", "fine"), Settings("fast", "fine")):
        assert [asked(settings=settings, full=True, **kept) for _ in range(2)] == [1, 0]
    with monkeypatch.context() as patch:
        patch.setattr(sweeping, "code_version", lambda: "another LiftBench")
        assert asked(**kept) == 1
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    for size in (7, 9):
        (tmp_path / "Stock.yml").write_text(f"plate: [{size}]\n")
        assert (asked(**kept), asked(**kept)) == (1, 0)


def test_damaged_row_crash_and_failed_solve_are_worked_out_again(asked, tmp_path):
    assert [asked(VariantOutcome("error"), kept=tmp_path), asked(kept=tmp_path), asked(kept=tmp_path)] == [1, 1, 0]
    (file,) = tmp_path.iterdir()
    whole = file.read_bytes()
    for damaged in (b"", whole[: len(whole) // 2], whole.replace(b"0.5", b"0.1")):
        file.write_bytes(damaged)
        assert asked(kept=tmp_path) == 1
    assert [asked(VariantOutcome("fail", unchecked=1), kept=tmp_path, full=True), asked(kept=tmp_path, full=True)] == [
        1,
        1,
    ]


def test_sweep_can_be_cancelled():
    try:
        with pytest.raises(ProgramStopped):
            sweep({"rated_load": [500, 600]}, progress=lambda *_: stop_programs())
    finally:
        allow_programs()


def test_plot_draws_each_row_with_its_verdict_and_says_what_it_leaves_out():
    design = table()
    varied = read_varied(design, {"supports": "feet, wheels", "rated_load": "1 t, 2 t, 3 t"})
    found = [("pass", 0.5), ("fail", 1.5), ("fail", 50.0), ("pass", 0.6), ("error", None), ("pass", 0.8)]
    places = [{"supports": each, "rated_load": load} for each in varied[0].values for load in varied[1].values]
    rows = [
        sweeping.SweepRow(verdict, use and 900, None, use, values=at)
        for (verdict, use), at in zip(found, places, strict=True)
    ]
    mass, _, use = sweep_figure(sweeping.Sweep(design, varied, tuple(rows), {}, "EUR", "")).axes
    drawn = {(line.get_marker(), *point) for line in use.lines for point in line.get_xydata().tolist()}
    assert {point for point in drawn if point[0] == "X"} == {("X", 2000, 1.5), ("X", 3000, 3.0)}
    assert {point for point in drawn if point[0] == "o"} == {("o", 1000, 0.5), ("o", 1000, 0.6), ("o", 3000, 0.8)}
    assert all(words in mass.get_title() for words in ("FE checks were not run", "Not drawn: 1", "above 3"))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--set", "stages=2"), "both --set and --vary"),
        (("--no-full", "--mesh", "coarse"), "--no-full leaves out"),
        (("--jobs", "0"), "jobs 0"),
        (("--out", "file"), "cannot hold the sweep"),
        (("--out", ".", "--prices", "sweep.csv"), "would write over"),
    ],
)
def test_bad_options_are_refused_before_any_study(arguments, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    (tmp_path / "file").touch()
    (tmp_path / "sweep.csv").write_text("item,price,unit\nS355,1,kg\n")
    assert main(["sweep", "lift-table", "--vary", "stages=1,2", *arguments]) == 2
    assert words in capsys.readouterr().err
