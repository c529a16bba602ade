"""What the standards ask of a machine, by topic, and how far a run answers each. The lists are from memory."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import NamedTuple

from liftbench.checks.check import Check, severity
from liftbench.checks.fea import is_unsolved
from liftbench.study.captions import utilisation_text
from liftbench.study.kind_status import FE_KINDS
from liftbench.study.results import Result

_NAMED = re.compile(r"\b(?:EN|ISO|DIN|ASME|UNE|FEM|VDI) [A-Z]?[\d.-]*\d[A-Z]?")
_EDITIONS = {
    "EN 280": "2013",
    "EN 280-1": "2022",
    "EN 1993-1-1": "2005",
    "EN 1993-1-5": "2006",
    "EN 1993-1-8": "2005",
    "EN 1993-1-9": "2005",
    "EN 1999-1-1": "2007",
    "EN 1570-1": "2024 is current. The values are from that of 1998",
    "ASME B106.1M": "1985",
}


class Requirement(NamedTuple):
    topic: str
    checks: tuple[str, ...] = ()
    """Patterns of ids."""
    tested: bool = False


_OF_ALL = (
    Requirement("Static strength", ("stress/*",), tested=True),
    Requirement("Elastic stability", ("*_buckling/*",)),
    Requirement("Strength of welds", ("weld/*",)),
    Requirement("Fatigue", ("fatigue/*", "*/fatigue")),
    Requirement("Pins, bearings and bolts", ("pin/*",)),
    Requirement("Deflection", ("deflection/*",), tested=True),
    Requirement("Overturning, or the pull on anchors", ("stability/*", "system/*/pull")),
    Requirement("Cylinders", ("cylinder/*",)),
    Requirement("Relief valve, pump and hoses", ("system/frame/hydraulics/*",), tested=True),
    Requirement("Speed of the platform", ("*/platform speed",), tested=True),
    Requirement("Logic of the interlocks and the emergency stop", ("system/frame/control/*",), tested=True),
)
_FOR_GOODS = (
    Requirement("Gaps against crushing and shearing", ("*/safety gap",)),
    Requirement("Trip device", ("system/frame/trip frame/*",)),
    Requirement("Descent after a hose has burst", ("*/hose-burst valve/*",), tested=True),
    Requirement("Props for maintenance", ("member_buckling/frame/prop/*",)),
    Requirement("Points for lifting the machine", ("*/lifting eye in *",)),
    Requirement("Guards at landings and round the travel zone"),
)
_FOR_PERSONS = (
    Requirement("Static stability test", tested=True),
    Requirement(
        "Kerb, pothole and braking when raised", ("*/overturning at a kerb", "*/overturning in *"), tested=True
    ),
    Requirement("Guardrail", ("clearance/*/top rail/*", "clearance/*/mid rail/*", "clearance/*/toe board/*")),
    Requirement("Anchors for harnesses", ("*/* under anchor load", "clearance/*/anchors/*")),
    Requirement("Drive, steering and axles", ("system/frame/running gear/*",), tested=True),
    Requirement("Brakes: the stopping distance", tested=True),
    Requirement("Load sensing and tilt cut-out: their settings", tested=True),
    Requirement("Emergency lowering", tested=True),
    Requirement(
        "Entrance to the platform", ("clearance/*/entrance/*", "stress/frame/gate/*", "stress/frame/boarding steps/*")
    ),
    Requirement("Guards round moving arms"),
)
_NEVER = ("Reliability of the safety functions", "Electrical equipment", "Noise", "Marking and instructions")


def requirement_rows(result: Result, *, carries_persons: bool) -> Iterator[tuple[str, str, str]]:
    """Each topic, how it is answered, and what the calculation has found."""
    for each in (*_OF_ALL, *(_FOR_PERSONS if carries_persons else _FOR_GOODS), *map(Requirement, _NEVER)):
        checks = [check for check in result.checks if any(fnmatchcase(check.id, pattern) for pattern in each.checks)]
        if checks:
            yield each.topic, "calculated here" + ", and to be tested" * each.tested, _found(checks, result)
        else:
            # A test cannot stand in for a calculation that is lacking
            yield each.topic, "to be tested" if each.tested and not each.checks else "not covered", ""


def standards_cited(result: Result) -> Iterator[tuple[str, str]]:
    """With the edition whose clause numbers are used."""
    sources = (rule["source"] for rule in result.rules["values"].values())
    texts = (result.applied_rules.name, *(check.clause for check in result.checks), *sources)
    for name in sorted({name for text in texts for name in _NAMED.findall(text)}):
        yield name, _EDITIONS.get(name, "not established")


def _found(checks: list[Check], result: Result) -> str:
    worst = max(checks, key=severity)
    if worst.status == "fail":
        return f"FAIL, at {utilisation_text(worst)}"
    unsolved = result.scope == "frame" or any(map(is_unsolved, result.checks))
    if worst.status != "pass" or (unsolved and any(each.kind in FE_KINDS for each in checks)):
        return "INCOMPLETE"
    return f"pass, at {utilisation_text(worst)}"
