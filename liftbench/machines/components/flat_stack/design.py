"""The parameters of a stack that closes flat."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from liftbench.design.parameters import Design, inherited, parameter
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.stack_design import StackDesign

MOST_STAGES = 6
_AT = "along its arms from their lower end, as a share of their length."


def _arm(kind: str, stage: int) -> Any:
    return parameter(
        Kind.SECTION, "Stages", f"The {kind} arms of stage {stage}, from the bottom.", choices=("RHS", "flat")
    )


def _pin(where: str, stage: int) -> Any:
    return parameter(Kind.LENGTH, "Stages", f"The pins at the {where} of stage {stage}.", (16, 200))


@dataclass(frozen=True)
class FlatStackDesign(Design):
    stages: int = inherited(StackDesign, "stages", limits=(3, MOST_STAGES))
    arm_length: float = inherited(StackDesign, "arm_length")
    slide_block_length: float = parameter(Kind.LENGTH, "Scissor", "Of the four blocks in the tracks.", (40, 400))
    prop_thickness: float = parameter(Kind.LENGTH, "Scissor", "Of the two safety props.", (6, 60))

    inner_arm_1: str = _arm("inner", 1)
    outer_arm_1: str = _arm("outer", 1)
    end_pin_1: float = _pin("lower ends", 1)
    centre_pin_1: float = _pin("centre", 1)
    inner_arm_2: str = _arm("inner", 2)
    outer_arm_2: str = _arm("outer", 2)
    end_pin_2: float = _pin("lower ends", 2)
    centre_pin_2: float = _pin("centre", 2)
    inner_arm_3: str = _arm("inner", 3)
    outer_arm_3: str = _arm("outer", 3)
    end_pin_3: float = _pin("lower ends", 3)
    centre_pin_3: float = _pin("centre", 3)
    inner_arm_4: str = _arm("inner", 4)
    outer_arm_4: str = _arm("outer", 4)
    end_pin_4: float = _pin("lower ends", 4)
    centre_pin_4: float = _pin("centre", 4)
    inner_arm_5: str = _arm("inner", 5)
    outer_arm_5: str = _arm("outer", 5)
    end_pin_5: float = _pin("lower ends", 5)
    centre_pin_5: float = _pin("centre", 5)
    inner_arm_6: str = _arm("inner", 6)
    outer_arm_6: str = _arm("outer", 6)
    end_pin_6: float = _pin("lower ends", 6)
    centre_pin_6: float = _pin("centre", 6)
    top_pin: float = parameter(Kind.LENGTH, "Stages", "The pins under the platform.", (16, 200))

    cylinder_count: int = inherited(
        StackDesign, "cylinder_count", help="Lift cylinders, one above the other. Two need five stages or more."
    )
    cylinder_bore: float = inherited(StackDesign, "cylinder_bore")
    cylinder_rod: float = inherited(StackDesign, "cylinder_rod")
    cylinder_wall: float = inherited(StackDesign, "cylinder_wall")
    cylinder_dead_length: float = inherited(StackDesign, "cylinder_dead_length")
    supply_pressure: float = inherited(StackDesign, "supply_pressure")
    cylinder_foot_at: float = parameter(Kind.RATIO, "Cylinders", f"The foot pin's place {_AT}", (0.6, 0.95))
    cylinder_foot_offset: float = parameter(Kind.LENGTH, "Cylinders", "Of the foot pin, below its arms.", (40, 600))
    cylinder_head_at: float = parameter(Kind.RATIO, "Cylinders", f"The head pin's place {_AT}", (0.05, 0.4))
    cylinder_head_offset: float = parameter(Kind.LENGTH, "Cylinders", "Of the head pin, above its arms.", (40, 600))
    bracket_thickness: float = parameter(Kind.LENGTH, "Cylinders", "Of the plates that hold its pins.", (6, 60))
    bracket_length: float = parameter(Kind.LENGTH, "Cylinders", "Of those plates, along their arms.", (80, 1200))

    cylinder_pin_diameter: float = inherited(StackDesign, "cylinder_pin_diameter")
    sleeve_wall: float = parameter(
        Kind.LENGTH,
        "Joints",
        "Of the tubes that join two arms at their pins, as far as the arms are deep enough.",
        (4, 60),
    )
    bush_wall: float = inherited(StackDesign, "bush_wall")
    lug_edge: float = inherited(StackDesign, "lug_edge", help="Material round a cylinder's pin, in its brackets.")
    weld_throat: float = inherited(StackDesign, "weld_throat", help="Throat of the stack's fillets.", limits=(3, 20))
    weld_type: str = inherited(StackDesign, "weld_type", help="Round the stack's bosses and sleeves.")

    material: str = inherited(StackDesign, "material", help="Of the chassis and the props.")
    scissor_material: str = parameter(Kind.MATERIAL, "Materials", "Of the arms, with their tubes and plates.")
    pin_material: str = inherited(StackDesign, "pin_material")
