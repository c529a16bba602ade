"""Each machine's design space: what sizing may change, and the rules of thumb for it."""

from __future__ import annotations

from typing import Any

from liftbench.sizing.space import DesignSpace
from liftbench.sizing.spaces.boom_lift import BoomSpace
from liftbench.sizing.spaces.lift_table import TableSpace
from liftbench.sizing.spaces.scissor_lift import ScissorSpace

SPACES: dict[str, type[DesignSpace[Any]]] = {
    "lift-table": TableSpace,
    "scissor-lift": ScissorSpace,
    "boom-lift": BoomSpace,
}
