"""A design's duty in one line, so that a slip in typing it shows beside the verdict."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from liftbench.design.files import shown_value
from liftbench.inputs.kinds import Kind
from liftbench.machines import DESIGN_TYPES
from liftbench.study.results import Result

_ALSO = (
    "site",
    "outdoor_height",
    "outdoor_persons",
    "rated_tilt",
    "travel",
    "loaded_by",
    "duty_cycle",
    "load_spectrum",
)
"""Beside the group Duty: the conditions of use that take loads away."""


def duty_text(machine: str, values: Mapping[str, Any]) -> str:
    """Of those of a design's values that are given."""
    parameters = {each.key: each for each in DESIGN_TYPES[machine].parameters()}
    keys = ["rated_load", *(key for key, each in parameters.items() if each.group == "Duty"), *_ALSO]
    if values.get("site") == "outdoors":
        keys = [key for key in keys if not key.startswith("outdoor_")]
    terms = []
    for key in dict.fromkeys(key for key in keys if key in parameters and values.get(key, {}) != {}):
        value = values[key].items() if parameters[key].kind is Kind.TABLE else values[key]
        terms.append(f"{key.replace('_', ' ')} {shown_value(parameters[key], value)}")
    return ", ".join(terms)


def duty_of(result: Result) -> str:
    cycles = result.rules.get("values", {}).get("cycles")
    return duty_text(result.machine, result.design) + (f", {cycles['value']:.0f} lift cycles" if cycles else "")
