"""Where the pins are in the side view. A point is a complex number, x + iz, from pin A; angles are in degrees."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from liftbench.errors import DesignError
from liftbench.machines.boom_lift.linkage_design import LinkageDesign

Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]

CHASSIS, TURRET, KNEE, HEAD = "chassis", "turret", "knee", "head box"
LOWER_TIE, LOWER_ARM, UPPER_TIE, UPPER_ARM = "lower tie", "lower arm", "upper tie", "upper arm"
TIMING_LINK, OUTER_BOOM, INNER_BOOM = "timing link", "outer boom", "inner boom"
BRACKET, BASKET = "levelling bracket", "basket"

_LOCK_STEP = 0.01


class Frame(NamedTuple):
    """A body's origin, and its x axis as a unit number."""

    origin: Points
    heading: Points

    def at(self, local: complex | Points) -> Points:
        return self.origin + self.heading * local

    def local(self, points: Points) -> Points:
        return (points - self.origin) / self.heading


def turned(degrees: ArrayLike) -> Points:
    return np.asarray(np.exp(1j * np.radians(np.asarray(degrees, dtype=float))))


def cross(first: complex | Points, second: complex | Points) -> NDArray[np.floating[Any]]:
    """Positive when the second lies anticlockwise of the first."""
    return np.asarray((np.conj(first) * second).imag)


