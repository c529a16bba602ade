"""The control sequence as the workbench plays it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from liftbench.design.values import with_values
from liftbench.documents.display.assembly import assemble
from liftbench.documents.display.playback import Playback
from liftbench.machines import PRESETS
from liftbench.systems.functions import LEG_MOVES
from liftbench.systems.proof import Exploration
from liftbench.systems.sequence import POWER_CUT
from liftbench.systems.sequence_data import build_sequence

DESIGN = with_values(PRESETS.of_format_1("scissor-lift"), {"outriggers": "jacks"})
SEQUENCE = build_sequence(DESIGN, dict.fromkeys(LEG_MOVES, 3.0))
PROVED = Exploration(SEQUENCE).reached


def wait(playback, seconds):
    for _ in range(round(10 * seconds)):
        playback.advance(0.1)


def test_a_whole_cycle_ends_where_it_began_and_no_leg_enters_the_ground():
    playback, assembly = Playback(SEQUENCE), assemble(DESIGN)
    spot, legs = assembly.machine.platform, [support for support in assembly.machine.supports if support.jack]
    start, heights = playback.placements(assembly), []
    for command, state in (("DEPLOY", "READY"), ("UP", "HOLD"), ("DOWN", "READY"), ("RETRACT", "STOWED")):
        playback.give(command)
        for _ in range(10):
            wait(playback, 1)
            placed = playback.placements(assembly)
            assert all(placed[leg.name].to_parent(leg.point)[2] > -1e-6 for leg in legs)
        assert playback.situation.state == state
        heights.append(placed[spot.body].to_parent(spot.point)[2])
    assert heights[1] == pytest.approx(DESIGN.platform_height + DESIGN.outrigger_lift)
    assert heights[0] == pytest.approx(heights[3] + DESIGN.outrigger_lift) and placed == start


@given(st.lists(st.sampled_from([*SEQUENCE.commands, POWER_CUT, "finish", "UP", "DEPLOY", 0.1, 1.0, 5.0]), max_size=30))
def test_it_reaches_only_what_the_proof_has_explored(events):
    playback = Playback(SEQUENCE)
    for event in events:
        if isinstance(event, float):
            wait(playback, event)
        else:
            playback.finish() if event == "finish" else playback.give(event)
        assert playback.situation in PROVED and 0 <= playback.stroke <= 1
