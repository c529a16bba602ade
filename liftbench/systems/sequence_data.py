"""Builds a machine's control sequence from its file and the designer's changes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Set
from functools import cache
from pathlib import Path
from typing import Any

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import quoted
from liftbench.inputs.yaml_files import read_shipped
from liftbench.systems.design import SequenceDesign
from liftbench.systems.entries import known, named_entries, numbers
from liftbench.systems.functions import RESERVE
from liftbench.systems.sequence import LEGS, Hazard, Interlock, Sequence, SequenceMotion, State, Timer

_LEGS, _RAISED = "outriggers", "raised travel"
_SHORTEST_TIMER = 2.0
"""s."""
_FITTED = {"on": True, "yes": True, "true": True, "off": False, "no": False, "false": False}


def build_sequence(design: SequenceDesign, stroke_times: Mapping[str, float]) -> Sequence:
    """`stroke_times` holds the seconds of each move of the outriggers, and is empty on a machine without them."""
    data, has = _data(design.sequence_file), {_LEGS} if stroke_times else set()
    has |= design.sequence_features
    plant = {part: tuple(values) for part, values in data["plant"].items()}
    interlocks = _interlocks(design, _kept(data["interlocks"], has), plant, has)
    states = _states(data, _timers(design, _kept(data["timers"], has), stroke_times, plant.get(LEGS, ())), has)
    fitted = {interlock.name for interlock in interlocks if interlock.fitted}
    start = next(iter(states))
    transitions = {
        (origin if origin in states else start, entry["event"]): entry["to"] if entry["to"] in states else start
        for entry in data["transitions"]
        if _applies(entry, has) and entry.get("unless") not in fitted and entry.get("by") in (None, *fitted)
        for origin in entry["from"]
    }
    offered = {entry["event"] for entry in data["transitions"] if _applies(entry, has)}
    commands = tuple(command for command in data["commands"] if command in offered)
    _change(transitions, design, tuple(states), commands)
    switches = {
        name: {part: plant[part].index(value) for part, value in values.items()}
        for name, values in data["switches"].items()
    }
    return Sequence(commands, plant, tuple(data["free"]), switches, states, transitions, interlocks)


@cache
def _data(name: str) -> dict[str, Any]:
    return read_shipped(Path(__file__).with_name(name))


def _applies(entry: Mapping[str, Any], has: Set[str]) -> bool:
    needed = entry.get("with", [])
    return {*([needed] if isinstance(needed, str) else needed)} <= has and entry.get("without") not in has


def _kept(entries: Mapping[str, Any], has: Set[str]) -> dict[str, Any]:
    return {name: entry for name, entry in entries.items() if _applies(entry, has)}


def _timers(
    design: SequenceDesign, entries: Mapping[str, Any], stroke_times: Mapping[str, float], places: tuple[str, ...]
) -> dict[str, Timer]:
    own = vars(design).get("timers", ())
    if own and not entries:
        raise DesignError("timers: a machine without outriggers has none. Leave the table empty.", "timers")
    given = numbers("timers", own, tuple(entries), "a timer", Kind.TIME, (0.1, 3600))
    timers = {}
    for name, entry in entries.items():
        stroke = stroke_times[entry["stroke"]] if "stroke" in entry else 0.0
        covers = (places.index(entry["covers"][0]), places.index(entry["covers"][1])) if "covers" in entry else None
        least = entry.get("seconds", _SHORTEST_TIMER)
        timers[name] = Timer(name, given.get(name, max(math.ceil(RESERVE * stroke), least)), stroke, covers)
    return timers


def _states(data: Mapping[str, Any], timers: Mapping[str, Timer], has: Set[str]) -> dict[str, State]:
    motions = [
        SequenceMotion(
            name,
            frozenset(entry["outputs"]),
            entry["moves"],
            entry["step"],
            data["plant"][entry["moves"]].index(entry["to"]) if "to" in entry else None,
        )
        for name, entry in data["motions"].items()
    ]
    # Without the outriggers' states, the rows below them close up
    first = next(iter(data["states"].values()))
    (_, ready), (_, stowed) = data["states"].get("READY", first)["at"], first["at"]
    states = {}
    for name, entry in _kept(data["states"], has).items():
        outputs, (column, row) = tuple(entry.get("outputs", ())), entry["at"]
        outputs = (*(output for output, feature in entry.get("outputs_with", {}).items() if feature in has), *outputs)
        moving = tuple(motion for motion in motions if motion.outputs <= set(outputs))
        at = (column, row if _LEGS in has or row < ready else row - ready + stowed)
        states[name] = State(name, outputs, moving, timers.get(entry.get("timer")), at)
    return states


def _interlocks(
    design: SequenceDesign, entries: Mapping[str, Any], plant: Mapping[str, tuple[str, ...]], has: Set[str]
) -> tuple[Interlock, ...]:
    fitted = {}
    for name, text, key in named_entries("interlocks", design.interlocks, tuple(entries), "an interlock"):
        if text.casefold() not in _FITTED:
            raise DesignError(f"{key} cannot be {quoted(text)}. Write on or off.", key)
        fitted[name] = _FITTED[text.casefold()]

    def hazard(entry: Mapping[str, Any]) -> Hazard:
        values = {part: frozenset(map(plant[part].index, entry[part])) for part in plant if part in entry}
        moving, outputs = (frozenset(entry.get(key, ())) for key in ("moving", "outputs"))
        return Hazard(moving, outputs, entry.get("after", ""), values)

    return tuple(
        Interlock(
            name,
            (_RAISED in has and entry.get("says_if_raised")) or entry["says"],
            tuple(hazard(each) for each in entry["never"] if _applies(each, has)),
            fitted.get(name, True),
        )
        for name, entry in entries.items()
    )


def _change(
    transitions: dict[tuple[str, str], str], design: SequenceDesign, states: tuple[str, ...], commands: tuple[str, ...]
) -> None:
    changed = set()
    for typed, target in design.transitions:
        key, (state, plus, command) = f"transitions.{typed}", typed.partition("+")
        if not plus:
            raise DesignError(f"{key}: name a state and a command, such as HOLD + RETRACT.", key)
        pair = known(state.strip(), states, "a state", key), known(command.strip(), commands, "a command", key)
        if pair in changed:
            raise DesignError(f"transitions.{' + '.join(pair)} is given twice. Keep one.", key)
        changed.add(pair)
        transitions[pair] = known(target, (*states, "none"), "a state", key)
        if transitions[pair] == "none":
            del transitions[pair]
