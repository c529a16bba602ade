"""Rules of thumb for sizing a boom lift above its chassis."""

from __future__ import annotations

from collections.abc import Iterator

from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.layout import PIN_KEYS, Layout
from liftbench.machines.boom_lift.linkage import BASKET, BRACKET, HEAD, INNER_BOOM, KNEE, OUTER_BOOM, TURRET, turned
from liftbench.sizing.sensitivities import cylinder, girth, member, modulus, stiffness, wall, weld
from liftbench.sizing.space import Sensitivity
from liftbench.sizing.spaces.floor_rules import floor_rules
from liftbench.sizing.spaces.guardrail import guardrail_rules
from liftbench.sizing.variables import section

CIRCUITS = ("riser", "boom", "telescope", "levelling")
BUSHES = {
    "lower_tie": "AC",
    "lower_arm": "BDP",
    "upper_tie": "G",
    "upper_arm": "HFQ",
    "timing_link": "LM",
    "outer_boom": "H",
    "inner_boom": "I",
}
"""The pins that pass through each tube."""
_LOCAL = {"lower_tie": 0.6, "outer_boom": 0.6, "inner_boom": 0.6}
"""Plates on a tube's sides bend its walls."""
_SIDE = "(left |right )?"


def boom_rules(design: BoomLift) -> Iterator[Sensitivity]:
    layout = Layout(design)
    yield from _pins(layout)
    yield from _cylinders(layout)
    yield from _plates(layout)
    yield from _tubes(layout)
    yield from _basket(design)
    yield from _slewing(design)


def _pins(layout: Layout) -> Iterator[Sensitivity]:
    for pin in PIN_KEYS:
        yield Sensitivity(f"^pin/frame/pin {pin}/", layout.diameter(pin) ** 2.6)
    for circuit, pin in zip(CIRCUITS, "PKSU", strict=True):
        yield Sensitivity(f"/{circuit} cylinder (barrel|rod)/eye/", layout.diameter(pin) ** 1.3)


def _cylinders(layout: Layout) -> Iterator[Sensitivity]:
    design, bores = layout.design, []
    for circuit, pin in zip(CIRCUITS, "PKSU", strict=True):
        bore, rod = (getattr(design, f"{circuit}_cylinder_{size}") for size in ("bore", "rod"))
        lever, name = design.levelling_lever if circuit == "levelling" else 1.0, f"{_SIDE}{circuit} cylinder"
        yield from cylinder("[^/]*", name, bore, rod, lever)
        closed, stroke = _closed_and_stroke(layout, circuit)
        yield Sensitivity(f"/{name}/fit", max(closed, 1.0) / (stroke + layout.dead_length(circuit, pin)), limited=False)
        yield Sensitivity(f"/{circuit} (extend|retract)/pump pressure", bore**1.7 * lever, limited=False)
        bores.append(bore)
    # The hardest-pressed cylinder sets the relief valve, which every barrel and hose must bear
    yield Sensitivity("/wall$|/relief valve/|/hoses/rating", (bores[0] * bores[1]) ** 0.7, limited=False)


def _closed_and_stroke(layout: Layout, circuit: str) -> tuple[float, float]:
    """Exact for the boom's and the telescope's, whose fits pull `boom_head_station` opposite ways."""
    design = layout.design
    if circuit == "telescope":
        return layout.open_telescope - design.telescope_stroke, design.telescope_stroke
    if circuit == "boom":
        pins, angles = layout.linkage.pins, (design.lowest_boom_angle, design.highest_boom_angle)
        closed, extended = abs(pins[OUTER_BOOM]["R"] * turned(angles) + pins[HEAD]["H"] - pins[HEAD]["K"])
        return float(closed), float(abs(extended - closed))
    if circuit == "levelling":
        return design.levelling_foot_inset, 1.5 * design.levelling_lever
    return 1.0, 1.04 * design.riser_foot_inset


def _plates(layout: Layout) -> Iterator[Sensitivity]:
    design, throat = layout.design, layout.design.weld_throat
    fork, lug = design.fork_thickness, design.lug_thickness
    for part, piece, thickness, pins, host in (
        (TURRET, "plate", design.turret_plate_thickness, "AB", design.turret_beam_section),
        (KNEE, "plate", design.knee_plate_thickness, "CDEF", design.knee_tube_section),
        (HEAD, "[a-z]+ wall", design.head_wall_thickness, "GHK", design.head_tube_section),
        ("upper tie", "fork", fork, "EL", design.upper_tie_section),
        ("lower tie", "fork", fork, "C", design.lower_tie_section),
        ("lower arm", "fork", fork, "MD", design.lower_arm_section),
        ("lower arm", "timing lug", lug, "M", design.lower_arm_section),
        (OUTER_BOOM, "cylinder lug", design.boom_lug_thickness, "RS", design.outer_boom_section),
        (INNER_BOOM, "nose lug", lug, "TU", design.inner_boom_section),
        (BRACKET, "plate", design.bracket_plate_thickness, "IV", design.bracket_beam_section),
    ):
        where, own = f"/{part}/{_SIDE}{piece}/", design.turret_weld_throat if part == TURRET else throat
        for pin in pins:
            yield Sensitivity(f"{where}[^/]* at pin {pin}$", thickness * layout.edge(pin))
        sizes = [layout.diameter(pin) for pin in pins[:-1] or pins]
        pin_size = sum(sizes) / len(sizes)
        yield Sensitivity(f"{where}bearing", thickness * pin_size)
        yield Sensitivity(f"{where}lug root", thickness**1.6 * section(host).depth ** 0.6)
        yield Sensitivity(where, thickness**1.3 * (pin_size * design.lug_edge_ratio**0.7) ** 0.6)
        yield from weld(
            part, f"{_SIDE}{piece} to [^/]*", own, thickness, wall(host), girth(host) ** 1.5 * thickness**0.2
        )
    yield from weld(
        OUTER_BOOM, "collar to tube", throat, lug, wall(design.outer_boom_section), girth(design.outer_boom_section)
    )
    yield Sensitivity(f"/{OUTER_BOOM}/collar/", lug * wall(design.outer_boom_section) ** 0.5)
    base, beam = design.turret_base_thickness, design.turret_beam_section
    yield from weld(TURRET, "beam to base plate", design.turret_weld_throat, wall(beam), base, girth(beam) * base**0.4)
    yield Sensitivity(f"/{TURRET}/base plate/", base**1.7 * section(beam).width ** 0.5)
    seat = base**0.5 * design.ring_diameter**0.6
    yield Sensitivity(f"^(stress|fatigue)/fea/{TURRET}/beam/", modulus(beam) ** 0.4 * wall(beam) ** 0.8 * seat)


