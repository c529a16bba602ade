"""The parameters of a boom lift. The defaults are the preset."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.parameters import Kind, inherited, parameter
from liftbench.documents.cost_settings import CostedDesign
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.machines.boom_lift.linkage_design import LinkageDesign
from liftbench.machines.chassis import TurretChassisDesign
from liftbench.machines.guardrail import GuardrailDesign
from liftbench.systems.design import HydraulicDesign, RunningGearDesign, SlewingDesign

_RISER, _BOOM, _TURRET, _BASKET = "Riser", "Boom", "Turret", "Basket"
_CYLINDERS, _JOINTS = "Cylinders", "Joints"
_LENGTH = Kind.LENGTH


def _tube(default: str, group: str, help: str, family: str = "RHS") -> str:
    return parameter(Kind.SECTION, default, group, help, choices=(family,))


def _plate(default: float, group: str, help: str) -> float:
    return parameter(_LENGTH, default, group, help, (4, 100))


def _pin(default: float, help: str) -> float:
    return parameter(_LENGTH, default, _JOINTS, help, (10, 200))


def _bore(default: float, which: str) -> float:
    return parameter(_LENGTH, default, _CYLINDERS, f"Piston diameter of the {which}.", (20, 400))


def _rod(default: float, which: str) -> float:
    return parameter(_LENGTH, default, _CYLINDERS, f"Rod diameter of the {which}.", (10, 300))


@dataclass(frozen=True)
class BoomLift(
    CostedDesign, SlewingDesign, RunningGearDesign, TurretChassisDesign, GuardrailDesign, LinkageDesign, PlatformDuty
):
    machine: ClassVar[str] = "boom-lift"
    load_cell_pin: ClassVar[str] = "pin I"

    platform_length: float = parameter(_LENGTH, 1830.0, "Duty", "Of the basket, across the boom.", (600, 4000))
    platform_width: float = parameter(_LENGTH, 760.0, "Duty", "Of the basket, along the boom.", (450, 2000))
    platform_speed: float = inherited(HydraulicDesign, "platform_speed", 320.0)
    hose_length: float = inherited(HydraulicDesign, "hose_length", 15_000.0)
    wheel_track: float = inherited(TurretChassisDesign, "wheel_track", 2050.0)
    wheel_rating: float = inherited(TurretChassisDesign, "wheel_rating", 7500.0)
    steering_lock: float = inherited(TurretChassisDesign, "steering_lock", 23.0)
    steering_arm_diameter: float = inherited(TurretChassisDesign, "steering_arm_diameter", 72.0)
    tie_rod_diameter: float = inherited(TurretChassisDesign, "tie_rod_diameter", 45.0)
    flow_settings: tuple[tuple[str, str], ...] = inherited(
        HydraulicDesign, "flow_settings", (("telescope extend", "35 l/min"), ("telescope retract", "20 l/min"))
    )

    lower_tie_section: str = _tube("RHS 180x200x8 hot", _RISER, "Link AC.")
    lower_arm_section: str = _tube("RHS 250x200x12 hot", _RISER, "Link BD.")
    upper_tie_section: str = _tube("RHS 180x200x10 hot", _RISER, "Link GEL.")
    upper_arm_section: str = _tube("RHS 250x200x12 hot", _RISER, "Link HF.")
    timing_link_section: str = _tube("RHS 85x160x5 hot", _RISER, "Link LM.")
    lower_tie_end: str = parameter(Kind.CHOICE, "bush", _RISER, "How it holds pin C.", choices=("bush", "fork"))
    fork_thickness: float = _plate(20.0, _RISER, "The two plates of a link's fork.")
    fork_lap: float = parameter(_LENGTH, 320.0, _RISER, "How far a fork's plates lie along their tube.", (30, 1500))
    lower_arm_channel_length: float = parameter(
        _LENGTH, 0.0, _RISER, "Link BD is an open U for this far back from D; 0 keeps the tube.", (0, 2000)
    )
    lower_arm_channel_wall: float = _plate(10.0, _RISER, "Of that U, which wraps round the tube's end.")
    lower_arm_channel_lap: float = parameter(_LENGTH, 200.0, _RISER, "How far the U laps the tube.", (30, 1000))
    lower_arm_doubler_thickness: float = parameter(
        _LENGTH, 0.0, _RISER, "Of a plate on top of link BD and another under it; 0 for none.", (0, 40)
    )
    lower_arm_doubler_start: float = parameter(_LENGTH, 1600.0, _RISER, "From B to their start.", (0, 10_000))
    lower_arm_doubler_end: float = parameter(_LENGTH, 2650.0, _RISER, "From B to their end.", (0, 10_000))
    upper_arm_doubler_thickness: float = parameter(_LENGTH, 0.0, _RISER, "The same on link HF; 0 for none.", (0, 40))
    upper_arm_doubler_start: float = parameter(_LENGTH, 1900.0, _RISER, "From H to their start.", (0, 10_000))
    upper_arm_doubler_end: float = parameter(_LENGTH, 2900.0, _RISER, "From H to their end.", (0, 10_000))
    knee_plate_thickness: float = _plate(25.0, _RISER, "The two plates that hold pins C, D, E and F.")
    knee_tube_section: str = _tube("CHS 139.7x10", _RISER, "The two spacers between them.", "CHS")
    head_wall_thickness: float = _plate(25.0, _RISER, "The walls of the head box, which hold pins G, H and K.")
    head_tube_section: str = _tube("CHS 219.1x12.5", _RISER, "The tube that joins them.", "CHS")
    boom_pin_walls: str = parameter(
        Kind.CHOICE, "all", _RISER, "The walls of the head box that hold pin H.", choices=("all", "outer")
    )

    outer_boom_section: str = _tube("RHS 250x150x8 hot", _BOOM, "The tube that turns about H.")
    inner_boom_section: str = _tube("RHS 200x120x7.1 hot", _BOOM, "The tube that slides in it.")
    outer_boom_length: float = parameter(_LENGTH, 3550.0, _BOOM, "From H to its mouth J.", (1000, 12_000))
    boom_overlap: float = parameter(_LENGTH, 1100.0, _BOOM, "Of the two tubes, extended.", (200, 5000))
    boom_lug_thickness: float = _plate(20.0, _BOOM, "The two plates that hold pin R.")
    boom_lug_length: float = parameter(_LENGTH, 500.0, _BOOM, "How far they lie along the tube.", (100, 2000))
    wear_pad_length: float = parameter(_LENGTH, 200.0, _BOOM, "Of each of the sixteen pads.", (20, 1000))
    wear_pad_width: float = parameter(_LENGTH, 30.0, _BOOM, "They lie beside the inner tube's corners.", (10, 200))
    wear_pad_strength: float = parameter(Kind.PRESSURE, 60.0, _BOOM, "In compression; cast nylon.", (1, 1000))
    wear_pad_modulus: float = parameter(Kind.PRESSURE, 2800.0, _BOOM, "Their Young's modulus.", (100, 210_000))
    wear_pad_friction: float = parameter(Kind.RATIO, 0.15, _BOOM, "Of a greased pad on the tube.", (0, 1))

    turret_beam_section: str = _tube("SHS 250x250x14.2 hot", _TURRET, "From the ring back to the counterweight.")
    turret_plate_thickness: float = _plate(30.0, _TURRET, "The two plates that hold pins A and B.")
    turret_base_thickness: float = _plate(45.0, _TURRET, "The plate that is bolted to the ring.")
    turret_weld_throat: float = parameter(_LENGTH, 14.0, _TURRET, "Of its fillets, up to the beam's wall.", (1, 25))
    turret_setback: float = parameter(_LENGTH, 1080.0, _TURRET, "From the slewing axis back to pin A.", (0, 3000))
    ring_diameter: float = parameter(_LENGTH, 700.0, _TURRET, "Pitch of the slewing ring's balls.", (200, 3000))
    counterweight: float = parameter(Kind.MASS, 1300.0, _TURRET, "On the turret's tail.", (0, 20_000))
    counterweight_width: float = parameter(_LENGTH, 1500.0, _TURRET, "Across the turret.", (300, 3000))
    counterweight_length: float = parameter(_LENGTH, 300.0, _TURRET, "Its height follows from its mass.", (100, 1500))

    bracket_beam_section: str = _tube("RHS 140x170x10 hot", _BASKET, "The levelling bracket's, under the actuator.")
    bracket_plate_thickness: float = _plate(15.0, _BASKET, "The two plates that hold pin I.")
    rotator_diameter: float = parameter(_LENGTH, 170.0, _BASKET, "The rotary actuator's bolt circle.", (80, 500))
    rotator_plate_thickness: float = _plate(20.0, _BASKET, "The plates above and below the actuator.")
    basket_beam_section: str = _tube("RHS 80x160x6", _BASKET, "From the actuator to under the floor.")
    basket_rail_section: str = _tube("RHS 100x50x4", _BASKET, "The floor's two long beams.")
    cross_member_section: str = _tube("RHS 80x40x3", _BASKET, "The beams between them.")
    cross_members: int = parameter(Kind.COUNT, 4, _BASKET, "How many, the ends included.", (2, 12))
    sheet_thickness: float = parameter(_LENGTH, 4.0, _BASKET, "The floor's sheet.", (1, 20))
    sheet_weld_throat: float = parameter(_LENGTH, 3.0, _BASKET, "Throat of the welds under it.", (1, 20))

    supply_pressure: float = parameter(Kind.PRESSURE, 20.0, _CYLINDERS, "Available at the cylinders.", (0.5, 70))
    riser_cylinder_bore: float = _bore(80.0, "two riser cylinders")
    riser_cylinder_rod: float = _rod(60.0, "two riser cylinders")
    boom_cylinder_bore: float = _bore(110.0, "boom cylinder")
    boom_cylinder_rod: float = _rod(70.0, "boom cylinder")
    telescope_cylinder_bore: float = _bore(80.0, "telescope cylinder")
    telescope_cylinder_rod: float = _rod(60.0, "telescope cylinder")
    levelling_cylinder_bore: float = _bore(63.0, "levelling cylinder")
    levelling_cylinder_rod: float = _rod(36.0, "levelling cylinder")

    lower_tie_pin_diameter: float = _pin(80.0, "Pins A and C.")
    lower_arm_pin_diameter: float = _pin(80.0, "Pins B and D.")
    upper_tie_pin_diameter: float = _pin(75.0, "Pins E and G.")
    upper_arm_pin_diameter: float = _pin(80.0, "Pin F.")
    boom_pin_diameter: float = _pin(80.0, "Pin H.")
    timing_pin_diameter: float = _pin(35.0, "Pins L and M.")
    riser_cylinder_pin_diameter: float = _pin(75.0, "Pins P and Q.")
    boom_cylinder_pin_diameter: float = _pin(75.0, "Pins K and R.")
    tip_pin_diameter: float = _pin(50.0, "Pin I, which is also the load cell.")
    levelling_pin_diameter: float = _pin(50.0, "The levelling cylinder's pins.")
    telescope_pin_diameter: float = _pin(35.0, "The telescope cylinder's pins.")
    bush_wall: float = parameter(_LENGTH, 25.0, _JOINTS, "Of the bushes, up to 0.4 of the pin's diameter.", (3, 50))
    lug_thickness: float = _plate(15.0, _JOINTS, "The plates at pin M, and on the inner boom's nose.")
    lug_edge_ratio: float = parameter(
        Kind.RATIO, 0.7, _JOINTS, "The material round a bore in a plate, over the pin's diameter.", (0.25, 2)
    )
    weld_throat: float = parameter(
        _LENGTH, 12.0, _JOINTS, "Throat of the structural fillets, up to the thinner wall joined.", (1, 20)
    )

    material: str = parameter(Kind.MATERIAL, "S355", "Materials", "Of all welded parts.")
    pin_material: str = parameter(Kind.MATERIAL, "42CrMo4", "Materials", "Of the pins.")
