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
from liftbench.model.loops import Guide, Measure
from liftbench.model.mechanism import Mechanism
from liftbench.model.placement import ORIGIN, X
from liftbench.units import Point

Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]

CHASSIS, TURRET, KNEE, HEAD = "chassis", "turret", "knee", "head box"
LOWER_TIE, LOWER_ARM, UPPER_TIE, UPPER_ARM = "lower tie", "lower arm", "upper tie", "upper arm"
TIMING_LINK, OUTER_BOOM, INNER_BOOM = "timing link", "outer boom", "inner boom"
BRACKET, BASKET = "levelling bracket", "basket"

_UPRIGHT = 90.0
RAISING: Point = (0.0, -1.0, 0.0)
"""The axis about which a link turns as it rises."""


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


DRIVES = (
    Measure("riser", "turn", (LOWER_TIE, TURRET), axis=RAISING),
    Measure("boom", "turn", (OUTER_BOOM, HEAD), axis=RAISING),
    Measure("telescope", "travel", (INNER_BOOM, OUTER_BOOM), axis=X),
)
LEVEL = Measure("levelling", "turn", (BRACKET, HEAD), axis=RAISING)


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

    @cached_property
    def stowed(self) -> dict[str, Frame]:
        """Of every body up to the levelling bracket, with the links and the boom level and the telescope drawn in."""
        pins, design = self.pins, self.design
        knee, foot = pins[LOWER_TIE]["C"], pins[TURRET]["B"] + pins[LOWER_ARM]["M"]
        head = knee + pins[KNEE]["E"] - design.upper_link_length
        pivot = head + pins[HEAD]["H"]
        origins = {TURRET: 0j, LOWER_TIE: 0j, LOWER_ARM: pins[TURRET]["B"], KNEE: knee, TIMING_LINK: foot}
        origins |= {UPPER_TIE: head, UPPER_ARM: pivot, HEAD: head, OUTER_BOOM: pivot}
        origins |= dict.fromkeys((INNER_BOOM, BRACKET), pivot + design.boom_length - design.telescope_stroke)
        headings = {TIMING_LINK: (head + pins[UPPER_TIE]["L"] - foot) / pins[TIMING_LINK]["L"]}
        return {body: Frame(np.array(at), np.array(headings.get(body, 1 + 0j))) for body, at in origins.items()}

    @cached_property
    def mechanism(self) -> Mechanism:
        """Of the pins alone, since the bodies are laid out round where these go."""
        at = {name: (float(each.real), 0.0, float(each.imag)) for name, each in self.places(self.stowed).items()}
        guides = [Guide("pads", "slide", (INNER_BOOM, OUTER_BOOM), ORIGIN, X)]
        for name, place in at.items():
            first, *others = (body for body, pins in self.pins.items() if name in pins)
            guides += [Guide(f"pin {name}", "hinge", (body, first), place, RAISING) for body in others]
        actuators = (
            Measure("riser cylinder", "length", (LOWER_ARM, UPPER_ARM), at["P"], other=at["Q"]),
            Measure("boom cylinder", "length", (HEAD, OUTER_BOOM), at["K"], other=at["R"]),
        )
        ranges = ((0.0, _UPRIGHT), (-_UPRIGHT, _UPRIGHT), (0.0, self.design.telescope_stroke))
        return Mechanism(tuple(self.stowed), tuple(guides), DRIVES, ranges, (LEVEL,), (*actuators, DRIVES[2], LEVEL))

    def frames(self, riser: ArrayLike, boom: ArrayLike, extension: ArrayLike) -> dict[str, Frame]:
        """The three broadcast, and a riser beyond its lock gives NaN."""
        values = np.stack(np.broadcast_arrays(riser, boom, extension), axis=-1)
        moves = self.mechanism.moves(values.reshape(-1, 3)).reshape(*values.shape[:-1], -1, 4, 4)
        turns, shifts = np.moveaxis((moves[..., 0, :] + 1j * moves[..., 2, :])[..., ::3], (-1, -2), (0, 1))
        return {
            body: Frame(turn * drawn.origin + shift, turn * drawn.heading)
            for (body, drawn), turn, shift in zip(self.stowed.items(), turns, shifts, strict=True)
        }

    def places(self, frames: dict[str, Frame]) -> dict[str, Points]:
        """Of every pin, by letter."""
        return {name: frames[body].at(local) for body, pins in self.pins.items() for name, local in pins.items()}

    @cached_property
    def lock(self) -> tuple[float, str] | None:
        """The riser angle beyond which the linkage cannot go, and why; None if it can stand upright."""
        fault = self.mechanism.fault((0, 0, 0), (_UPRIGHT, 0, 0))
        angles = np.linspace(0, fault.values[0] if fault else _UPRIGHT, 91)
        if (falling := np.diff(np.angle(self.frames(angles, 0, 0)[UPPER_TIE].heading)) > 0).any():
            return round(float(angles[falling.argmax()]), 2), "the upper links begin to fall"
        return (math.floor(100 * fault.values[0]) / 100, fault.cause) if fault else None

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
        # The end that is out of reach is the one at which the cylinder would have to pull the boom up
        at = self.places(self.stowed)
        pushes = cross(at["R"] - at["H"], at["R"] - at["K"]) > 0
        for key, other in (("highest_boom_angle", "lowest_boom_angle"), ("lowest_boom_angle", "highest_boom_angle")):
            fault = self.mechanism.fault((0, 0, 0), (0, getattr(design, key if pushes else other), 0))
            if fault or (not pushes and key == "lowest_boom_angle"):
                raise DesignError(
                    f"{key} {getattr(design, key):g}° is out of reach: the boom cylinder comes into line with pin H at "
                    f"{fault.values[1] if fault else 0:.1f}°. Change {key}, or move pin K with boom_foot_lead and "
                    "boom_foot_drop.",
                    key,
                )
