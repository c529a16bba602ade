"""The joints of solid_joints.py as LiftBench models, refined until they settle as in a study."""

import numpy as np
from bench import meshed
from frames import STEEL
from validation.solid_joints import FORCE, GRIP, JOINTS, LUG_HEIGHT, PLANES, STUB, half_length

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.joining import weld_springs
from liftbench.fea.model import Model
from liftbench.fea.patterns import over_volume
from liftbench.fea.prepare import rest
from liftbench.fea.refining import refined
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import cut
from liftbench.fea.settling import EFFORTS, MOST_REFINEMENTS, Settling, Spots, first_targets
from liftbench.fea.toes import toes_of
from liftbench.model.outline import rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Hole, Member, Plate
from liftbench.model.placement import Placement, X, Y, Z
from liftbench.model.welds import Weld, around, straight


def built(name):
    """The part, and its loads: each a piece, a region, the place through which it acts, and its share of FORCE."""
    joint, kind = JOINTS[name], name.split()[0]
    reach, top, half = half_length(joint), joint["tube"][0] / 2, joint.get("length", 0) / 2
    holes = (Hole(reach, joint["diameter"]),) if kind == "bush" else ()
    tube = Member.between("tube", RectangularHollow(*joint["tube"]), STEEL, (-reach, 0, 0), (reach, 0, 0), holes=holes)

    def ends(force):
        return [("tube", lambda p, s=s: s * p[:, 0] > reach - 4 * GRIP, (s * reach, 0, 0), force(s)) for s in (-1, 1)]

    def seams(side):
        return tuple(straight((-half, s * side, top), (half, s * side, top), Z, (0, s, 0)) for s in (-1, 1))

    def flat(piece, solid):
        outline = rectangle(-half, -joint["width"] / 2, half, joint["width"] / 2)
        return Plate(
            piece, joint["thickness"], STEEL, Placement((0, 0, top + joint["thickness"] / 2)), outline, (), solid
        )

    loads, pair = ends(lambda _: (0, 0, -0.5)), ("branch", "tube")
    if kind == "bush":
        side, section = joint["tube"][1] / 2 + STUB, CircularHollow(joint["diameter"], joint["wall"])
        other = Member.between("branch", section, STEEL, (0, -side, 0), (0, side, 0), beam=False)
        runs = (around(other, STUB, -1), around(other, other.length - STUB, 1))
        loads.append(("branch", None, (0, 0, 0), (0, 0, 1)))
    elif kind == "butt":
        tip = top + 3 * joint["branch"][0]
        other = Member.between("branch", RectangularHollow(*joint["branch"]), STEEL, (0, 0, top), (0, 0, tip), up=X)
        runs = (around(other, 0, 1),)
        loads.append(("branch", lambda p: p[:, 2] > tip - 2 * GRIP, (0, 0, tip), (0, 0, 1)))
    elif kind == "lug":
        outline, axes = rectangle(-half, 0, half, LUG_HEIGHT), Placement((0, 0, top), (X, Z, (0, -1, 0)))
        other, runs = (
            Plate("branch", joint["thickness"], STEEL, axes, outline, solid=True),
            seams(joint["thickness"] / 2),
        )
        loads.append(("branch", lambda p: p[:, 2] > top + LUG_HEIGHT - GRIP, (0, 0, top), (0, 0, 1)))
    elif kind in ("plate", "flare"):
        other, runs, loads = flat("branch", True), seams(joint["width"] / 2), ends(lambda s: (s / 2, 0, 0))
    else:
        other, pair, edge = flat("sheet", False), ("tube", "sheet"), joint["width"] / 2 - GRIP / 2
        side = joint["tube"][1] / 2
        runs = tuple(
            straight((-half, s * side, top), (half, s * side, top), (0, 0, -1), np.multiply(s, Y)) for s in (-1, 1)
        )
        loads = ends(lambda _: (0, 0, 0.5))
        loads += [
            ("sheet", lambda p, s=s: s * p[:, 1] > edge - GRIP, (0, s * edge, top), (0, 0, -0.5)) for s in (-1, 1)
        ]
    weld = Weld("weld", *pair, joint["throat"], runs, seam=kind in ("plate", "flare", "sheet"))
    return Part(name, (tube, other), (weld,)), loads


def hot_spots(name, pieces, fineness="normal", report=None):
    """As in solid_joints.py."""
    (part, loads), settling, scales = built(name), Settling(EFFORTS[fineness]), {}
    mesh = refined(meshed(part, fineness), first_targets(part, settling.effort))
    for _ in range(MOST_REFINEMENTS + 1):
        sampler = Sampler(mesh)
        segments = cut(part, sampler, part.welds)
        forces = sum(
            FORCE * share * row.toarray().T
            for piece, region, through, force in loads
            for share, row in zip(force, over_volume(mesh, piece, through, region), strict=True)
        )
        stresses = Stiffness(Model(mesh, weld_springs(part, sampler, segments) + rest(mesh))).solve(forces).stresses
        toes, found, spots = {t.piece: t for t in toes_of(part, sampler, segments, stresses) if not t.behind}, {}, {}
        for piece in pieces:
            planes = np.array([np.cos(PLANES) ** 2, np.sin(PLANES) ** 2, np.sin(2 * PLANES)])
            hot = toes[piece].hot[:, 0, :, 0]
            if piece == "sheet":
                hot = hot * (np.abs(toes[piece].places[:, :1]) < JOINTS[name]["length"] / 4)
            opening = np.abs(hot @ planes).max(axis=1)
            found[piece] = [float(np.abs(hot[:, 0]).max()), float(opening.max())]
            partner = next(each for each in toes.values() if each.piece != piece)
            # As if the joint were nearly fully used
            spots[piece] = [Spots.at(toes[piece], "", opening / scales.setdefault(piece, 1.1 * opening.max()), partner)]
        if report:
            report(
                mesh, found, {piece: toes[piece].places[each[0].utilisation.argmax()] for piece, each in spots.items()}
            )
        if not (targets := settling.targets(spots)[0]):
            return found
        mesh = refined(mesh, targets)
    raise AssertionError(f"{name} does not settle: {found}")
