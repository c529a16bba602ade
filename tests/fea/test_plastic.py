"""The plastic analysis in CalculiX, against plastic theory."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from frames import BODY, feet, loading_of, machine_of

from liftbench.catalog.materials import Material
from liftbench.checks.check import Place
from liftbench.checks.fea.plastic import LOAD_CARRIED, PERMANENT_SET, plastic_checks
from liftbench.documents.display import plots
from liftbench.fea import plastic_deck
from liftbench.fea.fields import PartField, part_field, permanent_set
from liftbench.fea.forces import PartForces
from liftbench.fea.meshing import mesh_parts
from liftbench.fea.plastic import plastic_analysis
from liftbench.fea.prepare import prepare
from liftbench.fea.refining import refined
from liftbench.fea.results import solved_whole
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import cut
from liftbench.fea.settings import Settings
from liftbench.fea.settling import EFFORTS, first_targets
from liftbench.fea.ties import weld_ties
from liftbench.frame.analysis import analyse
from liftbench.loads.loading import PointLoad
from liftbench.loads.rules import rule_set
from liftbench.model import Weldment, X, plan_view, rectangle
from liftbench.runtime.progress import quiet

pytestmark = pytest.mark.slow

FY, SIDE, WALL, THROAT, PLATE, HEIGHT, SPAN = 355.0, 40.0, 4.0, 4.0, 40.0, 700.0, 700.0
LEG, CASE = THROAT * math.sqrt(2), (0, 0, 0)
IDEAL = Material("ideal", ((100, FY, FY),), 0.9)
HARDENING = Material("S355", ((100, FY, 490),), 0.9)


def plastic_moment(outer=1.5 * WALL, inner=WALL):
    """Of a hot-finished square tube, by EN 10210-2: a full square less its four corners, outside and inside."""

    def modulus(side, radius):
        corner, inset = (1 - math.pi / 4) * radius**2, (10 - 3 * math.pi) / (12 - 3 * math.pi) * radius
        return side**3 / 4 - 4 * corner * (side / 2 - inset)

    return FY * (modulus(SIDE, outer) - modulus(SIDE - 2 * WALL, inner))


@cache
def posts(xs, metal, throat=THROAT):
    """Each on a thick foot. Two have a stronger beam over them. The load pushes along x, at the posts' tops."""
    part, supports = Weldment(BODY, metal, throat), ()
    tubes = [part.member(f"post {x}", "SHS 40x40x4 hot", (x, 0, PLATE), (x, 0, PLATE + HEIGHT), up=X) for x in xs]
    for x, tube in zip(xs, tubes, strict=True):
        foot = part.plate(f"foot {x}", PLATE, rectangle(x - 60, -60, x + 60, 60), plan_view(PLATE / 2))
        part.weld(tube, foot)
        supports += feet(foot.name, [(x + a, b, 0) for a in (-35, 35) for b in (-35, 35)])
    top, where = tubes[0], tubes[0].at(HEIGHT)
    if len(xs) > 1:
        ends = ((x, 0, PLATE + HEIGHT + 30) for x in (xs[0] - 50, xs[1] + 50))
        top = part.member("beam", "SHS 60x60x8 hot", *ends)
        for tube in tubes:
            part.weld(tube, top)
        where = top.centroid
    made = part.part()
    frame = analyse(
        machine_of(made.pieces, supports, made.welds), loading_of([PointLoad(BODY, top.name, where, (1000, 0, 0))])
    )
    mesh = mesh_parts([made], Settings(mesh="coarse", jobs=1), quiet)[BODY]
    first = refined(mesh, first_targets(made, EFFORTS["coarse"]))
    return solved_whole(prepare(PartForces.of(frame, made), first))[0], mesh


@cache
def pushed(xs, metal, load, throat=THROAT):
    linear, mesh = posts(xs, metal, throat)
    result = plastic_analysis(linear, mesh, CASE, load / 1000)
    return result, list(plastic_checks(linear.prepared.part, rule_set("EN 280-1"), result, Place(BODY)))


CANTILEVER = plastic_moment() / (HEIGHT - LEG)
PORTAL = 4 * plastic_moment() / (HEIGHT - 2 * LEG)


@pytest.mark.thorough
@pytest.mark.parametrize(("xs", "collapse"), [((0,), CANTILEVER), ((0, SPAN), PORTAL)], ids=["cantilever", "portal"])
def test_collapse_load_is_that_of_plastic_theory_and_a_greater_load_never_passes(xs, collapse):
    _, checks = pushed(xs, IDEAL, 1.08 * collapse)
    assert 1.08 * dict(checks[0].figures)[LOAD_CARRIED] == pytest.approx(1, rel=0.03)
    assert all(each.status != "pass" for each in checks)


def test_post_that_just_yields_passes_and_stays_bent_as_beam_theory_says():
    result, (strain, *_) = pushed((0,), HARDENING, 0.97 * CANTILEVER)
    assert strain.status == "pass" and 0.1 < strain.demand < 5
    elastic = 0.97 * CANTILEVER * HEIGHT**3 / (3 * 210_000 * 118e3)
    assert 0.02 * elastic < dict(strain.figures)[PERMANENT_SET] < 0.5 * elastic
    assert result.permanent_set[result.mesh.nodes[:, 2].argmax(), 0] > 0


def test_weld_that_is_weaker_than_its_post_fails():
    # Round a 40 mm square, the force per length is at least the moment over 1.5·40²
    _, (_, weld) = pushed((0,), HARDENING, 0.97 * CANTILEVER)
    least = 0.97 * plastic_moment() / (1.5 * (SIDE + LEG) ** 2) / THROAT * math.sqrt(3)
    assert least < weld.demand < 1.8 * least
    assert weld.capacity == pytest.approx(490 / (0.9 * 1.25))


def test_permanent_set_is_stored_and_plotted_at_its_true_size():
    result, (strain, *_) = pushed((0,), HARDENING, 0.97 * CANTILEVER)
    left = permanent_set(result.mesh, result.permanent_set, (BODY, "P1", "case"))
    field = replace(part_field(posts((0,), HARDENING, THROAT)[0], {}), left_bent=left)
    plot = plots.make_plot(
        {BODY: PartField.from_bytes(field.to_bytes())}, plots.PlotChoice(plots.PERMANENT_SET), 1e3, 1
    )
    assert plot.greatest.value == pytest.approx(dict(strain.figures)[PERMANENT_SET], rel=0.01)
    assert plot.surfaces[0].nodes - left.nodes == pytest.approx(left.movements, abs=1e-3)


def test_analysis_that_finds_no_balance_is_not_checked(monkeypatch):
    monkeypatch.setattr(plastic_deck, "_LOADING", plastic_deck._LOADING.replace("INC=40", "INC=1"))
    result, checks = pushed((0,), HARDENING, 0.5 * CANTILEVER)
    assert result.permanent_set is None
    assert [each.status for each in checks] == ["not checked"]
    assert "no balance beyond 50% of the load" in checks[0].working[0]


@pytest.mark.parametrize("seed", range(3))
def test_no_finite_turn_stretches_a_tie(seed):
    linear, _ = posts((0,), HARDENING, THROAT)
    mesh, part = linear.prepared.mesh, linear.prepared.part
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0] - np.eye(3)
    kinds, nodes = np.divmod(mesh.free, len(mesh.nodes))
    moved = np.stack([mesh.nodes, mesh.fibres, 0 * mesh.nodes])[kinds, nodes] @ turn
    ties = weld_ties(part, Sampler(mesh), cut(part, Sampler(mesh), part.welds))
    assert np.abs(ties.stretch @ moved.ravel()).max() < 1e-6
