"""Refinement, and what must hold on any refined mesh."""

from functools import cache

import numpy as np
import pytest
from bench import by_builtin, meshed, plate
from frames import member
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.fea.builtin.zone import solve_zone
from liftbench.fea.model import Model
from liftbench.fea.patterns import over_volume
from liftbench.fea.prepare import rest
from liftbench.fea.refining import Targets, refined
from liftbench.fea.sampling import Sampler
from liftbench.fea.settling import row_beside_weld
from liftbench.fea.surfaces import on_wall
from liftbench.machines import PRESETS, describe
from liftbench.model.outline import circle
from liftbench.model.parts import Part
from liftbench.model.placement import unit

PIECES = {
    "tube": member("piece", "RHS 80x60x4", (-300, 0, 0), (300, 0, 0)),
    "sheet": plate(600, 150, 5, [circle(40, 10, 25)], name="piece"),
    "solid": plate(600, 100, 25, name="piece", solid=True),
}
SEEDS = st.integers(0, 1000)


@cache
def coarse(name):
    return meshed(Part("part", (PIECES[name],)), "coarse")


def at_random(name, seed):
    random, mesh = np.random.default_rng(seed), coarse(name)
    places = mesh.nodes[random.choice(len(mesh.nodes), 2)]
    targets = Targets(places, unit(random.normal(size=(2, 3))), np.tile([5.0, 12.0], (2, 1)))
    return refined(mesh, {"piece": targets}), targets


@settings(max_examples=8)
@given(st.sampled_from(list(PIECES)), SEEDS)
def test_refined_mesh_is_as_fine_as_asked_and_keeps_its_mass_and_its_numbers(name, seed):
    mesh, targets = at_random(name, seed)
    assert Sampler(mesh)("piece", targets.places).size(targets.across).max() < 5.5
    assert mesh.mass == pytest.approx(coarse(name).mass, rel=0.005)
    assert np.array_equal(mesh.point_nodes[: len(coarse(name).point_nodes)], coarse(name).point_nodes)
    assert np.allclose(mesh.places[: len(coarse(name).free)], coarse(name).places)


def test_place_beside_a_weld_on_a_thick_wall_is_refined_along_all_of_that_weld():
    turret = describe(PRESETS.design("boom-lift")).machine.part_of("turret")
    beam = turret.piece("beam")
    weld = next(each for each in turret.welds if each.name == "beam to base plate")
    start, end = weld.runs[1].chords[0].start, weld.runs[1].chords[0].end
    beside = np.add(start, end) / 2 + (0, -10, 35)
    row = row_beside_weld(turret, beam, beside)
    assert np.allclose(row[:, 1:], beside[1:]) and row[[0, -1], 0] == pytest.approx((start[0], end[0]))
    assert np.abs(np.diff(row[:, 0])).max() <= 0.4 * beam.thickness
    assert not len(row_beside_weld(turret, beam, np.add(beside, (0, 0, 100))))


@settings(max_examples=8)
@given(SEEDS)
def test_nodes_lie_on_the_true_corner_and_any_place_on_the_wall_is_found(seed):
    mesh, tube, random = at_random("tube", seed)[0], PIECES["tube"], np.random.default_rng(seed)
    assert np.abs(on_wall(tube, mesh.true_nodes)[0] - mesh.true_nodes).max() < 1e-6
    middles, normals = on_wall(tube, random.uniform(-1, 1, (500, 3)) * (300, 45, 55))
    assert np.linalg.norm(Sampler(mesh)("piece", middles + 2 * normals).offsets, axis=1).max() < 0.3


@pytest.mark.parametrize("name", PIECES)
def test_zone_held_at_the_whole_solution_finds_that_solution(name):
    mesh, _ = at_random(name, 3)
    ends = [over_volume(mesh, "piece", (0, 9, 9), lambda places, way=way: way * places[:, 0] > 150) for way in (-1, 1)]
    model, forces = Model(mesh, rest(mesh)), 1e4 * (ends[0][0] - ends[1][0]).toarray().T
    whole, zone = by_builtin(model, forces), np.abs(mesh.places[:, 0] - 100) < 120
    movements, stresses = whole.movements * ~zone.repeat(3)[:, None], whole.stresses.copy()
    stresses[np.abs(mesh.nodes[mesh.point_nodes, 0] - 100) < 60] = 0
    again = solve_zone(model, forces[zone.repeat(3)], zone, movements, stresses)
    assert again.stresses == pytest.approx(whole.stresses, abs=1e-3 * float(np.abs(whole.stresses).max()))
