"""The duty cycle: the kinds of lift that a machine makes, and the loads that it carries in them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.loads.rules import Rules, limited_number
from liftbench.units import Array

EMPTY, LOADED = "cycle, empty", "cycle, loaded"
"""The fatigue combinations of a machine that stands still, with its load in the middle."""


@dataclass(frozen=True)
class LifeDesign(Design):
    duty_cycle: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Kinds of lift, in place of the rule set's, such as busy: 60%, off centre."
    )
    load_spectrum: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Part loads and their shares of the cycles, such as 50%: 70%. The rest are full."
    )
    pin_life: str = parameter(
        Kind.CHOICE,
        "Analysis",
        "Whether pins must last for the duty's cycles, or for ever.",
        choices=("duty", "endless"),
    )


class CycleStep(NamedTuple):
    position: int
    empty: str
    loaded: str
    """The combinations without a load and with the rated one. They are the same where the platform is empty."""


class LiftKind(NamedTuple):
    name: str
    share: float
    """Of all the cycles."""
    features: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lifts:
    """A few lifts of one kind, made in turn, again and again. A range from one to the next counts too."""

    kind: LiftKind
    count: int
    steps: tuple[CycleStep, ...]


@dataclass(frozen=True)
class Duty:
    cycles: float
    spectrum: tuple[tuple[float, float], ...]
    """Pairs of (load over the rated load, share of the cycles)."""
    lifts: tuple[Lifts, ...]
    endless_pins: bool = False

    @staticmethod
    def of(design: LifeDesign, rules: Rules, lifts: Iterable[Lifts]) -> Duty:
        spectrum = load_spectrum(design.load_spectrum)
        return Duty(rules.number("cycles"), spectrum, tuple(lifts), design.pin_life == "endless")

    @cached_property
    def states(self) -> tuple[tuple[int, str], ...]:
        """Each position and combination that the machine passes through."""
        steps = (step for lifts in self.lifts for step in lifts.steps)
        return tuple(dict.fromkeys((step.position, name) for step in steps for name in (step.empty, step.loaded)))

    @cached_property
    def histories(self) -> tuple[tuple[Array, float], ...]:
        """Each is a (step, state) matrix, with how often it comes in one lift on average."""
        rows, found = dict(zip(self.states, np.eye(len(self.states)), strict=True)), []
        for lifts in self.lifts:
            empty = np.array([rows[step.position, step.empty] for step in lifts.steps])
            loaded = np.array([rows[step.position, step.loaded] for step in lifts.steps])
            for load, share in self.spectrum:
                if often := share * lifts.kind.share / lifts.count:
                    found.append((empty + load * (loaded - empty), often))
        return tuple(found)


def lift_kinds(rules: Rules, entries: Sequence[tuple[str, str]], possible: Sequence[str]) -> tuple[LiftKind, ...]:
    """The design's own, or else the rule set's with the features that this machine has. Other lifts are plain."""
    kinds = []
    for name, text in entries or rules.tables["duty_cycle"].items():
        # A comma before a digit is a decimal one
        key, (share, *words) = f"duty_cycle.{name}", re.split(r";|,(?!\d)", text)
        features = {word.strip(): same_name(word.strip(), possible) for word in words if word.strip()}
        for word in (word for word, feature in features.items() if entries and not feature):
            way_out = f"{suggestion(word, possible)}After the share, choose from {', '.join(possible)}."
            raise DesignError(f"{key}: {quoted(word)} is nothing that this machine does. {way_out}", key)
        known = tuple(each for each in possible if each in features.values())
        kinds.append(LiftKind(name, limited_number(key, share.strip(), (0, 1)), known))
    if rest := _remainder("duty_cycle", [kind.share for kind in kinds]):
        kinds.append(LiftKind("plain", rest))
    return tuple(kind for kind in kinds if kind.share)


def load_spectrum(entries: Iterable[tuple[str, str]]) -> tuple[tuple[float, float], ...]:
    """Pairs of (load over the rated load, share of the cycles). Cycles not accounted for carry the rated load."""
    spectrum = []
    for load, share in entries:
        key = f"load_spectrum.{load}"
        spectrum.append((limited_number(key, load, (0, 2)), limited_number(key, share, (0, 1))))
    rest = _remainder("load_spectrum", [share for _, share in spectrum])
    return (*spectrum, (1.0, rest)) if rest else tuple(spectrum)


def _remainder(key: str, shares: Iterable[float]) -> float:
    rest = round(1 - sum(shares), 9)
    if rest < 0:
        raise DesignError(f"The shares in {key} add up to {1 - rest:.0%}, over 100%.", key)
    return rest
