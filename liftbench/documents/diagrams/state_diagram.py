"""The state diagram of a control sequence."""

from __future__ import annotations

from collections.abc import Callable

from liftbench.documents.diagrams.pen import XY, Pen
from liftbench.systems.sequence import POWER_CUT, TIMER, Sequence, State

TITLE = "Control sequence"
_PITCH, _HALF = complex(200, 108), complex(52, 22)
"""Of the grid, and half of a state's box."""
_APART = 7.0
"""Each of two opposite arrows is this far to its own side."""
_LETTER, _LINE = 5.9, 12.0


def state_diagram(sequence: Sequence, label: Callable[[str], str] = str, current: str = "") -> str:
    """`label` gives an output's short name. The `current` state is drawn bold."""
    states = sequence.used_states
    top = min(state.at[1] for state in states)
    centres = {s.name: complex(70 + s.at[0] * _PITCH.real, 50 + (s.at[1] - top) * _PITCH.imag) for s in states}
    stops = {at: to for (at, event), to in sequence.transitions.items() if event == "STOP"}
    like_stop = stops == {at: to for (at, event), to in sequence.transitions.items() if event == POWER_CUT}
    edges: dict[tuple[str, str], list[str]] = {}
    for (at, event), to in sequence.transitions.items():
        if at in centres and at != to and not (like_stop and event == POWER_CUT):
            timer = sequence.states[at].timer
            edges.setdefault((at, to), []).append(f"after {timer.seconds:g} s" if event == TIMER and timer else event)

    pen = Pen()
    arrows = {pair: _arrow(centres[pair[0]], centres[pair[1]], pair[::-1] in edges) for pair in edges}
    for start, tip in arrows.values():
        pen.arrow(_xy(start), _xy(tip), 10)
    for pair, events in edges.items():
        _label(pen, *arrows[pair], events, crossed=any(_cross(arrows[pair], other) for other in arrows.values()))
    for state in states:
        _state(pen.at(*_xy(centres[state.name])), state, label, state.name == current, state is states[0])
    bottom = max(centre.imag for centre in centres.values()) + 56
    notes = (
        "Capitals are the operator's commands; the rest are switches and timers. Any other event is ignored.",
        "The double box is the start. Shaded states move something, and list their outputs."
        + (" A power cut acts as STOP." if like_stop and stops else ""),
    )
    for index, note in enumerate(notes):
        pen.text((18, bottom + 16 * index), note, anchor="start")
    return pen.svg(max(centre.real for centre in centres.values()) + 70, bottom + 30)


def _state(pen: Pen, state: State, label: Callable[[str], str], current: bool, first: bool) -> None:
    fill = "#ffd966" if current else "#dce8f5" if state.outputs else "#fff"
    pen.box(_xy(-_HALF), _xy(2 * _HALF), fill=fill, radius=9, width=2.6 if current else 1.2)
    if first:
        inner = _HALF - complex(3.5, 3.5)
        pen.box(_xy(-inner), _xy(2 * inner), fill="none", radius=6)
    pen.text((0, -3 if state.outputs else 4.5), state.name, size=12 if len(state.name) < 12 else 10, bold=True)
    if state.outputs:
        pen.text((0, 13), "  ".join(map(label, state.outputs)), size=10)


def _arrow(start: complex, end: complex, paired: bool) -> tuple[complex, complex]:
    """From the edge of one box to the edge of the other."""
    along = (end - start) / abs(end - start)
    aside = 1j * along * (_APART if paired else 0.0)

    def edge(direction: complex) -> complex:
        reaches = [
            (half + 2 - offset * (1 if part > 0 else -1)) / abs(part)
            for half, offset, part in zip(_xy(_HALF), _xy(aside), _xy(direction), strict=True)
            if abs(part) > 1e-9
        ]
        return aside + direction * min(reaches)

    return start + edge(along), end + edge(-along)


def _label(pen: Pen, start: complex, tip: complex, events: list[str], crossed: bool) -> None:
    """Beside its arrow, on the side away from any opposite one, and off the middle if something crosses there."""
    normal = 1j * (tip - start) / abs(tip - start)
    half = complex(_LETTER * max(map(len, events)) / 2, _LINE * len(events) / 2)
    clear = abs(normal.real) * half.real + abs(normal.imag) * half.imag + 5
    centre = start + (0.25 if crossed else 0.5) * (tip - start) + normal * clear
    for index, event in enumerate(events):
        pen.text((centre.real, centre.imag - half.imag + _LINE * index + 9.5), event, size=10)


def _cross(first: tuple[complex, complex], second: tuple[complex, complex]) -> bool:
    def straddles(line: tuple[complex, complex], ends: tuple[complex, complex]) -> bool:
        one, other = (((end - line[0]) / (line[1] - line[0])).imag for end in ends)
        return one * other < -1e-9

    return straddles(first, second) and straddles(second, first)


def _xy(point: complex) -> XY:
    return point.real, point.imag
