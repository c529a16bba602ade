"""Welds new pieces into a part, and refuses what could not be made."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from liftbench.errors import DesignError
from liftbench.model.features.kinds import Welded
from liftbench.model.parts import Part
from liftbench.model.penetration import of_type
from liftbench.model.pieces import Freeform, Piece, Plate
from liftbench.model.solids import ON_FACE, box_corners, distances, off_face, within_reach
from liftbench.model.spines import arm_spine
from liftbench.model.validation import loose_pieces, metal_faults, run_into_each_other
from liftbench.model.weldment import Weldment
from liftbench.model.welds import Weld
from liftbench.units import Array

_STEP = 2.0
"""mm along a weld."""


def neighbours(pieces: Iterable[Piece], piece: Piece) -> list[Piece]:
    return [each for each in within_reach(pieces, box_corners(piece), 1.0) if each.name != piece.name]


def fillets_between(part: Part, branch: Piece, base: Piece, feature: Welded) -> Weld | None:
    """None if they have no edge in common along which one fits."""
    bench = Weldment(part.name, base.material, pieces=list(part.pieces), spines=list(part.spines))
    if not (weld := bench.laid(branch, base, feature.throat)):
        return None
    own = isinstance(branch, Freeform) or isinstance(base, Freeform)
    if (own and feature.weld_type != "fillet") or not (typed := of_type(part, weld, feature.weld_type)):
        raise DesignError(f"its weld to the {base.name} has no edge to bevel, so it must be a fillet.")
    return typed


def welded_in(part: Part, pieces: Sequence[Piece], welds: Sequence[Weld], pinned: Collection[str] = ()) -> Part:
    """The part has the pieces already. One that lies along a single beam, and holds no pin, is carried by that."""
    names, beams = {each.name for each in pieces}, {each.name for each in part.beams}
    carried = beams | {name for each in part.spines for name in each.plates}
    carried |= {
        name
        for each in part.welds
        if each.seam
        for name in (each.branch, each.base)
        if {each.branch, each.base} & beams
    }
    every, spines, stiffeners = [*part.welds, *welds], list(part.spines), list(part.stiffeners)
    for plate in (each for each in pieces if isinstance(each, Plate) and each.name not in beams):
        own = [each for each in every if plate.name in (each.branch, each.base)]
        if len(own) == 1 and own[0] in welds and own[0].base in carried - names and plate.name not in pinned:
            every[every.index(own[0])] = replace(own[0], seam=True)
            host = next((each for each in part.beams if each.name == own[0].base), None)
            if (
                host
                and not isinstance(plate, Freeform)
                and abs(np.dot(plate.placement.axes[2], host.placement.axes[0])) < 1e-6
            ):
                stiffeners.append((host.name, plate.name))
        elif not (isinstance(plate, Freeform) or any(each.seam for each in own)):
            spines += filter(None, [arm_spine(plate, part.pieces, every, None)])
    whole = replace(part, welds=tuple(every), spines=tuple(spines), stiffeners=tuple(stiffeners))
    for fault in metal_faults(replace(whole, welds=tuple(welds))):
        raise DesignError(fault)
    if loose := [name for name in loose_pieces(whole) if name not in loose_pieces(part) or name in names]:
        raise DesignError(
            f"the {loose[0]} floats free: no weld holds it to the rest of the {part.name}. An edge of it must stand "
            "square on another piece for 30 mm, with room for the fillet's legs."
        )
    return whole


def refuse_collisions(part: Part, piece: Piece) -> None:
    near = neighbours(part.pieces, piece)
    for other in (each for each in near if run_into_each_other(piece, each)):
        raise DesignError(f"the {piece.name} runs into the {other.name}. Move it, or cut it back.")
    names = {each.name for each in near}
    for weld in (each for each in part.welds if {each.branch, each.base} & names):
        if piece.name not in (weld.branch, weld.base):
            roots, branch, base = _samples(weld)
            if distances(piece, roots + (branch + base) / 3, False, 1.0).min() < -ON_FACE:
                raise DesignError(f"the {piece.name} runs into the weld {weld.name}. Snipe its corner, or move it.")


def still_lies_on(weld: Weld, old: Piece, new: Piece) -> bool:
    """Whether the weld's root and its leg on the old piece are on the new one too."""
    roots, branch, base = _samples(weld)
    places = np.concatenate([roots + share * (branch if weld.branch == old.name else base) for share in (0, 0.5, 1)])
    return bool((off_face(new, places, 5.0) < np.minimum(off_face(old, places, 5.0), 4.0) + ON_FACE).all())


@lru_cache(maxsize=1024)
def _samples(weld: Weld) -> tuple[Array, Array, Array]:
    """Roots, and the two legs from them."""
    some = (run.sample(np.linspace(0, run.length, math.ceil(run.length / _STEP) + 1)) for run in weld.runs)
    roots, branch, base = map(np.concatenate, zip(*some, strict=True))
    return roots, weld.leg * branch, weld.leg * base
