"""Posts on the rails, on which a closed platform rests."""

from __future__ import annotations

from collections.abc import Sequence

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.chassis.layout import LAND
from liftbench.machines.weldment import Weldment
from liftbench.model.outline import rectangle, sides
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X
from liftbench.model.welds import Weld, around

_CAP = 8.0
_SHORTEST_POST = 30.0


def add_rest_posts(
    weldment: Weldment,
    rails: Sequence[Member],
    stations: Sequence[float],
    top: float,
    section: RectangularHollow,
    throat: float,
    key: str = "rest_post_section",
) -> None:
    """A capped post at each x of `stations` on each rail, up to the z of `top`. The section's depth lies along x."""
    outline = rectangle(-section.depth / 2 - LAND, -section.width / 2, section.depth / 2 + LAND, section.width / 2)
    for rail in rails:
        _, y, z = rail.at(0, sum(sides(rail.section)) / 2)
        foot, head = z + rail.section.depth / 2, top - _CAP
        if section.width > rail.section.width:
            raise DesignError(f"{key} {section.name} is wider than the {rail.section.name} rail under it.", key)
        if head - foot < _SHORTEST_POST:
            raise DesignError(f"The closed platform leaves no height for a post of {key} {section.name}.", key)
        for number, x in enumerate(stations, start=1):
            name = f"{rail.name.removesuffix(' rail')} rest post {number}"
            post = Member.between(name, section, rail.material, (x, y, foot), (x, y, head), up=X)
            cap = Plate(f"{name} cap", _CAP, rail.material, Placement((x, y, head + _CAP / 2)), outline)
            weldment.pieces += [post, cap]
            weldment.welds += [
                Weld(f"{name} to {rail.name}", name, rail.name, throat, (around(post, 0.0, 1),)),
                Weld(f"{name} to its cap", name, cap.name, throat, (around(post, post.length, -1),)),
            ]
