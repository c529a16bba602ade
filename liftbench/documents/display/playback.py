"""Plays a control sequence in time, and says where the machine then is. Imports no FreeCAD."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from liftbench.documents.display.assembly import Assembly
from liftbench.model.placement import Placement, point
from liftbench.systems.sequence import LEGS, Sequence, SequenceMotion, Situation
from liftbench.units import Array

_PLATFORM, _TRAVEL = "platform", "travel"
# Quicker than life, in s and mm/s
_LIFT_SECONDS, _TIMER_SECONDS, _TRAVEL_SPEED = 6.0, 2.0, 400.0


class Playback:
    def __init__(self, sequence: Sequence) -> None:
        self.sequence, self.situation = sequence, sequence.start
        self.stroke = 0.0
        """Of the platform, from 0 to 1."""
        self.legs = 0.0
        """0 up, 1 on the ground, 2 with the machine lifted on them."""
        self.travelled = 0.0
        self._waited = 0.0

    def give(self, event: str) -> None:
        """A command, or a power cut."""
        self._enter(self.sequence.after(self.situation, event))

    def set(self, part: str, value: int) -> None:
        self._enter(self.sequence.moved(self.situation, part, value))

    def finish(self) -> None:
        """Skips to the end of the timer, or of the platform's travel."""
        self._enter(self.sequence.finished(self.situation))
        self.legs = self._legs_wanted
        value, between = self._value(_PLATFORM), self._last(_PLATFORM) - 1
        self.stroke = float(np.clip(np.clip(self.stroke, (value - 1) / between, value / between), 0, 1))

    def advance(self, seconds: float) -> None:
        state = self.sequence.states[self.situation.state]
        self.travelled += _TRAVEL_SPEED * seconds * self._direction(_TRAVEL)
        if direction := self._direction(_PLATFORM):
            self.stroke = min(max(self.stroke + direction * seconds / _LIFT_SECONDS, 0.0), 1.0)
            # The places between its ends share the stroke evenly
            self.set(_PLATFORM, math.ceil(self.stroke * (self._last(_PLATFORM) - 1)) + (self.stroke == 1))
        self.legs += float(np.clip(self._legs_wanted - self.legs, -seconds, seconds))
        if state.timer and self.situation.state == state.name:
            if not self._waited:
                self._begin_legs(next((motion for motion in state.motions if motion.moves == LEGS), None))
            self._waited += seconds
            if self._waited >= _TIMER_SECONDS:
                self._enter(self.sequence.finished(self.situation))

    def placements(self, assembly: Assembly) -> dict[str, Placement]:
        machine, lifted = assembly.machine, assembly.along_stroke(self.stroke)
        jacks = {support.name for support in machine.supports if support.jack}
        wheeled = next((each for each in machine.positions if jacks & each.raised), lifted)
        carrier = machine.supports[0].body
        drop = np.subtract(wheeled.placements[carrier].origin, lifted.placements[carrier].origin)
        lowered = {name: _shifted(placement, drop) for name, placement in lifted.placements.items()}
        start = assembly.placements(replace(lifted, placements=lowered, raised=wheeled.raised))
        end, placed = assembly.placements(lifted), {}
        for name, placement in start.items():
            # The legs reach the ground first, and then lift the rest
            share = np.clip(self.legs - (name not in jacks), 0, 1)
            shift = share * np.subtract(end[name].origin, placement.origin)
            placed[name] = _shifted(placement, shift + np.array((self.travelled, 0.0, 0.0)))
        return placed

    @property
    def _legs_wanted(self) -> float:
        return 2 * self._value(LEGS) / self._last(LEGS) if LEGS in self.sequence.plant else 0.0

    def _begin_legs(self, motion: SequenceMotion | None) -> None:
        """Their move has begun, so that a stop leaves them part way."""
        timer = self.sequence.states[self.situation.state].timer
        if motion and timer and timer.covers and (timer.covers[1] - self._value(LEGS)) * motion.step > 1:
            self.set(LEGS, self._value(LEGS) + motion.step)

    def _enter(self, situation: Situation) -> None:
        if situation.state != self.situation.state:
            self._waited = 0.0
        self.situation = situation

    def _direction(self, part: str) -> int:
        return sum(each.step for each in self.sequence.states[self.situation.state].motions if each.moves == part)

    def _value(self, part: str) -> int:
        return self.sequence.value(self.situation, part)

    def _last(self, part: str) -> int:
        return len(self.sequence.plant[part]) - 1


def _shifted(placement: Placement, shift: Array) -> Placement:
    return replace(placement, origin=point(shift + placement.origin))
