"""Machines for the tests of the documents, each built once."""

import math
from dataclasses import replace
from functools import cache

from liftbench.design.values import with_values
from liftbench.documents.poses import product_of
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.parts import Body

AWKWARD = ("=1+1", "<b>&")


@cache
def machine_of(kind, **values):
    return describe(with_values(PRESETS.of_format_1(kind), values)).machine


@cache
def product(kind, **values):
    return product_of(machine_of(kind, **values), MACHINES[kind].title)


def awkwardly_named(machine):
    """Its outer arm is `=1+1`, and that arm's bushes are `<b>&`."""
    arm = next(part for part in machine.parts if part.name == "outer arm")
    names = {
        piece.name: piece.name if piece.name == "arm" else f"{AWKWARD[1]} {n}" for n, piece in enumerate(arm.pieces)
    }
    pieces = tuple(replace(piece, name=names[piece.name]) for piece in arm.pieces)
    welds = tuple(replace(weld, branch=names[weld.branch]) for weld in arm.welds)
    renamed = replace(arm, name=AWKWARD[0], pieces=pieces, welds=welds)
    bodies = tuple(Body(body.name, renamed) if body.part == arm else body for body in machine.bodies)
    copies = machine.copies(arm)

    def moved(held):
        return replace(held, piece=names[held.piece]) if held.body in copies else held

    pins = (replace(pin, seats=tuple(map(moved, pin.seats)), keeper=moved(pin.keeper)) for pin in machine.pins)
    return replace(machine, bodies=bodies, pins=tuple(pins))


def drilled_mass(piece):
    """At most."""
    return piece.material.density * sum(math.pi / 4 * hole.diameter**2 * hole.depth for hole in piece.drillings)
