"""Explores every situation that a control sequence can reach, to prove its interlocks or show how they break."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.systems.formulas.rating import against
from liftbench.systems.sequence import TIMER, Hazard, Interlock, Sequence, Situation

PART = "control"
_CLAUSE = "Search of every reachable state"
Step = tuple[Situation, str, Situation]


@dataclass(frozen=True)
class Exploration:
    sequence: Sequence

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Breadth first, so the first step that meets a hazard ends a shortest way to it."""
        waiting, seen, steps = [self.sequence.start], {self.sequence.start}, []
        for before in waiting:
            for event, after in self.sequence.steps(before):
                steps.append((before, event, after))
                if after not in seen:
                    seen.add(after)
                    waiting.append(after)
        return tuple(steps)

    @cached_property
    def reached(self) -> dict[Situation, Step | None]:
        """Each situation, with the step that first led to it."""
        reached: dict[Situation, Step | None] = {self.sequence.start: None}
        for step in self.steps:
            reached.setdefault(step[2], step)
        return reached

    def breaches(self, interlock: Interlock) -> list[Step]:
        found = []
        for hazard in interlock.hazards:
            exposed = {situation for situation in self.reached if self._holds(hazard, situation)}
            if exposed:
                found += [
                    i for i, (_, event, to) in enumerate(self.steps) if to in exposed and hazard.after in ("", event)
                ]
        return [self.steps[index] for index in sorted(found)]

    def traps(self) -> list[Situation]:
        """The situations from which nothing leads back to the start."""
        earlier: dict[Situation, list[Situation]] = {}
        for before, _, after in self.steps:
            earlier.setdefault(after, []).append(before)
        waiting, homing = [self.sequence.start], {self.sequence.start}
        for situation in waiting:
            fresh = set(earlier.get(situation, ())) - homing
            homing |= fresh
            waiting += fresh
        return [situation for situation in self.reached if situation not in homing]

    def way_to(self, last: Step | None) -> tuple[Step, ...]:
        way = []
        while last:
            way.append(last)
            last = self.reached[last[0]]
        return tuple(reversed(way))

    def _holds(self, hazard: Hazard, situation: Situation) -> bool:
        state = self.sequence.states[situation.state]
        return (
            (not hazard.moving or any(motion.name in hazard.moving for motion in state.motions))
            and hazard.outputs.issubset(state.outputs)
            and all(self.sequence.value(situation, part) in values for part, values in hazard.plant.items())
        )


def sequence_checks(sequence: Sequence) -> Iterator[Check]:
    explored, subject = Exploration(sequence), partial(Subject, "system", "frame", PART)
    for interlock in sequence.interlocks:
        breaches = explored.breaches(interlock)
        way = explored.way_to(breaches[0]) if breaches else ()
        says = interlock.says if interlock.fitted else f"{interlock.says} This interlock is left out."
        yield _verdict(explored, subject(interlock.name, "interlock"), says, len({step[2] for step in breaches}), way)
    traps = explored.traps()
    way = explored.way_to(explored.reached[traps[0]]) if traps else ()
    yield _verdict(
        explored, subject("sequence", "way back"), "The machine can always be stowed again.", len(traps), way
    )
    for timer in sequence.timers:
        if timer.covers:
            waits = partial(against, "t", timer.stroke_time, timer.seconds, "s", "Stroke time against its timer")
            yield governing(subject(timer.name, "timer"), waits, lambda _: Place())


def _verdict(explored: Exploration, subject: Subject, says: str, broken: int, way: tuple[Step, ...]) -> Check:
    """The demand is the number of states that break the rule. One is too many, so a failure has no capacity."""
    sequence, count = explored.sequence, len(explored.reached)
    if not broken:
        working = (says, f"It holds in all {count} reachable states of controller and machine.")
        return Check(subject, Place(), _CLAUSE, 0.0, float(count), "states", working)

    def told(step: Step) -> str:
        timer = sequence.states[step[0].state].timer
        return f"{timer.name} timer ends" if step[1] == TIMER and timer else step[1]

    lines = [f"{number}. {told(step)}: {step[2].state}" for number, step in enumerate(way, start=1)]
    plant = ", ".join(f"{part} {value}" for part, value in sequence.described(way[-1][2]).items())
    summary = f"Broken by: {', '.join(map(told, way))}."
    return Check(subject, Place(), _CLAUSE, float(broken), 0.0, "states", (says, summary, *lines, f"Then: {plant}."))
