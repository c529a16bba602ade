"""Feeds the worked cases to the product through the adapters in `adapters_*.py`, and compares the answers."""

import importlib
import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Case:
    file: str
    id: str
    method: str
    inputs: dict
    expected: dict
    rel_tol: float


@dataclass(frozen=True)
class Difference:
    """Where the product rightly departs from a case. `calculate` gives the right values without using the product."""

    file: str
    method: str
    reason: str
    calculate: Callable[[dict], dict]
    case_id: str | None = None

    def applies_to(self, case):
        return (self.file, self.method) == (case.file, case.method) and self.case_id in (None, case.id)


_adapters = {}
_uncounted = {}
_differences = []


def adapter(file, method, works_out=""):
    """Registers a function from a case's inputs to its results. `file` is the case file's name without `.json`.

    An adapter that `works_out` some of the answer itself still runs, but its cases do not count as validation.
    """
    if works_out:
        _uncounted[file, method] = works_out

    def register(function):
        if _adapters.setdefault((file, method), function) is not function:
            raise ValueError(f"{file}.json has two adapters for '{method}'.")
        return function

    return register


def expected_difference(file, method, reason, case_id=None):
    """Registers an independent calculation, whose results replace those expected values at the same tolerance.

    It holds for every case of the method, or only for `case_id` where that one case is wrong.
    """

    def register(function):
        _differences.append(Difference(file, method, reason, function, case_id))
        return function

    return register


@cache
def _discover():
    for path in sorted(FOLDER.glob("adapters_*.py")):
        importlib.import_module(f"validation.{path.stem}")


def adapters():
    _discover()
    return _adapters


def uncounted():
    _discover()
    return _uncounted


def differences():
    _discover()
    return _differences


def read_cases(path):
    try:
        cases = [
            Case(path.stem, str(c["id"]), c["method"], dict(c["inputs"]), dict(c["expected"]), float(c["rel_tol"]))
            for c in json.loads(path.read_text(encoding="utf-8"))
        ]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{path} is not a list of {{id, method, inputs, expected, rel_tol}}: {error!r}") from error
    if not cases:
        raise ValueError(f"{path} holds no cases.")
    return cases


def shipped_cases():
    return [case for path in sorted((FOLDER / "cases").glob("*.json")) for case in read_cases(path)]


def mismatches(case, marks=None):
    """One line for each way the product's answer departs from the case; none on a pass."""
    if (case.file, case.method) not in adapters():
        return [f"No adapter serves the method '{case.method}' of {case.file}.json."]
    if not case.expected:
        return ["The case expects nothing."]
    results = adapters()[case.file, case.method](case.inputs)
    expected = dict(case.expected)
    for mark in differences() if marks is None else marks:
        if mark.applies_to(case):
            expected |= {key: value for key, value in mark.calculate(case.inputs).items() if key in expected}
    return [
        f"{key}: got {results.get(key, 'nothing')}, expected {wanted} within {case.rel_tol:g}"
        for key, wanted in expected.items()
        if key not in results or not _agrees(results[key], wanted, case.rel_tol)
    ]


def _agrees(got, wanted, rel_tol):
    if isinstance(wanted, list):
        return len(got) == len(wanted) and all(_agrees(g, w, rel_tol) for g, w in zip(got, wanted, strict=True))
    got = np.asarray(got).item()
    if wanted is None or got is None or isinstance(wanted, bool | str):
        return type(got) is type(wanted) and got == wanted
    # A zero has no scale for a relative tolerance; only round-off is forgiven.
    return math.isfinite(got) and abs(got - wanted) <= (rel_tol * abs(wanted) if wanted else 1e-6)
