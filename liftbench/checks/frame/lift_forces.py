"""A joint's forces through the duty cycle."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Place
from liftbench.frame.analysis import FrameResult
from liftbench.loads.duty import Duty
from liftbench.model.joints import Spot
from liftbench.units import Array

NO_DUTY = "The machine has no duty to take a lift cycle from."


class LiftSteps:
    """The steps of every kind of lift, one after another."""

    def __init__(self, frame: FrameResult, duty: Duty) -> None:
        self.frame, self.duty = frame, duty
        positions, self._names = zip(*duty.states, strict=True)
        self.states = np.array(positions), np.array([frame.loading.index(name) for name in self._names])
        self._mix = np.concatenate([each for each, _ in duty.histories])
        self._nearest = self._mix.argmax(axis=1)
        self.positions = self.states[0][self._nearest]
        self.lifts = np.repeat(range(len(duty.histories)), [len(each) for each, _ in duty.histories])
        """The history that each step is of."""
        self.counts = duty.cycles * np.array([often for _, often in duty.histories])[self.lifts]
        """How often it comes in the machine's life."""

    def pick(self, values: Array) -> Array:
        """From the frame's (position, combination, ...) to (step, ...)."""
        return np.asarray(np.tensordot(self._mix, values[self.states], axes=1))

    def place(self, spot: Spot, step: int) -> Place:
        position = self.frame.machine.positions[self.positions[step]]
        return Place(spot.body, spot.piece, spot.point, position.name, self._names[self._nearest[step]])

    def at(self, spot: Spot) -> Callable[[Index], Place]:
        return lambda index: self.place(spot, index[-1])
