"""The built-in solver: its factorisation against a dense one, and its elements against CalculiX's."""

import numpy as np
import pytest
from bench import by_builtin, by_calculix, meshed, plate
from frames import member
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks, factorise
from liftbench.fea.builtin.dissection import dissect
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.joining import Springs
from liftbench.fea.model import Model
from liftbench.fea.patterns import over_pieces, over_volume
from liftbench.fea.peaks import von_mises
from liftbench.fea.prepare import rest
from liftbench.fea.refining import Targets, refined
from liftbench.model.outline import circle
from liftbench.model.parts import Part


@settings(max_examples=15)
@given(st.integers(0, 1000), st.integers(5, 400), st.sampled_from([0.0, 1.0]))
def test_factorisation_solves_any_positive_definite_matrix(seed, count, spread):
    random = np.random.default_rng(seed)
    places = spread * random.uniform(0, 100, (count, 3))
    cliques = np.argsort(np.linalg.norm(places - places[:, None], axis=-1) - np.eye(count))[:, :4]
    dense, springs = np.eye(3 * count), np.zeros((count, 3 * count))
    for spring, clique in zip(springs, cliques, strict=True):
        freedoms, root = (3 * clique[:, None] + np.arange(3)).ravel(), random.normal(size=(5, 12))
        dense[np.ix_(freedoms, freedoms)] += root.T @ root
        spring[freedoms] = random.normal(size=12) * (random.uniform() < 0.5)
    blocks = dense.reshape(count, 3, count, 3).swapaxes(1, 2)
    rows, columns = np.nonzero(np.triu(blocks.any(axis=(2, 3))))
    incidence = sparse.csr_matrix((np.ones(cliques.size), cliques.ravel(), 4 * np.arange(count + 1)), (count, count))
    tree = dissect(incidence, places)
    ordered = sparse.csr_matrix(springs.reshape(count, count, 3)[:, tree.rank.argsort()].reshape(count, -1))
    factor = factorise(tree, [Blocks(tree.rank[rows], tree.rank[columns], blocks[rows, columns] / 2)] * 2, ordered)
    dense += springs.T @ springs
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
    # Round a few places, so that there are hanging nodes and halved tetrahedra
    places = np.array([(0, 20, 30), (15, 10, 0), (-50, 40, 0)])
    mesh = refined(
        meshed(Part("part", (PIECES[name],)), "coarse"), {"piece": Targets(places, np.eye(3), np.full((3, 2), (6, 14)))}
    )
    first, last = (
        over_volume(mesh, "piece", (250, 30, 20), lambda places, way=way: way * places[:, 0] > 150) for way in (-1, 1)
    )
    forces = sum(size * (one - other) for size, one, other in zip((9000, 700, 300), first, last, strict=True))
    model, forces = Model(mesh, rest(mesh)), forces.toarray().ravel()
    ours, theirs = by_builtin(model, forces), by_calculix(model, forces)
    assert von_mises((ours.stresses - theirs.stresses)[..., 0]).max() < 0.001 * von_mises(theirs.stresses[..., 0]).max()
    moved = [mesh.at_nodes(np.arange(len(mesh.nodes))) @ each.movements for each in (ours, theirs)]
    assert np.abs(moved[0] - moved[1]).max() < 0.001 * np.abs(moved[1]).max()


def test_part_that_its_joints_leave_free_has_no_buckling_factor():
    mesh = meshed(Part("part", (PIECES["sharp tube"],)), "coarse")
    springs = rest(mesh)
    ends = [
        over_volume(mesh, "piece", (0, 0, 0), lambda places, way=way: way * places[:, 0] > 150)[0] for way in (-1, 1)
    ]
    lifted = Springs(springs.stretch, -springs.stiffness)
    with pytest.raises(ToolError, match="free to move"):
        Stiffness(Model(mesh, springs)).buckle(1e4 * (ends[0] - ends[1]), lifted, np.ones((1, 6), bool))


def test_springs_added_after_the_factorisation_act_as_if_built_in():
    mesh = meshed(Part("part", (PIECES["channel, with folds"],)), "coarse")
    random, size = np.random.default_rng(1), mesh.size
    picked = sparse.identity(size, format="csr")[random.choice(size, 12, replace=False)]
    holds, load = Springs(picked, np.full(12, 1e5)), sparse.csr_matrix(random.normal(size=(1, size)))
    wanted = Stiffness(Model(mesh, rest(mesh) + holds)).solve(load.T.toarray()).movements[:, 0]
    plain = Stiffness(Model(mesh, rest(mesh)))
    correct = plain._correction(holds, np.ones((1, 12), bool))
    moved = plain.factor.backward(correct(plain.factor.forward(plain._dense(load))))[plain._freedoms, 0]
    assert np.abs(moved - wanted).max() < 1e-5 * np.abs(wanted).max()


def test_weight_of_a_plate_acts_through_its_centroid():
    slab = plate(900, 600, 30, [circle(200, 100, 80)], solid=True)
    mesh, hole = meshed(Part("part", (slab,)), "coarse"), np.pi * 80**2
    resultant = over_pieces(mesh, [(slab, 1000.0)])[2] @ mesh.rigid_motions(np.zeros(3), 1.0).T
    centroid = -np.array([200, 100, 0]) * hole / (900 * 600 - hole)
    assert resultant[0] == pytest.approx([0, 0, 1000, *np.cross(centroid, (0, 0, 1000))], abs=1)
