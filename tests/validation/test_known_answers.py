"""Known answers through our own mesher, and both solvers. Run with -s to see the figures."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bench import (
    along_line,
    by_builtin,
    by_calculix,
    forces_at,
    held,
    meshed,
    meshed_evenly,
    nearest,
    on,
    plate,
    stress_at,
)
from frames import STEEL, member
from scipy import sparse

from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.joining import Springs, weld_springs
from liftbench.fea.model import Model
from liftbench.fea.patterns import bore_factors, in_bore, over_volume
from liftbench.fea.prepare import rest
from liftbench.fea.refining import refined
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import cut
from liftbench.fea.settling import EFFORTS, first_targets
from liftbench.fea.sizing import RefinedBox
from liftbench.fea.solver import solve_buckling
from liftbench.model.joints import Seat
from liftbench.model.outline import Outline, circle
from liftbench.model.parts import Panel, Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, Y, Z
from liftbench.model.welds import Weld, straight

pytestmark = pytest.mark.slow


class Calculix:
    static, buckling = staticmethod(by_calculix), staticmethod(solve_buckling)


class Builtin:
    static = staticmethod(by_builtin)

    @staticmethod
    def buckling(model, forces, _):
        unchanged = Springs(model.springs.stretch[:0], np.zeros(0))
        return Stiffness(model).buckle(sparse.csr_matrix(forces), unchanged, np.zeros((1, 0), bool))[0]


@pytest.fixture(scope="module", params=[Calculix, Builtin])
def solver(request):
    return request.param


def agrees(name, found, known, tolerance):
    print(f"\n| {name} | {known:.4g} | {found:.4g} | {found / known - 1:+.1%} |", end=" ")
    assert found == pytest.approx(known, rel=tolerance)


@pytest.mark.parametrize("solid", [False, True], ids=["shell", "solid"])
def test_plate_with_a_hole(solver, solid):
    # Howland: in a strip five holes wide, the peak is 3.14 times the remote stress
    length, width, thickness = 500, 200, 6
    mesh = meshed(Part("strip", (plate(length, width, thickness, [circle(0, 0, 20)], solid=solid),)))
    forces = np.zeros(mesh.size)
    for way in (-1, 1):
        for z in np.array([-1, 1]) * thickness / math.sqrt(12):
            ends = [(way * length / 2, y, z) for y in (-width / 2, width / 2)]
            forces += along_line(mesh, "plate", *ends, (way * width * thickness / 2, 0, 0))
    solution = solver.static(Model(mesh, rest(mesh)), forces)
    for peak in stress_at(mesh, solution, "plate", [(0, 20, 0), (0, -20, 0)], X):
        agrees(f"Plate with a hole, Kt, {'solid' if solid else 'shell'}", peak, 3.14, 0.03)


@pytest.mark.parametrize(("load", "coefficient"), [("compression", 4.0), ("shear", 9.34)])
def test_simply_supported_plate_buckles_at_timoshenkos_load(solver, load, coefficient):
    side, thickness = 800, 4
    # As the bay of a deck, it gets a deck's mesh
    bay = Panel("bay", "plate", Placement(), side / 2, side / 2, thickness)
    mesh = meshed(Part("panel", (plate(side, side, thickness),), sheet_panels=(bay,)))
    corners = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]) * side / 2
    stress = np.array(
        [[-1, 0, 0], [0, 0, 0], [0, 0, 0]] if load == "compression" else [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    )
    forces = sum(
        along_line(mesh, "plate", start, end, thickness * stress @ np.cross(end - start, Z))
        for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True)
    )
    edges = on(np.abs(mesh.nodes).max(axis=1), side / 2)
    springs = held(mesh, edges, [2]) + held(mesh, nearest(mesh, corners[0]), [0, 1])
    springs += held(mesh, nearest(mesh, corners[1]), [1])
    euler = math.pi**2 * 210_000 / (12 * (1 - 0.3**2)) * (thickness / side) ** 2
    buckle = solver.buckling(Model(mesh, springs), forces, 1.0)
    agrees(f"Square plate in {load}, critical stress, MPa", buckle.factor, coefficient * euler, 0.03)
    assert np.linalg.norm(mesh.nodes[buckle.crest]) < side / 8


def test_scordelis_lo_roof(solver):
    # MacNeal and Harder's figures, with lengths 100 times theirs: the free edge drops 0.3024 of their units
    radius, length, half_angle = 2500, 5000, math.radians(40)
    material = replace(STEEL, young=4.32e4, poisson=0.0)
    flat = meshed_evenly(plate(length, 2 * radius * half_angle, 25, material=material), 250)
    x, angle = flat.nodes[:, 0], flat.nodes[:, 1] / radius
    normals = np.column_stack([0 * x, np.sin(angle), np.cos(angle)])
    mesh = replace(flat, true_nodes=radius * normals + np.outer(x, X), true_fibres=12.5 * normals)
    centroid = (0, 0, radius * math.sin(half_angle) / half_angle)
    weight = 90e-4 * length * 2 * radius * half_angle
    forces = -weight * over_volume(mesh, "plate", centroid)[2].toarray().ravel()
    springs = held(mesh, on(np.abs(x), length / 2), [1, 2]) + held(mesh, nearest(mesh, (0, 0, radius)), [0])
    solution = solver.static(Model(mesh, springs), forces)
    edge = radius * np.array([[0, math.sin(half_angle), math.cos(half_angle)]])
    drop = -(Sampler(mesh)("plate", edge).movement(np.array(Z)) @ solution.movements)[0, 0]
    agrees("Scordelis-Lo roof, drop of the free edge", drop / 100, 0.3024, 0.02)


def _quarter_ellipse(a, b, count):
    """From the x axis to the y axis, as arcs through points of the ellipse."""
    angles = np.linspace(0, math.pi / 2, 2 * count + 1)
    points = a * np.cos(angles) + 1j * b * np.sin(angles)
    turns = 2 * np.angle((points[2::2] - points[1::2]) / (points[1::2] - points[:-1:2]))
    return points[::2], turns


def test_nafems_le10_thick_plate(solver):
    (outer, outer_turns), (inner, inner_turns) = _quarter_ellipse(3250, 2750, 8), _quarter_ellipse(2000, 1000, 12)
    corners, turns = [*outer, *inner[::-1]], [*outer_turns, 0, *-inner_turns[::-1], 0]
    outline = Outline(
        tuple((round(p.real, 9), round(p.imag, 9), float(t)) for p, t in zip(corners, turns, strict=True))
    )
    piece = Plate("plate", 600, STEEL, Placement(), outline, solid=True)
    mesh = meshed_evenly(piece, 330, (RefinedBox((2000, 0, 300), (2000, 0, 300), 50),), growth=0.35)
    x, y, _ = mesh.nodes.T
    springs = held(mesh, on(y, 0), [1], 1e11) + held(mesh, on(x, 0), [0], 1e11)
    springs += held(mesh, np.abs(np.hypot(x / 3250, y / 2750) - 1) < 1e-3, [0, 1], 1e11)
    around = np.linspace(0, math.pi / 2, 41)
    mid_line = np.column_stack([3250 * np.cos(around), 2750 * np.sin(around), 0 * around])
    springs += Springs(Sampler(mesh)("plate", mid_line).movement(np.array(Z)), np.full(len(around), 1e11))

    share, angle = np.meshgrid((np.arange(40) + 0.5) / 40, (np.arange(100) + 0.5) * math.pi / 200)
    a, b = 2000 + 1250 * share, 1000 + 1750 * share
    areas = (1250 * b * np.cos(angle) ** 2 + 1750 * a * np.sin(angle) ** 2).ravel() / 40 * math.pi / 200
    places = np.column_stack([(a * np.cos(angle)).ravel(), (b * np.sin(angle)).ravel(), np.full(areas.size, 300)])
    solution = solver.static(Model(mesh, springs), forces_at(mesh, "plate", places, np.outer(areas, (0, 0, -1))))
    agrees("NAFEMS LE10, σy at D, MPa", stress_at(mesh, solution, "plate", (2000, 0, 300), Y), -5.38, 0.03)


@pytest.fixture(scope="module", params=[False, True], ids=["shell stem", "solid stem"])
def tee(solver, request):
    """A 10 mm stem, 400 long and 150 high, with a 4 mm fillet each side, on a flange that is held all over.

    The stem has no Poisson contraction, so that statics gives an even pull along the whole weld.
    """
    flange = plate(500, 120, 20, name="flange", placement=Placement((0, 0, -10)))
    stem = plate(400, 150, 10, name="stem", placement=Placement.along((0, 0, 75), X, (0, -1, 0)), solid=request.param)
    runs = tuple(straight((-200, 5 * way, 0), (200, 5 * way, 0), Z, (0, way, 0)) for way in (-1, 1))
    stem = replace(stem, material=replace(STEEL, poisson=0.0))
    part = Part("tee", (flange, stem), (Weld("fillets", "stem", "flange", 4.0, runs),))
    mesh = refined(meshed(part), first_targets(part, EFFORTS["normal"]))
    (segments,) = cut(part, Sampler(mesh), part.welds)
    ground = held(mesh, np.isin(np.arange(len(mesh.nodes)), mesh.nodes_of("flange")), [0, 1, 2])
    model = Model(mesh, weld_springs(part, Sampler(mesh), (segments,)) + ground)

    def line_forces(force, height):
        """(segment, 3) under a force spread along the stem at a height."""
        solution = solver.static(model, along_line(mesh, "stem", (-200, 0, height), (200, 0, height), force))
        return segments.line_forces(solution.spring_forces[: segments.spring_count])[..., 0], segments

    return "solid" if request.param else "shell", line_forces


def test_tee_joint_shares_a_pull_between_its_fillets(tee):
    forces, segments = tee[1]((0, 0, 80_000), 150)
    middle = np.abs(segments.middles.roots[:, 0]) < 50
    agrees(f"T-joint, {tee[0]} stem, pull, N/mm", forces[middle, 1].mean(), 80_000 / 800, 0.03)
    worst = max(forces[:, 1], key=lambda force: abs(force - 100))
    # Tetrahedra do not line up with the segments, which makes single ones scatter
    agrees(f"T-joint, {tee[0]} stem, pull, worst segment", worst, 80_000 / 800, 0.03 if tee[0] == "shell" else 0.05)


def test_tee_joint_takes_a_moment_as_a_couple(tee):
    forces, segments = tee[1]((0, 1000, 0), 150)
    far_side = segments.middles.roots[:, 1] < 0
    mean = np.average(forces[far_side, 1], weights=segments.lengths[far_side])
    # The lever is that between the middles of the throats, laid on the flange
    agrees(f"T-joint, {tee[0]} stem, moment, N/mm", mean, 1000 * 150 / (10 + 4) / 400, 0.03)


def test_tee_joint_takes_shear_along_its_fillets(tee):
    forces, segments = tee[1]((40_000, 0, 0), 30)
    mean = np.average(np.abs(forces[:, 0]), weights=segments.lengths)
    agrees(f"T-joint, {tee[0]} stem, shear, N/mm", mean, 40_000 / 800, 0.03)


@pytest.mark.parametrize("load_over_critical", [0.5, 2, 10])
def test_euler_strut_gives_its_factor_even_when_overloaded(solver, load_over_critical):
    length, strut = 3000, member("strut", "RHS 80x60x4 r0", (0, 0, 0), (3000, 0, 0))
    critical = math.pi**2 * 210_000 * (80 * 60**3 - 72 * 52**3) / 12 / length**2
    mesh = meshed(Part("strut", (strut,)))
    first, last = (
        over_volume(mesh, "strut", (x, 0, 0), lambda places, x=x: np.abs(places[:, 0] - x) < 30) for x in (15, 2985)
    )
    load, ends = load_over_critical * critical, on(np.abs(mesh.nodes[:, 0] - length / 2), length / 2)
    springs = held(mesh, ends, [1, 2], 1e6) + Springs(first[0], np.array([1e3]))
    buckle = solver.buckling(Model(mesh, springs), load * (first[0] - last[0]).toarray().ravel(), load / 1056)
    agrees(f"Euler strut at {load_over_critical} times critical", buckle.factor, 1 / load_over_critical, 0.03)


def test_pin_bears_on_one_side_of_its_bore(solver):
    # A cosine pressure on half the bore peaks at 4F/(π·d·t), and leaves the far side free of the half of that
    # which a pin glued to its bore would pull with
    lug = plate(160, 160, 15, [circle(0, 0, 25)], placement=Placement.along((0, 0, 0), X, (0, -1, 0)), solid=True)
    mesh = meshed(Part("lug", (lug,)))
    orders, force = (1, 0, 2, 4), np.array([30_000.0, 0, 40_000])
    patterns = in_bore(Sampler(mesh), Seat("", "plate", (0, 0, 0), 15), 50, orders, tilted=False)
    forces = (
        sum(factor * row for factor, row in zip(bore_factors(force, orders), patterns, strict=True)).toarray().ravel()
    )
    assert mesh.rigid_motions(np.zeros(3), 1.0)[:3] @ forces == pytest.approx(force, abs=0.1)
    solution = solver.static(Model(mesh, held(mesh, on(mesh.nodes[:, 0], -80), [0, 1, 2])), forces)
    # One node of a tetrahedron scatters, so the pressure is read over 40° of the bore and through its length
    angles, along = (each.ravel() for each in np.meshgrid(np.radians(np.linspace(-20, 20, 9)), np.linspace(-6, 6, 5)))
    radial = np.column_stack([np.cos(angles + math.atan2(4, 3)), 0 * angles, np.sin(angles + math.atan2(4, 3))])
    pressed, free = (
        -stress_at(mesh, solution, "plate", way * 25 * radial + np.outer(along, Y), radial).mean() for way in (1, -1)
    )
    peak = 4 * 50_000 / (math.pi * 50 * 15)
    agrees("Bearing pressure under a pin, MPa", pressed, peak * np.cos(angles).mean(), 0.05)
    assert abs(free) < 0.1 * peak
