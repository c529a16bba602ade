"""Small machines, whose answers are in the textbooks."""

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.frame.analysis import analyse
from liftbench.loads.loading import BasicLoad, Combination, Loading
from liftbench.loads.rules import rule_set
from liftbench.model.joints import Support
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.welds import Weld, straight

STEEL = find_material("S355")
BODY = "frame"


def member(name, section, start, end, **options):
    return Member.between(name, find_section(section), STEEL, start, end, **options)


def weld(branch, base, at):
    """A rigid joint at a point."""
    ends = (point([at[0], at[1] + way, at[2]]) for way in (-20, 20))
    return Weld(f"{branch} to {base}", branch, base, 5.0, (straight(*ends, Z, X),))


def feet(piece, places, anchored=True):
    return tuple(
        Support(BODY, piece, point(place), f"{piece} foot at {place}", (50.0, 50.0), 1000.0, anchored=anchored)
        for place in places
    )


def knife_edge(piece, x):
    """Holds a beam along x against dropping and twisting."""
    return feet(piece, [(x, -100, 0), (x, 100, 0)])


def clamp(piece, x, outwards):
    """At the end of a beam along x. The third foot hangs on the end by a rigid offset."""
    return knife_edge(piece, x) + feet(piece, [(x + 100 * outwards, 0, 0)])


def machine_of(pieces, supports, welds=(), others=(), **joints):
    bodies = (Body(BODY, Part(BODY, tuple(pieces), tuple(welds))), *others)
    position = Position("P1", "as drawn", {body.name: Placement((0.0, 0.0, 0.0), (X, Y, Z)) for body in bodies})
    return Machine("test frame", bodies, (position,), supports=tuple(supports), **joints)


def loading_of(actions, purpose="strength", safety=1.0, rules=()):
    """One combination of just these loads, with no self weight."""
    combination = Combination("case", {"loads": 1.0}, purpose, safety)
    return Loading(rule_set("factor of safety", rules), (BasicLoad("loads", tuple(actions)),), (combination,))


def first_order(machine, actions):
    return analyse(machine, loading_of(actions, "deflection"))
