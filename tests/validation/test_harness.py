"""The harness runs what it should, and fails when it should."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest
from validation import harness

BORE = {
    "id": "bore",
    "method": "cylinder_bore",
    "inputs": {"force_N": 10000, "pressure_bar": 100},
    "expected": {"min_bore_mm": 35.682, "bore_mm": 40},
    "rel_tol": 0.001,
}
CASE = harness.Case("lift-table", **BORE)


def run_cases(path):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", f"--cases={path}"]
    return subprocess.run(command, cwd=harness.FOLDER.parents[1], capture_output=True, encoding="utf-8", timeout=300)


def test_every_adapter_has_a_case():
    assert set(harness.adapters()) <= {(case.file, case.method) for case in harness.shipped_cases()}


def test_manual_counts_only_the_cases_that_the_product_answers():
    manual = " ".join((harness.FOLDER.parents[1] / "docs" / "validation.md").read_text("utf-8").split())
    counted = [case for case in harness.shipped_cases() if (case.file, case.method) not in harness.uncounted()]
    differing = sum(any(mark.applies_to(case) for mark in harness.differences()) for case in counted)
    assert f"{len(counted) - differing} agree with the source, and {differing} differ" in manual
    for method in (*(method for _, method in harness.uncounted()), *(mark.method for mark in harness.differences())):
        assert f"`{method}`" in manual


def test_every_expected_difference_is_needed():
    for mark in harness.differences():
        assert any(harness.mismatches(case, []) for case in harness.shipped_cases() if mark.applies_to(case)), mark


@pytest.mark.parametrize(
    "expected", [{"min_bore_mm": 35.75}, {"min_bore_mm": 0}, {"bore_mm": True}, {"bore_mm": None}, {"other": 1}, {}]
)
def test_wrong_or_missing_result_is_a_mismatch(expected):
    assert harness.mismatches(replace(CASE, expected=expected))


def test_expected_difference_is_held_to_its_own_calculation():
    def mark(value, case_id=None):
        return [harness.Difference("lift-table", "cylinder_bore", "misprint", lambda _: {"bore_mm": value}, case_id)]

    misprinted = replace(CASE, expected={"bore_mm": 32})
    assert not harness.mismatches(misprinted, mark(40))
    assert harness.mismatches(misprinted, mark(50))
    assert harness.mismatches(misprinted, mark(40, "another case"))


@pytest.mark.slow
def test_cases_option_runs_only_that_file_and_fails_an_unknown_method(tmp_path):
    path = tmp_path / "lift-table.json"
    path.write_text(json.dumps([BORE, BORE | {"id": "odd", "method": "levitation"}]))
    finished = run_cases(path)
    assert finished.returncode == 1
    assert "1 failed, 1 passed in" in finished.stdout
    assert "No adapter serves the method 'levitation' of lift-table.json" in finished.stdout


@pytest.mark.slow
def test_cases_option_refuses_a_file_without_cases(tmp_path):
    path = tmp_path / "boom.json"
    path.write_text("[]")
    finished = run_cases(path)
    assert finished.returncode == pytest.ExitCode.USAGE_ERROR
    assert "holds no cases" in finished.stderr
