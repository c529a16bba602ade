"""The small things that the FEA rests on."""

import math
import time
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from liftbench.checks.fea.fatigue import signed_von_mises
from liftbench.fea.elements import C3D10, S6, S8R
from liftbench.fea.reader import buckling_factors, printed_movements
from liftbench.model.outline import hull
from liftbench.runtime.pool import MemoryBudget, run_jobs

KINDS = st.sampled_from([S8R, S6, C3D10])
SEEDS = st.integers(0, 2**32 - 1)


@given(KINDS, SEEDS)
def test_elements_reproduce_a_quadratic_field_and_its_slope(kind, seed):
    random, nodes = np.random.default_rng(seed), np.array(kind.nodes, dtype=float)
    curvature, slope = random.normal(size=(nodes.shape[1],) * 2), random.normal(size=nodes.shape[1])
    place = kind.clamp(random.normal(size=nodes.shape[1]))
    values = np.einsum("ni,ij,nj->n", nodes, curvature, nodes) + nodes @ slope
    assert kind.shape(place) @ values == pytest.approx(place @ curvature @ place + place @ slope)
    assert kind.derivatives(place) @ values == pytest.approx((curvature + curvature.T) @ place + slope)


@given(KINDS, SEEDS)
def test_clamp_gives_the_nearest_place_in_the_element(kind, seed):
    place = 2 * np.random.default_rng(seed).normal(size=len(kind.centre))
    nearest = kind.clamp(place)
    assert ((np.array(kind.nodes) - nearest) @ (place - nearest)).max() < 1e-12
    assert kind.clamp(nearest) == pytest.approx(nearest)


@given(st.lists(st.tuples(st.integers(-200, 200), st.integers(-200, 200), st.integers(1, 80)), min_size=1, max_size=6))
def test_hull_of_circles_has_the_area_of_their_convex_hull(circles):
    angles = np.linspace(0, math.tau, 720, endpoint=False)
    points = np.concatenate([np.column_stack([x + r * np.cos(angles), y + r * np.sin(angles)]) for x, y, r in circles])
    assert hull(circles).area_and_centroid()[0] == pytest.approx(ConvexHull(points).volume, rel=1e-3)


@pytest.mark.parametrize(
    ("state", "expected"),
    [((100, 0, 0, 0, 0, 0), 100), ((0, -100, 0, 0, 0, 0), -100), ((0, 0, 0, 0, -100, 0), 100 * math.sqrt(3))],
    ids=["tension", "compression", "shear"],
)
def test_signed_von_mises_reverses_with_the_stress(state, expected):
    shares = np.array([0.0, -0.5, 0.5, 1.0])
    history = shares[None, None, None] * np.array(state, dtype=float)[:, None]
    assert signed_von_mises(history)[0, 0] == pytest.approx(expected * shares)


def test_printed_numbers_are_read_with_long_exponents_and_decimal_commas(tmp_path):
    path = tmp_path / "job.dat"
    title = " displacements (vx,vy,vz) for set GAUGES and time  0.1000000E+01\n\n"
    path.write_text(title + "        12  1,500000E+001 -2.500000-100  0.000000E+00\n")
    assert printed_movements(path).tolist() == [[[15.0, -2.5e-100, 0.0]]]
    with pytest.raises(ValueError, match="no buckling factors"):
        buckling_factors(path)


def test_jobs_share_their_room_and_one_too_large_runs_alone():
    room, inside, seen = MemoryBudget(100), [], []

    def job(size):
        with room(size):
            inside.append(size)
            time.sleep(0.01)
            seen.append(list(inside))
            inside.remove(size)

    run_jobs("", {size: partial(job, size) for size in (150, 70, 60, 40, 30, 20)}, 3, lambda *_: None)
    assert len(seen) == 6 and all(sum(each) <= 100 or each == [150] for each in seen)
