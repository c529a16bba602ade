"""The control sequence as a state machine, together with the machine that it moves.

A `Situation` is the controller's state and the machine's. The proof and the workbench's panel take the same steps.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

TIMER, POWER_CUT = "timer", "power cut"
"""Events besides the commands and the switches. A power cut is the loss of power and its return."""
LEGS = "outriggers"


@dataclass(frozen=True)
class SequenceMotion:
    name: str
    outputs: frozenset[str]
    moves: str
    """"platform", "outriggers", "travel" or "steering"."""
    step: int
    """1 for up, out, forward or left, and -1 for the other way."""
    to: int | None
    """The value of the plant at which it ends; None where it has no end."""


@dataclass(frozen=True)
class Timer:
    name: str
    seconds: float
    stroke_time: float
    covers: tuple[int, int] | None
    """The places of the outriggers between which that stroke goes."""


@dataclass(frozen=True)
class State:
    name: str
    outputs: tuple[str, ...]
    motions: tuple[SequenceMotion, ...]
    timer: Timer | None
    at: tuple[float, float]
    """Its column and row in the diagram."""


@dataclass(frozen=True)
class Hazard:
    moving: frozenset[str]
    outputs: frozenset[str]
    after: str
    plant: Mapping[str, frozenset[int]]


@dataclass(frozen=True)
class Interlock:
    name: str
    says: str
    hazards: tuple[Hazard, ...]
    fitted: bool


class Situation(NamedTuple):
    state: str
    plant: tuple[int, ...]
    """The index of each part's value, in the order of `Sequence.plant`."""
    in_time: bool = False
    """The state's timer began early enough, and is long enough, for its stroke to end first."""


@dataclass(frozen=True)
class Sequence:
    commands: tuple[str, ...]
    plant: Mapping[str, tuple[str, ...]]
    free: tuple[str, ...]
    switches: Mapping[str, Mapping[str, int]]
    """Each is closed while all its parts of the plant have these values."""
    states: Mapping[str, State]
    transitions: Mapping[tuple[str, str], str]
    """From a state and an event to the next state. Any other event is ignored."""
    interlocks: tuple[Interlock, ...]

    @property
    def start(self) -> Situation:
        return Situation(next(iter(self.states)), (0,) * len(self.plant))

    @cached_property
    def used_states(self) -> tuple[State, ...]:
        """Those to which transitions lead from the start."""
        reached = [self.start.state]
        for name in reached:
            reached += dict.fromkeys(to for (at, _), to in self.transitions.items() if at == name and to not in reached)
        return tuple(state for state in self.states.values() if state.name in reached)

    @cached_property
    def outputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(output for state in self.used_states for output in state.outputs))

    @cached_property
    def timers(self) -> tuple[Timer, ...]:
        return tuple(state.timer for state in self.states.values() if state.timer)

    def value(self, situation: Situation, part: str) -> int:
        return situation.plant[self._slots[part]]

    def described(self, situation: Situation) -> dict[str, str]:
        """Each part of the plant, with its value in words."""
        return {part: values[self.value(situation, part)] for part, values in self.plant.items()}

    def accepts(self, situation: Situation, event: str) -> bool:
        return (situation.state, event) in self.transitions

    def after(self, situation: Situation, event: str) -> Situation:
        """After a command, a power cut or the end of the state's timer."""
        timer = self.states[situation.state].timer
        if event == TIMER and timer and timer.covers and situation.in_time:
            start, end = timer.covers
            furthest = max if end > start else min
            situation = self._with(situation, LEGS, furthest(end, self.value(situation, LEGS)))
        return self._settled(self._taken(situation, event))

    def moved(self, situation: Situation, part: str, value: int) -> Situation:
        """After a part of the plant has come to another value, and the switches have answered."""
        return self._settled(self._with(situation, part, value))

    def finished(self, situation: Situation) -> Situation:
        """After waiting for the timer, or for the platform to reach the end of its travel."""
        state = self.states[situation.state]
        if state.timer:
            step = next((each for each in self._progress(situation)), None)
            # A stroke that the timer cuts short has at least begun
            begun = step[1] if step and not situation.in_time else situation
            return self.after(begun, TIMER)
        ending = next((motion for motion in state.motions if motion.to is not None), None)
        # A switch on the way may stop it sooner
        while ending and situation.state == state.name and (onward := next(self._progress(situation), None)):
            situation = onward[1]
        return situation

    def steps(self, situation: Situation) -> Iterator[tuple[str, Situation]]:
        """Everything that can happen next."""
        if self.states[situation.state].timer:
            yield TIMER, self.after(situation, TIMER)
        for event in (*self.commands, POWER_CUT):
            yield event, self.after(situation, event)
        yield from self._progress(situation)
        for part in self.free:
            other = 1 - self.value(situation, part)
            yield f"{part} {self.plant[part][other]}", self.moved(situation, part, other)

    @cached_property
    def _slots(self) -> dict[str, int]:
        return {part: index for index, part in enumerate(self.plant)}

    def _progress(self, situation: Situation) -> Iterator[tuple[str, Situation]]:
        for motion in self.states[situation.state].motions:
            if motion.to is not None and (motion.to - (now := self.value(situation, motion.moves))) * motion.step > 0:
                then = now + motion.step
                yield f"{motion.moves} {self.plant[motion.moves][then]}", self.moved(situation, motion.moves, then)

    def _with(self, situation: Situation, part: str, value: int) -> Situation:
        slot = self._slots[part]
        return situation._replace(plant=(*situation.plant[:slot], value, *situation.plant[slot + 1 :]))

    def _taken(self, situation: Situation, event: str) -> Situation:
        name = self.transitions.get((situation.state, event))
        if name is None:
            return situation
        timer, in_time = self.states[name].timer, False
        if timer and timer.covers and timer.seconds >= timer.stroke_time:
            start, end = timer.covers
            in_time = (self.value(situation, LEGS) - start) * (end - start) >= 0
        return Situation(name, situation.plant, in_time)

    def _settled(self, situation: Situation) -> Situation:
        """A closed switch acts at once, before any output does. The switches' transitions form no loop."""
        for switch, values in self.switches.items():
            closed = all(self.value(situation, part) == value for part, value in values.items())
            if closed and self.accepts(situation, switch):
                return self._settled(self._taken(situation, switch))
        return situation
