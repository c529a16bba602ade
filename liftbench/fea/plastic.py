"""One load case of a part, followed beyond yield by CalculiX."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from liftbench.fea.buckling import holds_of
from liftbench.fea.forces import PartForces
from liftbench.fea.loads import part_loads
from liftbench.fea.mesh import Mesh
from liftbench.fea.model import Model
from liftbench.fea.peaks import von_mises
from liftbench.fea.plastic_deck import Elements, PlasticDeck, yielding_size
from liftbench.fea.refining import Targets, refined
from liftbench.fea.results import Case, PartResult
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import Segments, cut
from liftbench.fea.sizing import is_solid
from liftbench.fea.solver import solve_plastic
from liftbench.fea.ties import line_forces, weld_ties
from liftbench.model.machine import Machine
from liftbench.model.placement import X
from liftbench.units import Array, Mask

STRAY_STRAIN = 0.005
"""The most plastic strain in an element that was not made small for it."""


class PlasticStep(NamedTuple):
    share: float
    """Of the load."""
    strains: Array
    """The highest equivalent plastic strain in each element."""
    weld_forces: list[Array]
    """N/mm in each segment of each weld."""


@dataclass(frozen=True)
class PlasticResult:
    mesh: Mesh
    elements: Elements
    welds: tuple[Segments, ...]
    steps: tuple[PlasticStep, ...]
    """Those that found a balance, as the load rose."""
    permanent_set: Array | None
    """(node, 3). None unless all the load went on and came off again."""
    failure: str
    """Why CalculiX stopped, if it did."""

    @property
    def strayed(self) -> Mask:
        """The elements that have yielded further than their size allows."""
        strains = self.steps[-1].strains if self.steps else 0.0
        return np.asarray((strains > STRAY_STRAIN) & ~self.elements.fine)


def overstress(linear: PartResult, case: Case, factor: float) -> dict[str, Array]:
    """By piece: the von Mises stress over the yield strength, at each of its stress points."""
    stresses, mesh = factor * von_mises(linear.solution.stresses @ linear.mix[case]), linear.prepared.mesh
    return {
        piece.name: stresses[mesh.points_of(piece.name)] / piece.material.yield_strength(piece.thickness)
        for piece in linear.prepared.part.pieces
    }


def plastic_analysis(linear: PartResult, mesh: Mesh, case: Case, factor: float) -> PlasticResult:
    """Under the case times the factor. `mesh` is Gmsh's, and is refined where the linear solution passes yield.

    As hinges form, other places may yield in turn. They are refined too, and it is solved once more.
    """
    given, known = linear.prepared.given, linear.prepared.mesh
    places = {
        piece: known.nodes[known.point_nodes[known.points_of(piece)[ratios > 1]]]
        for piece, ratios in overstress(linear, case, factor).items()
    }
    result = _solved(given, _fine_at(given, mesh, places), case, factor)
    if (strayed := result.strayed).any():
        names = np.array([each.name for each in result.elements.pieces])
        coarse = ~result.elements.fine & (result.steps[-1].strains > STRAY_STRAIN / 5)
        places = {name: _nodes_of(result, coarse & (names == name)) for name in set(names[coarse | strayed])}
        result = _solved(given, _fine_at(given, result.mesh, places), case, factor)
    return result


def _nodes_of(result: PlasticResult, chosen: Mask) -> Array:
    """Of some elements, and their centres."""
    mesh, wanted = result.mesh, {tuple(each) for each in result.elements.centres[chosen]}
    corners = (each for block in mesh.blocks for each in mesh.nodes[block.nodes])
    found = [np.vstack([each, each.mean(axis=0)]) for each in corners if tuple(each.mean(axis=0)) in wanted]
    return np.concatenate([*found, result.elements.centres[chosen]])


def _fine_at(given: PartForces, mesh: Mesh, places: Mapping[str, Array]) -> Mesh:
    targets = {}
    for piece, own in ((given.part.piece(name), own) for name, own in places.items() if len(own)):
        size = yielding_size(piece, not is_solid(piece))
        targets[piece.name] = Targets(own, np.tile(X, (len(own), 1)), np.full((len(own), 2), size))
    return refined(mesh, targets) if targets else mesh


def _solved(given: PartForces, mesh: Mesh, case: Case, factor: float) -> PlasticResult:
    """The loads balance as the part is drawn. Its supports take what its movement adds to them."""
    part, sampler, pieces = given.part, Sampler(mesh), {each.name for each in given.part.pieces}
    loads, welds = part_loads(given, sampler, pieces), cut(part, sampler, part.welds)
    supported = part_loads(replace(given, machine=_without_riders(given)), sampler, pieces)
    ties = weld_ties(part, sampler, welds)
    deck = PlasticDeck(part, Model(mesh, ties + holds_of(supported, supported.held[case[:2]] > 0)))
    increments, failure = solve_plastic(deck, factor * loads.forces(case))
    steps = tuple(
        PlasticStep(each.time, each.strains, line_forces(welds, ties.forces(each.movements[:, None])[:, 0]))
        for each in increments
        if each.time <= 1
    )
    left = None if failure else (mesh.at_nodes(np.arange(len(mesh.nodes))) @ increments[-1].movements).reshape(-1, 3)
    return PlasticResult(mesh, deck.elements, welds, steps, left, failure)


def _without_riders(given: PartForces) -> Machine:
    """What only rides on the part, such as a bolted anchor or a deck that rolls out, loads it and does not hold it."""
    machine, own = given.machine, set(given.machine.copies(given.part))
    links = [{each.body for each in pin.seats} for pin in machine.pins]
    links += [{each.body for each in joint.faces} for joint in machine.flange_joints]
    links += [{each.pin.owner, each.track_body} for each in machine.rollers]
    links += [{each.body, each.track_body} for each in machine.pads]
    held = {each.body for each in machine.supports} - own
    while more := {body for link in links if link & held for body in link} - own - held:
        held |= more
    return replace(
        machine,
        bolted=tuple(each for each in machine.bolted if {face.body for face in each.faces} & held),
        rollers=tuple(each for each in machine.rollers if {each.pin.owner, each.track_body} & held),
    )
