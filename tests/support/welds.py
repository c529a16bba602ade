"""Welds on the plane z = 0, and their stresses as a study finds them."""

import numpy as np
from frames import member

from liftbench.frame.weld_group import unit_weld_stresses
from liftbench.model.throats import ThroatStresses
from liftbench.model.welds import Weld, around, straight

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def rectangle(size_x, size_y, centre=ORIGIN, axes=(X, Y, Z)):
    """Along the four sides of what stands on the plane: first the two runs along x."""
    (x, y, z), runs = np.array(axes), []
    for along, length, across, gap in ((x, size_x, y, size_y), (y, size_y, x, size_x)):
        for side in (-1, 1):
            middle, half = np.array(centre) + side * across * gap / 2, along * length / 2
            runs.append(straight(middle - half, middle + half, z, side * across))
    return runs


def ring(diameter):
    return [around(member("bar", f"round {diameter:g}", ORIGIN, (0, 0, 100), up=X), 0, 1)]


def stresses(runs, throat, force=ORIGIN, moment=ORIGIN, at=ORIGIN):
    """(chord, corner), after any axes that the loads have."""
    weld = Weld("weld", "branch", "base", throat, tuple(runs))
    unit = unit_weld_stresses(weld)
    wrench = np.concatenate(np.broadcast_arrays(force, moment + np.cross(np.subtract(at, weld.centroid), force)), -1)
    return ThroatStresses(*(np.tensordot(wrench, each, 1) for each in (unit.normal, unit.across, unit.along)), throat)
