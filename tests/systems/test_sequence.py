"""The control sequence, and the proof of its interlocks."""

import random
import re

import pytest
from designs import component

from liftbench.errors import DesignError
from liftbench.systems.design import ControlDesign
from liftbench.systems.proof import Exploration, sequence_checks
from liftbench.systems.sequence import POWER_CUT
from liftbench.systems.sequence_data import build_sequence

STROKES = {"seat": 24.13, "level": 6.03, "unload": 3.68, "raise": 14.7}
"""Of the published outriggers, at 20 l/min."""
TIMERS = {"seat": "seat", "level": "level", "unload": "unload", "raise legs": "raise"}
SHORTEST_BREACH = {
    "lift only on outriggers": "UP",
    "retract only when lowered": "DEPLOY, seat timer ends, level timer ends, UP, platform part way, STOP, RETRACT",
    "drive only when stowed": "DEPLOY, seat timer ends, level timer ends, FORWARD",
    "up and down cancel": "DEPLOY, seat timer ends, level timer ends, UP, platform part way, DOWN",
    "forward and reverse cancel": "FORWARD, REVERSE",
    "limit switches": "DEPLOY, seat timer ends, level timer ends, UP, DOWN",
    "overload cut-out": "DEPLOY, seat timer ends, level timer ends, UP, load too great",
    "tilt cut-out": "DEPLOY, seat timer ends, level timer ends, UP, chassis tilted",
    "stop wins": "DEPLOY, STOP",
    "no restart after a power cut": "DEPLOY, power cut",
}


def sequence_of(strokes=STROKES, **tables):
    return build_sequence(
        component(ControlDesign, **{key: tuple(table.items()) for key, table in tables.items()}), strokes
    )


def failures(sequence):
    return {(c.subject.item, c.subject.aspect): c for c in sequence_checks(sequence) if c.status != "pass"}


@pytest.mark.parametrize("strokes", [STROKES, {}])
def test_the_sequence_as_shipped_keeps_every_interlock(strokes):
    sequence = sequence_of(strokes)
    assert len(list(sequence_checks(sequence))) == (15 if strokes else 9)
    assert not failures(sequence)
    reached = {situation.state for situation in Exploration(sequence).reached}
    assert (
        reached
        == {state.name for state in sequence.used_states}
        == set(sequence.states) - {"LIFT AND LOWER", "BOTH WAYS"}
    )


def test_every_interlock_has_its_breach_listed_here():
    assert {interlock.name for interlock in sequence_of().interlocks} == set(SHORTEST_BREACH)


@pytest.mark.parametrize("name", SHORTEST_BREACH)
def test_removed_interlock_fails_under_its_name_with_the_shortest_commands(name):
    check = failures(sequence_of(interlocks={name: "off"}))[name, "interlock"]
    assert check.status == "fail" and name in check.id
    assert f"Broken by: {SHORTEST_BREACH[name]}." in check.working


def test_removed_interlock_fails_without_outriggers_too():
    for interlock in sequence_of({}).interlocks:
        assert (interlock.name, "interlock") in failures(sequence_of({}, interlocks={interlock.name: "off"}))


@pytest.mark.parametrize("name", TIMERS)
def test_timer_shorter_than_its_stroke_fails_and_breaks_an_interlock(name):
    stroke = STROKES[TIMERS[name]]
    failed = failures(sequence_of(timers={name: f"{stroke - 0.01:.2f} s"}))
    broken = "lift only on outriggers" if name in ("seat", "level") else "drive only when stowed"
    assert set(failed) == {(name, "timer"), (broken, "interlock")}
    assert f"{name} timer ends" in failed[broken, "interlock"].working[1]
    assert not failures(sequence_of(timers={name: f"{stroke} s"}))


def test_timers_follow_the_stroke_times():
    assert [timer.seconds for timer in sequence_of().timers] == [31, 8, 5, 19, 2]


def test_a_designers_transition_is_proved_like_any_other():
    assert set(failures(sequence_of(transitions={"hold + retract": "unload"}))) >= {
        ("retract only when lowered", "interlock")
    }
    assert set(failures(sequence_of(transitions={"LOWER + STOP": "none"}))) == {("stop wins", "interlock")}
    assert not failures(sequence_of(transitions={"LIFT + DOWN": "HOLD"}))


def test_a_machine_that_cannot_be_stowed_fails():
    stuck = failures(sequence_of(transitions={"READY + RETRACT": "none"}))
    assert set(stuck) == {("sequence", "way back")}


def test_stepping_through_a_working_day():
    sequence, states = sequence_of(), []
    at = sequence.start
    for event in ("UP", "DEPLOY", "", "", "UP", "", "UP", "RETRACT", "DOWN", "", "RETRACT", "", "", "", "FORWARD"):
        at = sequence.after(at, event) if event else sequence.finished(at)
        states.append(at.state)
    assert ", ".join(states) == (
        "STOWED, SEAT, LEVEL, READY, LIFT, HOLD, HOLD, HOLD, LOWER, READY, UNLOAD, RAISE LEGS, RESET, STOWED, FORWARD"
    )
    assert at.plant == sequence.start.plant


def test_whatever_the_panel_does_was_explored_by_the_proof():
    draw = random.Random(9)
    for sequence in (sequence_of(), sequence_of({}), sequence_of(timers={"level": "1 s"})):
        reached, at = Exploration(sequence).reached, sequence.start
        for _ in range(3000):
            event = draw.choice((*sequence.commands, POWER_CUT, *[""] * 8))
            at = sequence.after(at, event) if event else sequence.finished(at)
            assert at in reached


@pytest.mark.parametrize(
    ("table", "key", "text", "message"),
    [
        ("timers", "sat", "3 s", "Did you mean seat?"),
        ("timers", "seat", "3 kg", "is a mass, not a time"),
        ("timers", "seat", "-3 s", "must be from 0.1 s"),
        ("interlocks", "tilt cutoff", "off", "Did you mean tilt cut-out?"),
        ("interlocks", "stop wins", "maybe", "Write on or off"),
        ("transitions", "HOLD", "LIFT", "name a state and a command"),
        ("transitions", "HOLD + JUMP", "LIFT", "'JUMP' is not a command"),
        ("transitions", "HOLD + UP", "SKY", "'SKY' is not a state"),
    ],
)
def test_bad_entry_is_refused_by_name(table, key, text, message):
    with pytest.raises(DesignError, match=re.escape(message)) as refusal:
        sequence_of(**{table: {key: text}})
    assert refusal.value.key == f"{table}.{key}"


def test_entry_given_twice_in_two_spellings_is_refused():
    with pytest.raises(DesignError, match="given twice"):
        sequence_of(timers={"raise legs": "20 s", "Raise_Legs": "2 s"})