def _tubes(layout: Layout) -> Iterator[Sensitivity]:
    design, forked = layout.design, layout.tube("upper_tie")
    # The fork bends the walls at the tube's end, whatever its outline
    fork = design.fork_thickness**0.2 * design.fork_lap**0.13
    yield Sensitivity("^(stress|fatigue)/fea/upper tie/tube/", forked.wall**1.2 * forked.depth**0.15 * fork)
    for key, pins in BUSHES.items():
        part, name = key.replace("_", " "), getattr(design, f"{key}_section")
        for pin in pins:
            bush, width = layout.bush(pin), section(name).width
            size = bush.diameter * width**0.4
            yield from weld(
                part, f"bush {pin} to tube", design.weld_throat, bush.wall, wall(name), size * bush.wall**0.2
            )
            yield Sensitivity(f"/{part}/bush {pin}/bearing on", size * wall(name))
            yield Sensitivity(f"/{part}/bush {pin}/bearing", layout.diameter(pin) ** 1.5)
            yield Sensitivity(f"/{part}/bush {pin}/", bush.diameter**1.6 * bush.wall**0.8)
        yield from member(part, "tube|beams|whole part|U end|[a-z]+ doubler", name, 0.65, local=_LOCAL.get(key, 0.3))
    pads = design.boom_overlap * design.wear_pad_length * design.wear_pad_width
    yield Sensitivity("/pad pressure$", pads * section(design.inner_boom_section).width ** 0.3)
    yield from member(TURRET, "beam|beams|whole part", design.turret_beam_section)
    yield from member(KNEE, "[a-z]+ spacer|beams|whole part", design.knee_tube_section)
    yield from member(HEAD, "cross tube|beams|whole part", design.head_tube_section)
    stiff = {key: stiffness(getattr(design, f"{key}_section"), 0.5) for key in BUSHES}
    booms, riser = (stiff["outer_boom"] * stiff["inner_boom"]) ** 0.5, (stiff["lower_arm"] * stiff["upper_arm"]) ** 0.5
    yield Sensitivity(
        "/tilt a(long|cross) the boom/", booms**0.4 * riser**0.2 * stiffness(design.basket_beam_section, 0.6) ** 0.2
    )
    yield Sensitivity(
        "/whole machine/critical factor", booms**0.4 * riser**0.4 * stiffness(design.head_tube_section) ** 0.15
    )


def _basket(design: BoomLift) -> Iterator[Sensitivity]:
    beam, rail, plate = design.basket_beam_section, design.basket_rail_section, design.rotator_plate_thickness
    for part, name in ((BRACKET, design.bracket_beam_section), (BASKET, beam)):
        size = girth(name) * plate**0.4
        yield from weld(part, "beam to actuator plate", design.weld_throat, wall(name), plate, size)
        yield Sensitivity(f"/{part}/actuator plate/", plate**1.7)
        yield from member(part, "beam", name, 0.6, local=0.7)
    yield from member(BRACKET, "beams|whole part", design.bracket_beam_section)
    yield from guardrail_rules(design, BASKET, rail)
    size = (girth(beam) * girth(rail)) ** 0.7
    yield from weld(BASKET, "(front|back) beam to beam", design.weld_throat, wall(rail), wall(beam), size)
    yield from member(BASKET, "(front|back) beam", rail)
    yield from floor_rules(design, BASKET, rail, "(front|back) beam")


def _slewing(design: BoomLift) -> Iterator[Sensitivity]:
    ring, worm = design.ring_diameter, design.worm_module
    yield Sensitivity("/ring/static load", design.ring_static_rating * ring)
    yield Sensitivity("/ring/life", (design.ring_dynamic_rating * ring) ** 3)
    yield Sensitivity("/ring/bolts", design.ring_bolt_diameter**2 * ring)
    yield Sensitivity("/ring/bolt spacing", ring / design.ring_bolt_diameter, limited=False)
    yield Sensitivity("/ring/platform speed", 1 / design.slew_speed, limited=False)
    yield Sensitivity("/worm drive/tooth stress", worm**2.4)
    yield Sensitivity("/worm drive/motor torque|/slewing (left|right)/pump pressure", design.slew_motor_torque)
    yield Sensitivity("/worm drive/holding", design.slew_brake_torque**0.7)
    yield Sensitivity("/rotary actuator/thrust", design.rotator_thrust_rating)
    yield Sensitivity("/rotary actuator/moment", design.rotator_moment_rating)
    yield Sensitivity(
        "/rotary actuator/torque|/basket rotation (left|right)/pump pressure", design.rotator_torque_rating
    )
    yield Sensitivity("/load cell/", design.load_cell_rating)
