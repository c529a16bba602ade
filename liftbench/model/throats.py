"""The stresses on the throat of a fillet weld."""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.units import Values


@dataclass(frozen=True)
class ThroatStresses:
    """σ⊥, τ⊥ and τ∥, with the throat they act on."""

    normal: Values
    across: Values
    along: Values
    throat: Values


def throat_stresses(along: Values, leg_a: Values, leg_b: Values, throat: Values) -> ThroatStresses:
    """From the force per unit length that one part puts on the weld, in N/mm.

    `leg_a` and `leg_b` are its components along two legs at right angles, each positive from the root to its toe. The
    throat halves that angle. With one sign wrong, σ⊥ and τ⊥ change places.
    """
    slant = math.sqrt(2) * throat
    return ThroatStresses((leg_b - leg_a) / slant, (leg_a + leg_b) / slant, along / throat, throat)
