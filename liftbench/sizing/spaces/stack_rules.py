"""Rules of thumb for sizing a scissor stack and the two ladders round it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain
from typing import Any

from liftbench.machines.components.scissor import Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.sizing.sensitivities import cylinder, girth, lug, member, modulus, stiffness, wall, weld
from liftbench.sizing.space import STOWED_HEIGHT, Sensitivity
from liftbench.sizing.spaces.floor_rules import floor_rules
from liftbench.sizing.variables import area, section

_FIRST_INNER = r"inner frame( 1[+\d]*)?"
_OUTER = "outer (arm|frame)[^/]*"
_STEEL, _SHARE_LIFTED = 7.85e-6, 0.6


def stack_rules(design: Any, layout: StackLayout, base: str, deck: str) -> Iterator[Sensitivity]:
    """`base` and `deck` are the names of those parts."""
    lifted = lifted_mass(design, layout)
    carrying = chain(
        _pins(design, layout),
        _cylinders(design, layout),
        _arms(design, layout, _FIRST_INNER, layout.arm(Link("inner arm", 1)).name),
        _arms(design, layout, "inner frame[^/]*", design.inner_arm_section),
        _arms(design, layout, _OUTER, design.outer_arm_section),
    )
    # From the third stage on, what a closed stack passes from one to the next governs
    closed = lifted / math.tan(layout.scissor.closed_angle) ** (0.7 * (design.stages > 2))
    yield from (rule._replace(burden=closed) if rule.limited else rule for rule in carrying)
    under = _ladder(design, layout, base, design.base_rail_section, design.base_beam_section)
    yield from (rule._replace(burden=lifted) if rule.limited else rule for rule in under)
    yield from _ladder(design, layout, deck, design.deck_rail_section, design.deck_beam_section)
    for part, name, rail in (
        (base, design.base_cylinder_beam_section, design.base_rail_section),
        (deck, design.deck_beam_section, design.deck_rail_section),
    ):
        yield from _cross_beam(design, part, "cylinder beam", name, rail, design.cylinder_pin_diameter)
    yield from _deck(design, deck)
    yield from _whole(design, layout, base, lifted)


def lifted_mass(design: Any, layout: StackLayout) -> float:
    """About the kg that the stack works against. Its own middle rises half as far as the deck."""
    length, width = design.platform_length, design.platform_width
    widths = sum(arm.width + design.arm_gap for arm in layout.arms.values())
    arms = (area(design.inner_arm_section) + area(design.outer_arm_section)) * layout.scissor.arm_length
    stage = 2.2 * arms + 4 * layout.bush.diameter**2 * widths + area(design.tie_section) * width
    deck = length * (width * design.sheet_thickness + 2 * area(design.deck_rail_section) + area(design.track_section))
    deck += width * (design.cross_members * area(design.cross_member_section) + 2 * area(design.deck_beam_section))
    stack = design.stages * stage + area(design.cylinder_beam_section) * width
    return float(design.rated_load + _STEEL * (deck + _SHARE_LIFTED * stack))


def _pins(design: Any, layout: StackLayout) -> Iterator[Sensitivity]:
    inner, outer = layout.arms["inner arm"].width, layout.arms["outer arm"].width
    levers = {
        "roller pin": layout.roller_y - layout.lane("inner arm"),
        "hinge pin": design.arm_gap + design.lug_thickness + inner / 2,
        r"(centre|end) pin \d": design.arm_gap + (inner + outer) / 3,
    }
    for name, lever in levers.items():
        yield Sensitivity(f"^pin/frame/[^/]*{name}/shank/", design.pin_diameter**2.8 / lever**0.8)
    lever = layout.eye_width + 2 * design.lug_thickness
    yield Sensitivity("^pin/frame/[^/]*cylinder (foot|head) pin/", design.cylinder_pin_diameter**2.8 / lever)
    yield Sensitivity("/eye/", design.cylinder_pin_diameter * layout.eye_width)
    tread = max(layout.roller_diameter, 1.0), max(layout.roller_width, 1.0)
    yield Sensitivity("/tread/|/rolling contact", tread[0] * tread[1])
    yield Sensitivity("/journal/", tread[0] ** 2.8 / tread[1] ** 0.8)


def _cylinders(design: Any, layout: StackLayout) -> Iterator[Sensitivity]:
    bore, lift = design.cylinder_bore, "(left |right )?cylinder"
    yield from cylinder("[^/]*", lift, bore, design.cylinder_rod)
    yield Sensitivity(
        f"^cylinder/frame/[^/]*/{lift}/fit",
        1 / (design.cylinder_dead_length + 0.5 * design.platform_length),
        limited=False,
    )
    # A larger bore lowers the setting of the relief valve, which every barrel and hose must bear
    yield Sensitivity(f"^cylinder/frame/[^/]*/{lift}/wall", (1 - bore / layout.barrel) * bore**0.2)
    yield Sensitivity("/wall$|/lift extend/pump pressure|/relief valve/|/hoses/rating", bore**1.2, limited=False)


def _arms(design: Any, layout: StackLayout, part: str, name: str) -> Iterator[Sensitivity]:
    arm, throat = section(name), design.weld_throat
    yield from member(part, "(left |right )?arm|beams|whole part", name, 0.6)
    for tube, outside, own in (("bush", layout.bush, design.bush_wall), ("sleeve", layout.sleeve or layout.bush, 0.0)):
        own = own or outside.wall
        size = outside.diameter * arm.width**0.5
        # The stress crowds into a part of the ring, so a larger pin does little for it
        crowded = outside.diameter**0.6 * arm.width**0.5 * own**0.3
        yield from weld(part, f"[^/]* {tube} to [^/]*", throat, own, arm.thickness, size, crowded)
        yield Sensitivity(f"/({part})/[^/]* {tube}/bearing on", size * arm.thickness)
        yield Sensitivity(f"/({part})/[^/]* {tube}/bearing", design.pin_diameter * arm.width)
        yield Sensitivity(f"/({part})/[^/]* {tube}/", outside.diameter**1.3 * own**0.8)
    for piece, tube in (("[^/]* tie", design.tie_section), ("cylinder beam", design.cylinder_beam_section)):
        size = girth(tube) ** 1.5 * arm.width**0.3
        yield from weld(part, f"{piece} to [^/]*", throat, wall(tube), arm.thickness, size)
        # A stiffer tie draws more of the load
        yield from member(part, piece, tube, times=modulus(tube) ** (-0.4 if "tie" in piece else 0.0))
    beam = design.cylinder_beam_section
    lugs = r"[^/]*lug \d"
    yield from weld(part, f"{lugs} to [^/]*", throat, design.lug_thickness, wall(beam), girth(beam) ** 1.7)
    yield from lug(part, lugs, design.lug_thickness, design.lug_edge, design.cylinder_pin_diameter)


def _ladder(design: Any, layout: StackLayout, part: str, rail: str, beam: str) -> Iterator[Sensitivity]:
    track, rails = layout.track, "(left|right) rail"
    yield from member(part, f"{rails}|beams", rail, 0.8, local=0.6)
    yield from _cross_beam(design, part, "(hinge|end) beam", beam, rail, design.pin_diameter)
    size = track.width**0.5 * modulus(rail) ** 0.25
    yield from weld(part, f"[^/]* track to {rails}", design.weld_throat, track.flange, wall(rail), size)
    yield Sensitivity(f"/{part}/(left|right) track/", track.flange * track.web**0.5 * modulus(rail) ** 0.3)


def _cross_beam(design: Any, part: str, piece: str, name: str, rail: str, pin: float) -> Iterator[Sensitivity]:
    throat, thickness = design.weld_throat, design.lug_thickness
    lugs = r"[^/]*cylinder [^/]*lug \d" if "cylinder" in piece else r"[^/]*hinge lug \d"
    yield from member(part, piece, name, 0.5, local=0.8)
    yield from weld(part, f"{piece} to (left|right) rail", throat, wall(name), wall(rail), girth(name) ** 1.3)
    yield from weld(
        part,
        f"{lugs} to [^/]*",
        throat,
        thickness,
        wall(name),
        section(name).depth ** 0.6 * (thickness * wall(name)) ** 0.3,
    )
    yield from lug(part, lugs, thickness, design.lug_edge, pin)


def _deck(design: Any, part: str) -> Iterator[Sensitivity]:
    rail = design.deck_rail_section
    yield from floor_rules(design, part, rail, "(left|right) rail")
    yield Sensitivity(f"/{part}/sag of [^/]* beam/", stiffness(design.deck_beam_section))
    yield Sensitivity(f"/{part}/sag of", stiffness(rail))


def _whole(design: Any, layout: StackLayout, base: str, lifted: float) -> Iterator[Sensitivity]:
    inner, outer, rail = layout.arm(Link("inner arm", 1)).name, design.outer_arm_section, design.deck_rail_section
    ties = (stiffness(design.tie_section) * stiffness(design.cylinder_beam_section)) ** 0.5
    arms = (stiffness(inner, 0.5) * stiffness(design.inner_arm_section, 0.5)) ** 0.5
    under = stiffness(design.base_rail_section) ** 0.06 * stiffness(design.base_beam_section, 0.5) ** 0.04
    lengthwise = stiffness(design.inner_arm_section) ** 0.4 * stiffness(outer) ** 0.25 * stiffness(rail) ** 0.2
    yield Sensitivity("/tilt of (left|right) rail/", lengthwise * under**1.5)
    sideways = arms**0.45 * stiffness(outer, 0.6) ** 0.2 * ties**0.12 * under * design.pin_diameter**0.3
    yield Sensitivity("/tilt of ", sideways * stiffness(rail) ** 0.08)
    yield Sensitivity("/whole machine/critical factor", sideways * stiffness(outer, 0.0) ** 0.1, burden=lifted)
    yield Sensitivity(f"^eigen_buckling/fea/{base}/", area(design.base_rail_section) * wall(design.base_rail_section))
    yield Sensitivity(
        STOWED_HEIGHT,
        1
        / (
            section(rail).depth
            + layout.track.depth
            + section(design.base_rail_section).depth
            + design.stages * design.closed_rise
            + vars(design).get("guardrail_height", 0.0)
            + vars(design).get("tyre_width", 0.0) * 2
        ),
    )
