"""What a solver is given, and what it returns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liftbench.fea.joining import Springs
from liftbench.fea.mesh import Mesh
from liftbench.units import Array


@dataclass(frozen=True)
class Model:
    """A mesh, with the springs that join and hold it."""

    mesh: Mesh
    springs: Springs


@dataclass(frozen=True)
class Solution:
    """The last axis runs over the loads that were solved."""

    movements: Array
    """(freedom)."""
    stresses: Array
    """(point, 6): xx, yy, zz, xy, yz, zx."""
    spring_forces: Array


@dataclass(frozen=True)
class Buckle:
    factor: float
    mode: Array
    """(node, 3), with 1 as its largest movement."""

    @property
    def crest(self) -> int:
        """The node that moves most."""
        return int(np.linalg.norm(self.mode, axis=1).argmax())


def roomy(shape: tuple[int, ...], kind: type) -> Array:
    """Zeros that can be `grown` where they lie. Memory that is never written to costs nothing."""
    return np.zeros((2 * shape[0], *shape[1:]), kind)[: shape[0]]


def grown(values: Array, rows: int) -> Array:
    """With rows of zeros added."""
    if (room := values.base) is not None and room.shape[1:] == values.shape[1:] and len(room) >= rows:
        return room[:rows]
    more = roomy((rows, *values.shape[1:]), values.dtype.type)
    more[: len(values)] = values
    return more
