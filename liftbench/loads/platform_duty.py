"""The parameters of a work platform's duty and of its analysis."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.duty import LifeDesign
from liftbench.loads.rules import rule_set_names


@dataclass(frozen=True)
class PlatformDuty(LifeDesign):
    rated_load: float = parameter(Kind.MASS, "Duty", "The load to be lifted, persons included.", (40, 20_000))
    persons: int = parameter(Kind.COUNT, "Duty", "How many may ride.", (1, 12))

    site: str = parameter(Kind.CHOICE, "Use", "Indoors there is no wind.", choices=("outdoors", "indoors"))
    rated_tilt: float = parameter(Kind.ANGLE, "Use", "The slope on which it may stand on its wheels.", (0, 20))
    outrigger_tilt: float = parameter(Kind.ANGLE, "Use", "The tilt left after levelling on outriggers.", (0, 20))
    travel: str = parameter(
        Kind.CHOICE, "Use", "Whether it may drive raised, or only stowed.", choices=("raised", "stowed")
    )
    raised_speed: float = parameter(Kind.SPEED, "Use", "To which driving is limited while raised.", (10, 10_000))
    anchor_use: str = parameter(
        Kind.CHOICE, "Use", "What the harness anchors are for.", choices=("restraint", "fall arrest")
    )
    ground_pressure_limit: float = parameter(
        Kind.PRESSURE, "Use", "What the ground can bear under an outrigger's pad.", (0.01, 50)
    )

    rule_set: str = parameter(Kind.CHOICE, "Analysis", "Loads and limits.", choices=partial(rule_set_names, "platform"))
    rules: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Changes to the rule set's values, such as wind_speed: 16."
    )
    combinations: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Combinations to add or change, such as gust: class B, weight 1, payload 1, wind 2."
    )

    @property
    def outdoor_rating(self) -> tuple[float, int]:
        """The floor's greatest height in the wind, which is 0 if it may not be in any, and the persons there."""
        return math.inf if self.site == "outdoors" else 0.0, self.persons


@dataclass(frozen=True)
class TwoRatingsDuty(PlatformDuty):
    """A machine for indoors that may also work outdoors, less high or with fewer persons."""

    outdoor_height: float = parameter(
        Kind.LENGTH, "Use", "To which an indoor machine's floor may rise outdoors; 0 for not at all.", (0, 40_000)
    )
    outdoor_persons: int = parameter(Kind.COUNT, "Use", "How many may then ride.", (1, 12))

    @property
    def outdoor_rating(self) -> tuple[float, int]:
        if self.site == "outdoors":
            return math.inf, self.persons
        return self.outdoor_height, min(self.outdoor_persons, self.persons)
