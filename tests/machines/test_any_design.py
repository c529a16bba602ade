"""Any design that is accepted builds valid solids and gives finite results. The draws are seeded.

LIFTBENCH_DESIGNS=10 draws ten times as many; from about 20, every parameter comes to each of its limits.
"""

import math
import os
from functools import cache
from itertools import islice
from random import Random

import pytest
from odd_designs import accepted, all_finite, at_limits, at_random, distinct_pieces
from solids import ask_freecad

from liftbench.design.values import LEAST_SIZE, with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines import DESIGN_TYPES, PRESETS, describe
from liftbench.model.hardware import hardware
from liftbench.model.parts import Part
from liftbench.study.pipeline import frame_study

pytestmark = [pytest.mark.filterwarnings("error::RuntimeWarning"), pytest.mark.slow]
SCALE = int(os.environ.get("LIFTBENCH_DESIGNS", "1"))
# Draws of each kind, and the parameters changed together in one
DRAWS = {
    "lift-table": (4, 5),
    "scissor-lift": (3, 7),
    "boom-lift": (3, 9),
    "pit-table": (2, 5),
    "slab-scissor": (1, 3),
    "jib-boom": (1, 2),
}
STUDIES = {"lift-table": 6, "scissor-lift": 2, "boom-lift": 1, "pit-table": 1, "slab-scissor": 1, "jib-boom": 1}
DRAWN = [pytest.param(each, marks=[pytest.mark.thorough] * (each == "jib-boom")) for each in DESIGN_TYPES]


@cache
def drawn(name):
    """Each design with its machine: in turn, one with parameters at their limits and one with ordinary changes."""
    (count, together), design_type, random = DRAWS[name], DESIGN_TYPES[name], Random(name)
    extreme, ordinary = at_limits(design_type, random, together), at_random(design_type, random, together)
    changes = [each for pair in islice(zip(extreme, ordinary, strict=False), count * SCALE) for each in pair]
    found = [each[:2] for each in (accepted(design_type, each) for each in changes) if each]
    assert len({design for design, _ in found} - {PRESETS.of_format_1(name)}) >= len(changes) / 2
    return found


@pytest.mark.parametrize("name", DRAWN)
def test_accepted_design_builds_valid_solids(name):
    pieces = {}
    for _, machine in drawn(name):
        assert all_finite(machine)
        pieces |= distinct_pieces((*machine.bodies, *hardware(machine)))
    reports = ask_freecad(("inspect_part", Part(label, (piece,))) for piece, label in pieces.items())
    for (piece, label), report in zip(pieces.items(), reports, strict=True):
        # The model takes a hole through a curved wall as one through a flat wall
        assert not report["invalid"] and 0 < report["mass"] == pytest.approx(piece.mass, rel=0.02), (label, piece)


@pytest.mark.parametrize("name", DRAWN)
def test_accepted_design_gives_finite_results(name):
    for design, _ in drawn(name)[: STUDIES[name] * SCALE]:
        # More positions only multiply the time
        fewer = {"positions": 3} if hasattr(design, "positions") else {"rules.poses_tried": "3"}
        result = frame_study(describe(with_values(design, fewer)))
        assert 0 < result.mass_kg < math.inf
        made = [check for check in result.checks if check.status != "not checked"]
        for check in made:
            numbers = (check.demand, check.capacity, *check.place.point, *dict(check.figures).values())
            assert all(map(math.isfinite, numbers)), (check, design)
        # A machine that buckles under its load has no forces to check, and must fail for it
        lacking = [check.id for check in result.checks if "gave no number" in " ".join(check.working[:1])]
        assert not lacking or "eigen_buckling" in {check.kind for check in made if check.status == "fail"}, design


@pytest.mark.parametrize("name", DESIGN_TYPES)
def test_size_that_may_be_zero_is_never_next_to_nothing(name):
    preset = PRESETS.of_format_1(name)
    keys = [p.key for p in preset.parameters() if p.kind in (Kind.LENGTH, Kind.MASS) and p.limits[0] == 0]
    assert keys
    for key in keys:
        with pytest.raises(DesignError, match="too small to be made") as refusal:
            describe(with_values(preset, {key: LEAST_SIZE / 1000}))
        assert refusal.value.key == key


@pytest.mark.parametrize("name", DESIGN_TYPES)
def test_steel_that_cannot_be_welded_is_refused(name):
    # This method asks only for the yield strength, and so would pass its welds
    with pytest.raises(DesignError, match="42CrMo4 cannot be welded") as refusal:
        describe(with_values(PRESETS.of_format_1(name), {"material": "42CrMo4", "rules.weld_method": "UNE 14035"}))
    assert refusal.value.key == "material"


@pytest.mark.parametrize(
    ("name", "values", "key", "thickness"),
    [
        ("boom-lift", {"material": "S460N"}, "material", 130),
        ("lift-table", {"barrel_material": "S690Q", "cylinder_wall": 55}, "barrel_material", 55),
    ],
)
def test_size_beyond_its_steels_table_is_refused_before_any_analysis(name, values, key, thickness):
    with pytest.raises(DesignError, match=f"no strength for .* at {thickness} mm") as refusal:
        describe(with_values(PRESETS.of_format_1(name), values))
    assert refusal.value.key == key
