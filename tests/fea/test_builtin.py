"""The built-in solver: its factorisation against a dense one, and its elements against CalculiX's."""

import numpy as np
import pytest
from bench import meshed, plate
from frames import member
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks, factorise
from liftbench.fea.builtin.dissection import dissect
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.deck import Model
from liftbench.fea.digest import von_mises
from liftbench.fea.joining import Springs
from liftbench.fea.patterns import over_pieces, over_volume
from liftbench.fea.prepare import rest
from liftbench.fea.solver import solve_unit_loads
from liftbench.model.outline import circle
from liftbench.model.parts import Part


@settings(max_examples=15)
@given(st.integers(0, 1000), st.integers(5, 400), st.sampled_from([0.0, 1.0]))
def test_factorisation_solves_any_positive_definite_matrix(seed, count, spread):
    random = np.random.default_rng(seed)
    places = spread * random.uniform(0, 100, (count, 3))
    cliques = np.argsort(np.linalg.norm(places - places[:, None], axis=-1) - np.eye(count))[:, :4]
    dense = np.eye(3 * count)
    for clique in cliques:
        freedoms, root = (3 * clique[:, None] + np.arange(3)).ravel(), random.normal(size=(5, 12))
        dense[np.ix_(freedoms, freedoms)] += root.T @ root
    blocks = dense.reshape(count, 3, count, 3).swapaxes(1, 2)
    rows, columns = np.nonzero(np.triu(blocks.any(axis=(2, 3))))
    incidence = sparse.csr_matrix((np.ones(cliques.size), cliques.ravel(), 4 * np.arange(count + 1)), (count, count))
    tree = dissect(incidence, places)
    factor = factorise(tree, [Blocks(tree.rank[rows], tree.rank[columns], blocks[rows, columns] / 2)] * 2)
    # Some only on a few vertices, so that fronts are passed over
    loads = random.normal(size=(count, 3, 2)) * (random.uniform(size=(count, 1, 1)) < random.choice([0.02, 1]))
    wanted, order = np.linalg.solve(dense, loads.reshape(-1, 2)).reshape(loads.shape), np.argsort(tree.rank)
    assert factor.solve(loads[order].reshape(-1, 2)) == pytest.approx(wanted[order].reshape(-1, 2), abs=1e-9)
    rough = factor.spent_on_single().solve(loads[order].reshape(-1, 2).astype(np.float32))
    assert rough == pytest.approx(wanted[order].reshape(-1, 2), abs=1e-4)


PIECES = {
    "channel, with folds": member("piece", "UPN 100", (-300, 0, 0), (300, 0, 0)),
    "sharp tube": member("piece", "RHS 80x60x4 r0", (-300, 0, 0), (300, 0, 0)),
    "round tube": member("piece", "CHS 88.9x5", (-300, 0, 0), (300, 0, 0)),
    "sheet with a hole": plate(600, 150, 5, [circle(40, 10, 25)], name="piece"),
    "solid with a hole": plate(600, 150, 25, [circle(40, 10, 25)], name="piece", solid=True),
}


@pytest.mark.parametrize("name", PIECES)
@pytest.mark.slow
def test_stress_and_movement_are_calculixs(name):
    mesh, _ = meshed(Part("part", (PIECES[name],)), "coarse")
    first, last = (
        over_volume(mesh, "piece", (250, 30, 20), lambda places, way=way: way * places[:, 0] > 150) for way in (-1, 1)
    )
    forces = sum(size * (one - other) for size, one, other in zip((9000, 700, 300), first, last, strict=True))
    model = Model(mesh, rest(mesh))
    ours, theirs = Stiffness(model).solve(forces), solve_unit_loads(model, forces)
    errors = von_mises(ours.stresses - theirs.stresses) / von_mises(theirs.stresses).max()
    print(f"\n{name}: {errors.max():.2%} of the peak stress", end=" ")
    assert errors.max() < 0.005
    assert np.abs(ours.movements - theirs.movements).max() < 0.005 * np.abs(theirs.movements).max()


def test_part_that_its_joints_leave_free_has_no_buckling_factor():
    mesh, _ = meshed(Part("part", (PIECES["sharp tube"],)), "coarse")
    springs = rest(mesh)
    ends = [
        over_volume(mesh, "piece", (0, 0, 0), lambda places, way=way: way * places[:, 0] > 150)[0] for way in (-1, 1)
    ]
    lifted = Springs(springs.stretch, -springs.stiffness)
    with pytest.raises(ToolError, match="free to move"):
        Stiffness(Model(mesh, springs)).buckle(1e4 * (ends[0] - ends[1]), lifted, np.ones((1, 6), bool))


def test_springs_added_after_the_factorisation_act_as_if_built_in():
    mesh, _ = meshed(Part("part", (PIECES["channel, with folds"],)), "coarse")
    random, size = np.random.default_rng(1), mesh.nodes.size
    picked = sparse.identity(size, format="csr")[random.choice(size, 12, replace=False)]
    holds, load = Springs(picked, np.full(12, 1e5)), sparse.csr_matrix(random.normal(size=(1, size)))
    wanted = Stiffness(Model(mesh, rest(mesh) + holds)).solve(load).movements[0]
    plain = Stiffness(Model(mesh, rest(mesh)))
    correct = plain._correction(holds, np.ones((1, 12), bool))
    moved = plain.factor.backward(correct(plain.factor.forward(plain._dense(load))))[plain._freedoms[:size], 0]
    assert np.abs(moved - wanted).max() < 1e-5 * np.abs(wanted).max()


def test_large_factor_gives_its_room_to_the_same_stresses(monkeypatch):
    mesh, _ = meshed(Part("part", (PIECES["sharp tube"],)), "coarse")
    model, loads = Model(mesh, rest(mesh)), sparse.random(40, mesh.nodes.size, 0.01, "csr", random_state=1)
    wanted, stiffness = Stiffness(model).solve(loads), Stiffness(model)
    monkeypatch.setattr("liftbench.fea.builtin.solver._LARGE_FACTOR", 0)
    assert np.array_equal(stiffness.solve(loads, last=True).stresses, wanted.stresses)
    assert stiffness.factor.values.dtype == np.float32


def test_weight_of_a_stout_plate_is_whole_but_on_few_nodes():
    # On every node, it can keep CalculiX's ordering busy for a quarter of an hour
    slab = plate(900, 600, 30, [circle(200, 100, 80)], solid=True)
    mesh, _ = meshed(Part("part", (slab,)), "coarse")
    forces = over_pieces(mesh, [(slab, 1000.0)])[2].toarray().reshape(-1, 3)
    hole = np.pi * 80**2
    centroid = -np.array([200, 100, 0]) * hole / (900 * 600 - hole)
    assert forces.any(axis=1).sum() <= 12
    assert forces.sum(axis=0) == pytest.approx([0, 0, 1000], abs=1e-3)
    assert np.cross(mesh.nodes, forces).sum(axis=0) == pytest.approx(np.cross(centroid, (0, 0, 1000)), abs=1)