@dataclass(frozen=True)
class Linkage:
    design: LinkageDesign

    @cached_property
    def pins(self) -> dict[str, dict[str, complex]]:
        """By body and then by letter, in the body's own axes."""
        design = self.design
        lower, upper = design.lower_link_length, design.upper_link_length
        arm = complex(design.lower_arm_lead, -design.lower_arm_drop)
        tie = complex(design.upper_tie_lead, design.upper_tie_rise)
        pivot = complex(design.upper_arm_lead, design.upper_arm_rise)
        foot = complex(lower - design.timing_foot_inset, design.timing_foot_offset)
        return {
            TURRET: {"A": 0j, "B": arm},
            LOWER_TIE: {"A": 0j, "C": lower},
            LOWER_ARM: {
                "B": 0j,
                "P": complex(lower - design.riser_foot_inset, design.riser_foot_offset),
                "M": foot,
                "D": lower,
            },
            KNEE: {"C": 0j, "D": arm, "E": tie, "F": tie + pivot},
            TIMING_LINK: {"M": 0j, "L": abs(lower + tie + design.timing_tail - arm - foot)},
            UPPER_TIE: {"G": 0j, "E": upper, "L": upper + design.timing_tail},
            UPPER_ARM: {"H": 0j, "Q": complex(upper - design.riser_head_inset, design.riser_head_offset), "F": upper},
            HEAD: {"G": 0j, "H": pivot, "K": pivot + complex(design.boom_foot_lead, -design.boom_foot_drop)},
            OUTER_BOOM: {"H": 0j, "R": complex(design.boom_head_station, -design.boom_head_drop)},
            INNER_BOOM: {"I": 0j},
            BRACKET: {"I": 0j},
        }

    def frames(self, riser: ArrayLike, boom: ArrayLike, extension: ArrayLike) -> dict[str, Frame]:
        """Of every body up to the levelling bracket. The three broadcast, and a riser beyond its lock gives NaN."""
        lower, raised, out = np.broadcast_arrays(turned(riser), turned(boom), np.asarray(extension, dtype=float))
        pins, level = self.pins, np.ones_like(lower)
        arm, knee = Frame(pins[TURRET]["B"] * level, lower), Frame(pins[LOWER_TIE]["C"] * lower, level)
        foot, pivot = arm.at(pins[LOWER_ARM]["M"]), knee.at(pins[KNEE]["E"])
        upper = self._tail_heading(pivot, foot)
        head = Frame(pivot - upper * self.design.upper_link_length, level)
        outer = Frame(head.at(pins[HEAD]["H"]), raised)
        tip = outer.at(self.design.boom_length - self.design.telescope_stroke + out)
        return {
            TURRET: Frame(0 * level, level),
            LOWER_TIE: Frame(0 * level, lower),
            LOWER_ARM: arm,
            KNEE: knee,
            TIMING_LINK: Frame(foot, (pivot + upper * self.design.timing_tail - foot) / pins[TIMING_LINK]["L"]),
            UPPER_TIE: Frame(head.origin, upper),
            UPPER_ARM: Frame(outer.origin, upper),
            HEAD: head,
            OUTER_BOOM: outer,
            INNER_BOOM: Frame(tip, raised),
            BRACKET: Frame(tip, level),
        }

    def places(self, frames: dict[str, Frame]) -> dict[str, Points]:
        """Of every pin, by letter."""
        return {name: frames[body].at(local) for body, pins in self.pins.items() for name, local in pins.items()}

    @cached_property
    def lock(self) -> tuple[float, str] | None:
        """The riser angle beyond which the linkage cannot go, and why; None if it can stand upright."""
        angles = np.arange(0, 90 + _LOCK_STEP / 2, _LOCK_STEP)
        frames = self.frames(angles, 0, 0)
        at = self.places(frames)
        stroke = np.abs(at["Q"] - at["P"])
        ends = {
            "the timing link comes into line with the upper tie's tail": np.isnan(stroke),
            "the upper links come into line": cross(frames[UPPER_TIE].heading, at["F"] - at["E"]) <= 0,
            "the upper links begin to fall": np.append(False, np.diff(np.angle(frames[UPPER_TIE].heading)) > 0),
            "the riser cylinders reach their dead centre": np.append(False, np.diff(stroke) <= 0),
        }
        found = [(max(int(where.argmax()) - 1, 0), why) for why, where in ends.items() if where.any()]
        if not found:
            return None
        step, why = min(found)
        return round(float(angles[step]), 2), why

    def refuse_locks(self) -> None:
        design = self.design
        if self.pins[TIMING_LINK]["L"].real < 1:
            raise DesignError("timing_foot_offset puts pin M on pin L. Move one of them.", "timing_foot_offset")
        if self.lock and design.riser_angle >= self.lock[0]:
            limit, why = self.lock
            raise DesignError(
                f"riser_angle {design.riser_angle:g}° is out of reach: the linkage locks at {limit:g}°, where {why}. "
                "Lower riser_angle, or move the pins: a longer timing_tail lets the upper links rise more slowly.",
                "riser_angle",
            )
        angles = np.linspace(design.lowest_boom_angle, design.highest_boom_angle, 1000)
        at = self.places(self.frames(0, angles, 0))
        stalled = cross(at["R"] - at["H"], at["R"] - at["K"]) <= 0
        if stalled.any():
            key = "highest_boom_angle" if stalled[-1] else "lowest_boom_angle"
            where = angles[~stalled][-1 if stalled[-1] else 0] if not stalled.all() else angles[0]
            raise DesignError(
                f"{key} {getattr(design, key):g}° is out of reach: the boom cylinder comes into line with pin H at "
                f"{where:.1f}°. Change {key}, or move pin K with boom_foot_lead and boom_foot_drop.",
                key,
            )

    def _tail_heading(self, pivot: Points, foot: Points) -> Points:
        """L is where the circles about E and M meet, on the side of EM on which it lies when stowed."""
        tail, link = self.design.timing_tail, self.pins[TIMING_LINK]["L"].real
        stowed = self.pins[TURRET]["B"] + self.pins[LOWER_ARM]["M"] - self.pins[LOWER_TIE]["C"] - self.pins[KNEE]["E"]
        span = np.abs(foot - pivot)
        with np.errstate(invalid="ignore", divide="ignore"):
            opening = np.arccos((tail**2 + span**2 - link**2) / (2 * tail * span))
            return np.asarray((foot - pivot) / span * np.exp(-1j * math.copysign(1, stowed.imag) * opening))
