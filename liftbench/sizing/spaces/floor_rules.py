"""Rules of thumb for sizing a floor: a sheet on cross members between two rails."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from liftbench.sizing.sensitivities import girth, member, modulus, stiffness, wall, weld
from liftbench.sizing.space import Sensitivity
from liftbench.sizing.variables import section


def floor_rules(design: Any, part: str, rail: str, rails: str) -> Iterator[Sensitivity]:
    """`rail` is the rails' section, and `rails` an expression for their names."""
    cross, sheet, bays = design.cross_member_section, design.sheet_thickness, design.cross_members - 1
    members, shared = r"cross member \d+", bays**0.7
    yield from member(part, members, cross, 0.95, times=shared)
    size = girth(cross) ** 1.3 * shared
    yield from weld(part, f"{members} to {rails}", design.weld_throat, wall(cross), wall(rail), size)
    size = sheet**0.3 * section(cross).depth ** 0.7 * shared
    yield from weld(part, f"{members} to sheet", design.sheet_weld_throat, wall(cross), sheet, size)
    yield from weld(part, "[^/]* to sheet", design.sheet_weld_throat, wall(rail), sheet, modulus(rail) ** 0.4)
    yield Sensitivity(f"/{part}/sheet/under ", sheet**2 * bays**0.3)
    yield Sensitivity(f"/frame/{part}/sheet/", sheet**2 * bays**1.6)
    yield Sensitivity(f"/{part}/(sheet|bay \\d+|[^/]*overhang)/", sheet**1.5 * bays**0.8 * modulus(rail) ** 0.3)
    yield Sensitivity(f"/{part}/sag of {members}/", stiffness(cross) * shared)
