"""How far the loads on a part differ between two designs, which tells whether its FE checks still stand."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from liftbench.fea.forces import joints_of
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.parts import Part
from liftbench.units import Array

_SLIGHT = 0.2
"""Of the part's largest load. A joint that carries less is held against this, since its own may well treble."""


class JointLoads(NamedTuple):
    """Peaks only, since the positions and combinations that give them are chosen anew for each design."""

    peaks: Mapping[tuple[str, str], Mapping[Port, Array]]
    """The forces and the moments, for strength and for fatigue: the highest along each axis."""

    @staticmethod
    def of(frame: FrameResult, part: Part) -> JointLoads:
        ports, peaks = joints_of(frame, part), {}
        forces = {port: frame.force(port) for port in ports}
        moments = {port: frame.moment(port) for port in ports if port.kind == "flange"}
        for purpose in ("strength", "fatigue"):
            cases = frame.loading.indices(purpose)
            for kind, loads in (("forces", forces), ("moments", moments)):
                peaks[purpose, kind] = {
                    port: np.abs(each[:, cases]).max(axis=(0, 1), initial=0.0) for port, each in loads.items()
                }
        return JointLoads(peaks)

    def drift(self, other: JointLoads) -> float:
        """The largest change at a joint, over that joint's highest load."""
        changes = [0.0]
        for name, own in self.peaks.items():
            if own.keys() != other.peaks[name].keys():
                return math.inf
            least = max([1.0, *(_SLIGHT * each.max() for each in own.values())])
            changes += [
                np.abs(each - other.peaks[name][port]).max() / max(each.max(), least) for port, each in own.items()
            ]
        return float(np.nan_to_num(np.max(changes), nan=math.inf))
