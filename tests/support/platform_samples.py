"""A basket on a mast, simple enough to work by hand. With `reach` it hangs out from a turret that slews."""

import math

from designs import component
from frames import STEEL, member, weld

from liftbench.design.values import with_values
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.loads.platform_loading import platform_loading
from liftbench.machines.components.floor import Rim, add_floor
from liftbench.machines.components.guardrail import add_guardrail, work_platform
from liftbench.machines.components.rails import GuardrailDesign
from liftbench.model.joints import Fitting, Flange, Jack, Spot, Support
from liftbench.model.machine import Machine, Position
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X
from liftbench.model.weldment import Weldment

LENGTH, WIDTH, FLOOR, WHEELBASE, TYRE, PAD = 2000.0, 1000.0, 6000.0, 2400.0, 200.0, 250.0
"""The first two are inside the rails."""
_DEPTH, _SHEET = 120.0, 4.0


class Duty(PlatformDuty):
    machine = "sample"


def block(name, body, piece, kg, centre, mounts):
    """A steel cube."""
    side = (kg / STEEL.density) ** (1 / 3)
    cube = Plate(name, side, STEEL, Placement(centre), rectangle(-side / 2, -side / 2, side / 2, side / 2))
    return Fitting(name, Part(name, (cube,)), body, tuple(Spot(body, piece, at) for at in mounts))


def _basket(reach, anchors, mast, guardrail):
    z, frame = FLOOR - _SHEET - _DEPTH / 2, Weldment()
    start, end, side = reach - LENGTH / 2 - 40, reach + LENGTH / 2 + 40, WIDTH / 2 - 30
    left, right = (member(n, "RHS 120x60x5", (start, y, z), (end, y, z)) for n, y in (("left", side), ("right", -side)))
    xs = (start + 30, reach - 500, reach, reach + 500, end - 30)
    beams = [member(f"beam {n}", "RHS 120x60x5", (x, 30 - side, z), (x, side - 30, z)) for n, x in enumerate(xs)]
    spine = member("spine", "SHS 250x250x10", (min(start, 0) - 130, 0, z - 185), (end, 0, z - 185))
    column = member("mast", mast, (0, 0, 700), (0, 0, z - 310), up=X)
    frame.pieces += [left, right, *beams, spine, column]
    frame.welds.append(weld("mast", "spine", (0, 0, z - 310)))
    for beam, x in zip(beams, xs, strict=True):
        frame.welds += [weld(beam.name, "left", (x, side - 30, z)), weld(beam.name, "right", (x, 30 - side, z))]
        frame.welds.append(weld(beam.name, "spine", (x, 0, z - 60)))
    rim = Rim(left, right, beams[0], beams[-1], FLOOR)
    add_floor(frame, rim, beams[1:-1], _SHEET, 3.0)
    rails = add_guardrail(
        frame, "basket", component(GuardrailDesign, **{"posts_per_side": 3, **guardrail}), rim, anchors
    )
    return Body("basket", frame.part("basket")), rails.gate


def _chassis(track, spread):
    half, pieces, welds, supports = WHEELBASE / 2, [], [], []
    pieces.append(member("backbone", "SHS 250x250x10", (-half, 0, 400), (half, 0, 400)))
    for end, x in (("front", half), ("rear", -half)):
        length = max(track, spread) / 2
        pieces.append(member(f"{end} axle", "SHS 200x200x10", (x, -length, 400), (x, length, 400)))
        welds.append(weld("backbone", f"{end} axle", (x, 0, 400)))
        for side, sign in (("left", 1), ("right", -1)):
            on = ("chassis", f"{end} axle")
            tyre = {"contact": (100.0, TYRE), "tyre_width": TYRE}
            supports.append(Support(*on, (x, sign * track / 2, 0), f"{side} {end} wheel", (100, 100), 4000, **tyre))
            if spread:
                leg = {"contact": (PAD, PAD), "jack": Jack(80, 50, 200, PAD), "mount": (x, sign * spread / 2, 400)}
                supports.append(Support(*on, (x, sign * spread / 2, 0), f"{side} {end} leg", (100, 100), 4000, **leg))
    return Body("chassis", Part("chassis", tuple(pieces), tuple(welds))), tuple(supports)


def sample(
    track=1800.0,
    ballast=1000.0,
    reach=0.0,
    counterweight=0.0,
    slews=(0,),
    spread=0.0,
    anchors=None,
    mast="SHS 300x300x10",
    guardrail=(),
    **duty,
):
    """The machine and its loading. With `spread` it has a second position, on outriggers that far apart."""
    design = with_values(component(Duty), duty)
    basket, gate = _basket(reach, design.persons if anchors is None else anchors, mast, dict(guardrail))
    chassis, supports = _chassis(track, spread)
    turret = Body("turret", Part("turret", (member("tail", "SHS 200x200x10", (-1000, 0, 625), (100, 0, 625)),)))
    fittings = [block("ballast", "chassis", "backbone", ballast, (0, 0, 400), [(0, 0, 400)])] if ballast else []
    if counterweight:
        fittings.append(block("counterweight", "turret", "tail", counterweight, (-900, 0, 1100), [(-900, 0, 625)]))
    joints = (
        Flange("ring", (Spot("chassis", "backbone", (0, 0, 525)), Spot("turret", "tail", (0, 0, 525))), 500),
        Flange("foot", (Spot("turret", "tail", (0, 0, 700)), Spot("basket", "mast", (0, 0, 700))), 400),
    )

    def position(name, slew, lifted):
        turned = Placement.along((0, 0, 0), (math.cos(math.radians(slew)), math.sin(math.radians(slew)), 0))
        raised = frozenset(each.name for each in supports if each.name.endswith(lifted))
        return Position(name, "", {"chassis": Placement(), "turret": turned, "basket": turned}, raised)

    positions = [position(f"slew {slew}", slew, "leg") for slew in slews]
    positions += [position("jacked", 0, "wheel")] if spread else []
    bodies = (chassis, turret, basket)
    machine = Machine("sample", bodies, tuple(positions), supports=supports, fittings=(*fittings, gate), flanges=joints)
    return machine, platform_loading(design, machine, work_platform(machine, "basket"))
