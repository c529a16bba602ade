"""The parameters of a jib boom lift."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import inherited, parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.components.chassis import TurretChassisDesign
from liftbench.machines.components.chassis.oscillating import OscillatingDesign
from liftbench.machines.components.rails import GuardrailDesign
from liftbench.model.bearings import BearingDesign
from liftbench.model.overrides import OverriddenDesign
from liftbench.model.penetration import weld_type_parameter
from liftbench.systems.design import RunningGearDesign, SequenceDesign, SlewingDesign

_RANGE, _RISER, _BOOM, _JIB, _TURRET, _BASKET = "Working range", "Riser", "Boom", "Jib", "Turret", "Basket"
_CYLINDERS, _JOINTS, _MATERIALS = "Cylinders", "Joints", "Materials"


def _length(group: str, help: str, least: float, most: float) -> float:
    return parameter(Kind.LENGTH, group, help, (least, most))


def _plate(group: str, help: str) -> float:
    return _length(group, help, 3, 100)


def _pin(help: str) -> float:
    return _length(_JOINTS, help, 10, 200)


def _section(group: str, help: str, family: str = "RHS") -> str:
    return parameter(Kind.SECTION, group, help, choices=(family,))


def _as_boom_lift(key: str) -> Any:
    return inherited(BoomLift, key)


@dataclass(frozen=True)
class JibBoom(
    OverriddenDesign,
    BearingDesign,
    CostedDesign,
    SequenceDesign,
    SlewingDesign,
    RunningGearDesign,
    OscillatingDesign,
    TurretChassisDesign,
    GuardrailDesign,
    PlatformDuty,
):
    machine: ClassVar[str] = "jib-boom"
    load_cell_pin: ClassVar[str] = "jib arm head pin"
    sequence_file: ClassVar[str] = "boom_sequence.yaml"

    platform_height: float = _length("Duty", "Of the floor, fully raised.", 5000, 30_000)
    outreach: float = _length("Duty", "From the slewing axis to the floor's far edge.", 4000, 20_000)
    up_and_over: float = _length("Duty", "The clear height under the level boom, with the riser up.", 3500, 14_000)
    platform_length: float = _as_boom_lift("platform_length")
    platform_width: float = _as_boom_lift("platform_width")

    stowed_floor_height: float = _length(_RANGE, "The floor goes no lower than this.", 250, 1000)
    tail_swing: float = _length(_RANGE, "How far the turret's tail may swing beyond the tyres' sides.", 0, 2000)
    riser_angle: float = parameter(Kind.ANGLE, _RANGE, "How far the lower links rise from level.", (30, 75))
    lowest_boom_angle: float = inherited(BoomLift, "lowest_boom_angle", limits=(-25, 0))
    steepest_boom_angle: float = parameter(
        Kind.ANGLE, _RANGE, "The boom rises as far as platform_height needs, and no further than this.", (30, 82)
    )
    telescope_stroke: float = _as_boom_lift("telescope_stroke")
    jib_length: float = _length(_RANGE, "From pin to pin.", 1000, 2500)
    lowest_jib_angle: float = parameter(Kind.ANGLE, _RANGE, "From level; negative is below it.", (-70, 0))
    highest_jib_angle: float = parameter(Kind.ANGLE, _RANGE, "Above level.", (5, 72))
    basket_rotation: float = _as_boom_lift("basket_rotation")
    levelling_error: float = parameter(
        Kind.ANGLE, _RANGE, "By which the levelling control may leave the floor out of level.", (0, 10)
    )

    link_spacing: float = _length(_RISER, "The height between the pins of an arm and of its tie.", 200, 900)
    lower_arm_section: str = _section(_RISER, "The link on which the riser cylinders stand.")
    upper_arm_section: str = _section(_RISER, "The link that they lift.")
    tie_section: str = _section(_RISER, "The two links that keep the knee and the head upright.")
    timing_link_section: str = _section(_RISER, "It makes the upper links rise with the lower ones.")
    riser_foot_inset: float = _length(_RISER, "From the knee along the lower arm to the cylinders.", 150, 2000)
    riser_head_inset: float = _length(_RISER, "From the knee along the upper arm to the cylinders.", 150, 2000)
    fork_thickness: float = _plate(_RISER, "The two plates at the knee end of the upper tie.")
    fork_lap: float = _as_boom_lift("fork_lap")
    timing_lug_thickness: float = _plate(_RISER, "The two plates that hold the timing link to the lower arm.")
    knee_plate_thickness: float = _plate(_RISER, "The two plates between the lower and the upper links.")
    knee_tube_section: str = _as_boom_lift("knee_tube_section")
    head_wall_thickness: float = _plate(_RISER, "The four walls that hold the upper links and the boom.")
    head_tube_section: str = _as_boom_lift("head_tube_section")

    boom_depth: float = _length(_BOOM, "Of the outer box. The inner one is as large as fits in it.", 160, 800)
    boom_width: float = _length(_BOOM, "Of the outer box, over its webs.", 140, 600)
    outer_web_thickness: float = _plate(_BOOM, "The sides of the outer box.")
    outer_flange_thickness: float = _plate(_BOOM, "Its top and bottom.")
    inner_web_thickness: float = _plate(_BOOM, "The sides of the inner box.")
    inner_flange_thickness: float = _plate(_BOOM, "The inner box's top and bottom.")
    seam_throat: float = _length(_BOOM, "Of the fillets along the boxes' corners.", 3, 12)
    boom_overlap: float = _as_boom_lift("boom_overlap")
    root_thickness: float = _plate(_BOOM, "The cap and the two lugs by which the outer boom is pinned.")
    nose_thickness: float = _plate(_BOOM, "The same at the inner boom's tip.")
    boom_lug_thickness: float = _plate(_BOOM, "The lugs of the boom cylinder.")
    boom_lug_length: float = _as_boom_lift("boom_lug_length")
    boom_lever: float = _length(_BOOM, "From the boom's pin to the foot of its cylinder.", 250, 1500)
    boom_head_station: float = _length(_BOOM, "From that pin along the boom to the cylinder's head.", 600, 5000)
    levelling_lever: float = _length(_BOOM, "From the boom's tip to the levelling cylinder's head.", 150, 800)
    wear_pad_length: float = _as_boom_lift("wear_pad_length")
    wear_pad_width: float = _as_boom_lift("wear_pad_width")
    wear_pad_strength: float = _as_boom_lift("wear_pad_strength")
    wear_pad_modulus: float = _as_boom_lift("wear_pad_modulus")
    wear_pad_friction: float = _as_boom_lift("wear_pad_friction")

    jib_spacing: float = _length(_JIB, "The height between the pins of the jib's arm and of its tie.", 150, 600)
    jib_arm_section: str = _section(_JIB, "The lower link, which the jib cylinder lifts.")
    jib_tie_section: str = _section(_JIB, "The upper link.")
    jib_lug_thickness: float = _plate(_JIB, "The lugs of the jib cylinder and of the levelling cylinder.")
    knuckle_plate_thickness: float = _plate(_JIB, "The two plates between the boom's tip and the jib.")
    knuckle_tube_section: str = _section(_JIB, "The spacer between them.", "CHS")
    bracket_beam_section: str = _section(_JIB, "At the jib's tip. The rotary actuator hangs from it.")
    bracket_plate_thickness: float = _plate(_JIB, "The two plates that pin it to the jib.")

    turret_plate_thickness: float = _plate(_TURRET, "The two plates that hold the lower links.")
    turret_base_thickness: float = _as_boom_lift("turret_base_thickness")
    turret_weld_throat: float = _length(_TURRET, "Of the fillets between them.", 3, 25)
    ring_diameter: float = _as_boom_lift("ring_diameter")
    counterweight: float = inherited(BoomLift, "counterweight", limits=(25, 20_000))
    counterweight_length: float = _as_boom_lift("counterweight_length")

    rotator_diameter: float = _as_boom_lift("rotator_diameter")
    rotator_plate_thickness: float = _as_boom_lift("rotator_plate_thickness")
    basket_beam_section: str = _as_boom_lift("basket_beam_section")
    basket_rail_section: str = _as_boom_lift("basket_rail_section")
    cross_member_section: str = _as_boom_lift("cross_member_section")
    cross_members: int = _as_boom_lift("cross_members")
    sheet_thickness: float = _as_boom_lift("sheet_thickness")
    sheet_weld_throat: float = _as_boom_lift("sheet_weld_throat")
    anchor_bolt_diameter: float = _length(_BASKET, "Of the four bolts of class 8.8 in each anchor.", 6, 16)
    anchor_pad_thickness: float = _plate(_BASKET, "The plate on a post to which they go.")

    supply_pressure: float = _as_boom_lift("supply_pressure")
    riser_cylinder_bore: float = _as_boom_lift("riser_cylinder_bore")
    riser_cylinder_rod: float = _as_boom_lift("riser_cylinder_rod")
    boom_cylinder_bore: float = _as_boom_lift("boom_cylinder_bore")
    boom_cylinder_rod: float = _as_boom_lift("boom_cylinder_rod")
    telescope_cylinder_bore: float = _as_boom_lift("telescope_cylinder_bore")
    telescope_cylinder_rod: float = _as_boom_lift("telescope_cylinder_rod")
    levelling_cylinder_bore: float = _as_boom_lift("levelling_cylinder_bore")
    levelling_cylinder_rod: float = _as_boom_lift("levelling_cylinder_rod")
    jib_cylinder_bore: float = _length(_CYLINDERS, "Piston diameter of the jib cylinder.", 20, 400)
    jib_cylinder_rod: float = _length(_CYLINDERS, "Rod diameter of the jib cylinder.", 10, 300)

    arm_pin_diameter: float = _pin("At both ends of the riser's arms.")
    tie_pin_diameter: float = _pin("At both ends of its ties.")
    timing_pin_diameter: float = _pin("The timing link's pins.")
    riser_cylinder_pin_diameter: float = _pin("The riser cylinders' pins.")
    boom_pin_diameter: float = _pin("The pin that the boom turns on.")
    boom_cylinder_pin_diameter: float = _pin("The boom cylinder's pins.")
    telescope_pin_diameter: float = _as_boom_lift("telescope_pin_diameter")
    tip_pin_diameter: float = _pin("At the boom's tip.")
    levelling_pin_diameter: float = _as_boom_lift("levelling_pin_diameter")
    jib_arm_pin_diameter: float = _pin("At both ends of the jib's arm. The outer one is the load cell.")
    jib_tie_pin_diameter: float = _pin("At both ends of the jib's tie.")
    jib_cylinder_pin_diameter: float = _pin("The jib cylinder's pins.")
    bush_wall: float = _as_boom_lift("bush_wall")
    lug_edge_ratio: float = _as_boom_lift("lug_edge_ratio")
    weld_throat: float = _as_boom_lift("weld_throat")
    jib_weld_throat: float = _length(_JOINTS, "The same from the boom's tip outwards.", 3, 20)
    weld_type: str = weld_type_parameter(_JOINTS)

    material: str = parameter(Kind.MATERIAL, _MATERIALS, "Of the chassis and the turret.")
    link_material: str = parameter(Kind.MATERIAL, _MATERIALS, "Of the riser, the jib and the anchors.")
    boom_material: str = parameter(Kind.MATERIAL, _MATERIALS, "The plate of the two booms.")
    basket_material: str = parameter(Kind.MATERIAL, _MATERIALS, "A steel or an aluminium alloy.")
    pin_material: str = _as_boom_lift("pin_material")

    @property
    def sequence_features(self) -> frozenset[str]:
        return super().sequence_features | {f"{self.front_axle} axle"}
