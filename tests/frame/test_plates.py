"""Plates, flat bars and open sections in the frame, against beam theory and against their FE models."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bench import by_builtin, forces_at, meshed, on
from frames import BODY, STEEL, clamp, feet, first_order, loading_of, machine_of, member
from scipy import sparse
from tables import table

from liftbench.errors import DesignError
from liftbench.fea.joining import Springs, weld_springs
from liftbench.fea.model import Model
from liftbench.fea.prepare import rest
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import cut
from liftbench.fea.solver import solve_buckling
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import PointLoad
from liftbench.machines import describe
from liftbench.model import Placement, Plate, X, Y, Z, circle, hull, rectangle, side_view
from liftbench.model.joints import Spot
from liftbench.model.parts import Body, Part
from liftbench.model.spines import ArmSpine
from liftbench.model.welds import Weld, around, straight

RING = np.array([(math.cos(angle), 0, math.sin(angle)) for angle in np.arange(24) * math.pi / 12])


def cantilever(plate, half_depth, arm):
    """Welded along x = 0 to something rigid. As an `arm` it is a beam, and otherwise a plate."""
    wall = replace(member("wall", "round 100", (-100, 0, 0), (0, 0, 0)), material=replace(STEEL, young=2e9))
    runs = tuple(
        straight((0, y, -half_depth), (0, y, half_depth), X, (0, np.sign(y), 0))
        for y in plate.thickness * np.array([-0.5, 0.5])
    )
    machine = machine_of([wall, plate], clamp("wall", -100, -1), [Weld("root", plate.name, "wall", 5.0, runs)])
    part = replace(machine.bodies[0].part, spines=(ArmSpine.of(plate),) * arm)
    return replace(machine, bodies=(Body(BODY, part),))


def moved(machine, piece, place, force):
    return first_order(machine, [PointLoad(BODY, piece, place, force)]).movement(Spot(BODY, piece, place))[0, 0]


@pytest.mark.parametrize("thickness", [1, 10, 50])
def test_plate_bends_both_ways_as_its_thickness_has_it(thickness):
    machine = cantilever(Plate("plate", thickness, STEEL, side_view(0), rectangle(0, -60, 420, 60)), 60, arm=False)
    beam = 400**3 / (3 * STEEL.young * 120 * thickness**3 / 12)
    # Between a beam and an endless strip, which cannot narrow
    assert 0.9 < moved(machine, "plate", (400, 0, 0), Y)[1] / beam < 1.05
    bending, shear = (
        400**3 / (3 * STEEL.young * thickness * 120**3 / 12),
        1.2 * 400 / (STEEL.shear_modulus * 120 * thickness),
    )
    # The fillets' own give is not in the formula, and counts most under a thick plate
    assert 0.97 < moved(machine, "plate", (400, 0, 0), Z)[2] / (bending + shear) < 1.08


def test_unwelded_plate_is_named():
    beam, plate = (
        member("beam", "RHS 80x40x4", (0, 0, 0), (500, 0, 0)),
        Plate("tab", 8, STEEL, Placement(), circle(0, 0, 40)),
    )
    with pytest.raises(DesignError, match="The tab of the frame is loose"):
        first_order(machine_of([beam, plate], clamp("beam", 0, -1)), [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("thickness", "root", "tip", "more"),
    [(12, 50, (1500, 0, 50), []), (10, 70, (1300, 0, 30), []), (15, 45, (1400, 60, 35), [(450, 30, 85)])],
    ids=["even", "tapered", "bellied"],
)
def test_plate_arm_deflects_and_tips_over_as_its_fe_model_does(thickness, root, tip, more):
    outline, place = hull([(0, root, 0), (0, -root, 0), *more, tip]), (tip[0], 0, tip[1])
    plate = Plate("arm", thickness, STEEL, side_view(0), outline, (circle(*tip[:2], 10),))
    mesh = meshed(Part("arm", (plate,)))
    at_root = np.flatnonzero(on(mesh.places[:, 0], 0))
    clamped = sparse.identity(mesh.size, format="csr")[(3 * at_root[:, None] + np.arange(3)).ravel()]
    model = Model(mesh, Springs(clamped, np.full(3 * len(at_root), 1e9)))
    forces = forces_at(mesh, "arm", place + 10 * RING, np.tile((0, 0, -1000 / 24), (24, 1)))
    sag = forces @ by_builtin(model, forces).movements[:, 0] / 1000

    frame = analyse(
        cantilever(plate, root, arm=True), loading_of([PointLoad(BODY, "arm", place, (0, 0, -1000.0))], safety=1e-3)
    )
    ratios = (
        -frame.movement(Spot(BODY, "arm", place))[0, 0, 2] / sag,
        frame.critical_factors[0, 0] / solve_buckling(model, forces, 100).factor,
    )
    print(f"\nFrame over FE: deflection {ratios[0]:.3f}, critical load {ratios[1]:.3f}")
    assert ratios == pytest.approx((1, 1), abs=0.05)


def test_flat_bar_tips_over_at_prandtl_s_load():
    bar = member("bar", "flat 100x8", (0, 0, 0), (2000, 0, 0))
    frame = analyse(
        machine_of([bar], clamp("bar", 0, -1)), loading_of([PointLoad(BODY, "bar", (2000, 0, 0), (0, 0, -100.0))])
    )
    stiffness = math.sqrt(STEEL.young * 100 * 8**3 / 12 * STEEL.shear_modulus * (100 - 0.63 * 8) * 8**3 / 3)
    assert 100 * frame.critical_factors[0, 0] == pytest.approx(4.013 * stiffness / 2000**2, rel=0.01)


def test_angle_bends_askew_and_does_not_twist_under_a_load_at_its_heel():
    # EN 10056-1's L 100x100x10: Iu 280 cm⁴, Iv 73.0 cm⁴, and the centroid 28.2 mm from the heel
    angle, heel = member("angle", "L 100x100x10", (0, 0, 0), (2000, 0, 0)), (2000, 5 - 28.2, 5 - 28.2)
    frame = first_order(machine_of([angle], clamp("angle", 0, -1)), [PointLoad(BODY, "angle", heel, (0, 0, -1000.0))])
    sag = 1000 * 2000**3 / (3 * STEEL.young) / 2
    expected = (0, -sag * (1 / 73e4 - 1 / 280e4), -sag * (1 / 73e4 + 1 / 280e4))
    assert frame.movement(Spot(BODY, "angle", (2000, 0, 0)))[0, 0] == pytest.approx(expected, rel=0.01, abs=0.01)


@pytest.mark.slow
def test_lugs_give_sideways_as_much_as_in_the_fe_model_of_their_part():
    machine = describe(table()).machine
    part, seats = (
        machine.part_of("base"),
        [machine.pin(f"{side} base hinge pin").seats[0] for side in ("left", "right")],
    )
    sampler, ring = Sampler(mesh := meshed(part, "coarse")), RING * machine.pins[0].diameter / 2
    model = Model(mesh, weld_springs(part, sampler, cut(part, sampler, part.welds)) + rest(mesh))
    pulls = list(zip(seats, (1.0, -1.0), strict=True))
    forces = sum(
        forces_at(mesh, seat.piece, seat.point + ring, np.tile((0, way / 24, 0), (24, 1))) for seat, way in pulls
    )
    rail = part.beams[0]
    alone = machine_of(
        part.pieces, feet(rail.name, np.add(rail.at(0), [(0, 0, 0), (0, 100, 0), (-100, 0, 0)])), part.welds
    )
    frame = first_order(alone, [PointLoad(BODY, seat.piece, seat.point, (0, way, 0)) for seat, way in pulls])
    apart = sum(way * frame.movement(Spot(BODY, seat.piece, seat.point))[0, 0, 1] for seat, way in pulls)
    assert 0.75 < apart / (forces @ by_builtin(model, forces).movements[:, 0]) < 1.1


def test_welds_that_close_a_loop_share_its_load():
    arms = [
        member(name, "SHS 60x60x4", (0, 0, 0), end)
        for name, end in (("a", (-500, 0, 0)), ("b", (500, 0, 0)), ("c", (0, 500, 0)))
    ]
    welds = [Weld(one + other, one, other, 4.0, (around(arms[0], 0, 1),)) for one, other in ("ba", "cb", "ca")]
    frame = first_order(
        machine_of(arms, clamp("a", -500, -1), welds), [PointLoad(BODY, "b", (500, 0, 0), (900.0, 0, 0))]
    )
    # Like springs: one straight across, and two in series
    assert [abs(frame.force(Port("weld", each.name, BODY))[0, 0, 0]) for each in welds] == pytest.approx(
        [600, 300, 300]
    )
