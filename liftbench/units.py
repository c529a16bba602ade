"""Names for plain numbers. Inside LiftBench, units are mm, N, MPa, kg and s."""

from __future__ import annotations

from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Indices: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = "float | Array"
"""One number, or one for each case."""

Point: TypeAlias = tuple[float, float, float]

GRAVITY = 9.81
"""N/kg."""


def listed(array: NDArray[Any]) -> list[Any]:
    """Nested lists of plain numbers. Some releases of numpy type `tolist` as a union that cannot be iterated."""
    return cast("list[Any]", array.tolist())


def frozen(array: Array) -> Array:
    """The same array, locked against writing, for one that is kept and handed to many callers."""
    array.flags.writeable = False
    return array
