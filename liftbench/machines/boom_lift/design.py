"""The parameters of a boom lift. The defaults are the preset."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.machines.boom_lift.linkage_design import LinkageDesign
from liftbench.machines.components.chassis import TurretChassisDesign
from liftbench.machines.components.rails import GuardrailDesign
from liftbench.model.bearings import BearingDesign
from liftbench.model.overrides import OverriddenDesign
from liftbench.model.penetration import weld_type_parameter
from liftbench.systems.design import RunningGearDesign, SlewingDesign

_RISER, _BOOM, _TURRET, _BASKET = "Riser", "Boom", "Turret", "Basket"
_CYLINDERS, _JOINTS = "Cylinders", "Joints"
_LENGTH = Kind.LENGTH


def _tube(group: str, help: str, family: str = "RHS") -> str:
    return parameter(Kind.SECTION, group, help, choices=(family,))


def _plate(group: str, help: str) -> float:
    return parameter(_LENGTH, group, help, (4, 100))


def _pin(help: str) -> float:
    return parameter(_LENGTH, _JOINTS, help, (10, 200))


def _bore(which: str) -> float:
    return parameter(_LENGTH, _CYLINDERS, f"Piston diameter of the {which}.", (20, 400))


def _rod(which: str) -> float:
    return parameter(_LENGTH, _CYLINDERS, f"Rod diameter of the {which}.", (10, 300))


@dataclass(frozen=True)
class BoomLift(
    OverriddenDesign,
    BearingDesign,
    CostedDesign,
    SlewingDesign,
    RunningGearDesign,
    TurretChassisDesign,
    GuardrailDesign,
    LinkageDesign,
    PlatformDuty,
):
    machine: ClassVar[str] = "boom-lift"
    load_cell_pin: ClassVar[str] = "pin I"

    platform_length: float = parameter(_LENGTH, "Duty", "Of the basket, across the boom.", (600, 4000))
    platform_width: float = parameter(_LENGTH, "Duty", "Of the basket, along the boom.", (450, 2000))

    lower_tie_section: str = _tube(_RISER, "Link AC.")
    lower_arm_section: str = _tube(_RISER, "Link BD.")
    upper_tie_section: str = _tube(_RISER, "Link GEL.")
    upper_arm_section: str = _tube(_RISER, "Link HF.")
    timing_link_section: str = _tube(_RISER, "Link LM.")
    lower_tie_end: str = parameter(Kind.CHOICE, _RISER, "How it holds pin C.", choices=("bush", "fork"))
    fork_thickness: float = _plate(_RISER, "The two plates of a link's fork.")
    fork_lap: float = parameter(_LENGTH, _RISER, "How far a fork's plates lie along their tube.", (30, 1500))
    lower_arm_channel_length: float = parameter(
        _LENGTH, _RISER, "Link BD is an open U for this far back from D; 0 keeps the tube.", (0, 2000)
    )
    lower_arm_channel_wall: float = _plate(_RISER, "Of that U, which wraps round the tube's end.")
    lower_arm_channel_lap: float = parameter(_LENGTH, _RISER, "How far the U laps the tube.", (30, 1000))
    lower_arm_doubler_thickness: float = parameter(
        _LENGTH, _RISER, "Of a plate on top of link BD and another under it; 0 for none.", (0, 40)
    )
    lower_arm_doubler_start: float = parameter(_LENGTH, _RISER, "From B to their start.", (0, 10_000))
    lower_arm_doubler_end: float = parameter(_LENGTH, _RISER, "From B to their end.", (0, 10_000))
    upper_arm_doubler_thickness: float = parameter(_LENGTH, _RISER, "The same on link HF; 0 for none.", (0, 40))
    upper_arm_doubler_start: float = parameter(_LENGTH, _RISER, "From H to their start.", (0, 10_000))
    upper_arm_doubler_end: float = parameter(_LENGTH, _RISER, "From H to their end.", (0, 10_000))
    knee_plate_thickness: float = _plate(_RISER, "The two plates that hold pins C, D, E and F.")
    knee_tube_section: str = _tube(_RISER, "The two spacers between them.", "CHS")
    head_wall_thickness: float = _plate(_RISER, "The walls of the head box, which hold pins G, H and K.")
    head_tube_section: str = _tube(_RISER, "The tube that joins them.", "CHS")
    boom_pin_walls: str = parameter(
        Kind.CHOICE, _RISER, "The walls of the head box that hold pin H.", choices=("all", "outer")
    )

    outer_boom_section: str = _tube(_BOOM, "The tube that turns about H.")
    inner_boom_section: str = _tube(_BOOM, "The tube that slides in it.")
    outer_boom_length: float = parameter(_LENGTH, _BOOM, "From H to its mouth J.", (1000, 12_000))
    boom_overlap: float = parameter(_LENGTH, _BOOM, "Of the two tubes, extended.", (200, 5000))
    boom_lug_thickness: float = _plate(_BOOM, "The two plates that hold pin R.")
    boom_lug_length: float = parameter(_LENGTH, _BOOM, "How far they lie along the tube.", (100, 2000))
    wear_pad_length: float = parameter(_LENGTH, _BOOM, "Of each of the sixteen pads.", (20, 1000))
    wear_pad_width: float = parameter(_LENGTH, _BOOM, "They lie beside the inner tube's corners.", (10, 200))
    wear_pad_strength: float = parameter(Kind.PRESSURE, _BOOM, "In compression; cast nylon.", (1, 1000))
    wear_pad_modulus: float = parameter(Kind.PRESSURE, _BOOM, "Their Young's modulus.", (100, 210_000))
    wear_pad_friction: float = parameter(Kind.RATIO, _BOOM, "Of a greased pad on the tube.", (0, 1))

    turret_beam_section: str = _tube(_TURRET, "From the ring back to the counterweight.")
    turret_plate_thickness: float = _plate(_TURRET, "The two plates that hold pins A and B.")
    turret_base_thickness: float = _plate(_TURRET, "The plate that is bolted to the ring.")
    turret_weld_throat: float = parameter(_LENGTH, _TURRET, "Of its fillets, up to the beam's wall.", (1, 25))
    turret_setback: float = parameter(_LENGTH, _TURRET, "From the slewing axis back to pin A.", (0, 3000))
    ring_diameter: float = parameter(_LENGTH, _TURRET, "Pitch of the slewing ring's balls.", (200, 3000))
    counterweight: float = parameter(Kind.MASS, _TURRET, "On the turret's tail.", (0, 20_000))
    counterweight_width: float = parameter(_LENGTH, _TURRET, "Across the turret.", (300, 3000))
    counterweight_length: float = parameter(_LENGTH, _TURRET, "Its height follows from its mass.", (100, 1500))

    bracket_beam_section: str = _tube(_BASKET, "The levelling bracket's, under the actuator.")
    bracket_plate_thickness: float = _plate(_BASKET, "The two plates that hold pin I.")
    rotator_diameter: float = parameter(_LENGTH, _BASKET, "The rotary actuator's bolt circle.", (80, 500))
    rotator_plate_thickness: float = _plate(_BASKET, "The plates above and below the actuator.")
    basket_beam_section: str = _tube(_BASKET, "From the actuator to under the floor.")
    basket_rail_section: str = _tube(_BASKET, "The floor's two long beams.")
    cross_member_section: str = _tube(_BASKET, "The beams between them.")
    cross_members: int = parameter(Kind.COUNT, _BASKET, "How many, the ends included.", (2, 12))
    sheet_thickness: float = parameter(_LENGTH, _BASKET, "The floor's sheet.", (1, 20))
    sheet_weld_throat: float = parameter(_LENGTH, _BASKET, "Throat of the welds under it.", (1, 20))

    supply_pressure: float = parameter(Kind.PRESSURE, _CYLINDERS, "Available at the cylinders.", (0.5, 70))
    riser_cylinder_bore: float = _bore("two riser cylinders")
    riser_cylinder_rod: float = _rod("two riser cylinders")
    boom_cylinder_bore: float = _bore("boom cylinder")
    boom_cylinder_rod: float = _rod("boom cylinder")
    telescope_cylinder_bore: float = _bore("telescope cylinder")
    telescope_cylinder_rod: float = _rod("telescope cylinder")
    levelling_cylinder_bore: float = _bore("levelling cylinder")
    levelling_cylinder_rod: float = _rod("levelling cylinder")

    lower_tie_pin_diameter: float = _pin("Pins A and C.")
    lower_arm_pin_diameter: float = _pin("Pins B and D.")
    upper_tie_pin_diameter: float = _pin("Pins E and G.")
    upper_arm_pin_diameter: float = _pin("Pin F.")
    boom_pin_diameter: float = _pin("Pin H.")
    timing_pin_diameter: float = _pin("Pins L and M.")
    riser_cylinder_pin_diameter: float = _pin("Pins P and Q.")
    boom_cylinder_pin_diameter: float = _pin("Pins K and R.")
    tip_pin_diameter: float = _pin("Pin I, which is also the load cell.")
    levelling_pin_diameter: float = _pin("The levelling cylinder's pins.")
    telescope_pin_diameter: float = _pin("The telescope cylinder's pins.")
    bush_wall: float = parameter(_LENGTH, _JOINTS, "Of the bushes, up to 0.4 of the pin's diameter.", (3, 50))
    lug_thickness: float = _plate(_JOINTS, "The plates at pin M, and on the inner boom's nose.")
    lug_edge_ratio: float = parameter(
        Kind.RATIO, _JOINTS, "The material round a bore in a plate, over the pin's diameter.", (0.25, 2)
    )
    weld_throat: float = parameter(
        _LENGTH, _JOINTS, "Throat of the structural fillets, up to the thinner wall joined.", (1, 20)
    )
    weld_type: str = weld_type_parameter(_JOINTS)

    material: str = parameter(Kind.MATERIAL, "Materials", "Of all welded parts.")
    pin_material: str = parameter(Kind.MATERIAL, "Materials", "Of the pins.")
