"""The machine as the documents show it: stowed and raised."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from liftbench.design.parameters import Design
from liftbench.documents.assembling import AssemblyOrder, assembly_order
from liftbench.documents.items import ListedItem, list_items
from liftbench.documents.joint_sections import JointSection, joint_sections
from liftbench.documents.pit import Pit, pit_of
from liftbench.frame.analysis import FrameResult
from liftbench.machines import MACHINES, describe
from liftbench.model.extents import Solid
from liftbench.model.hardware import BoughtItem, all_placements
from liftbench.model.machine import Machine, Position
from liftbench.model.outline import Flat
from liftbench.runtime.cache import rounded_key_of
from liftbench.study.data_sheet import data_sheet
from liftbench.study.pipeline import solved_frame


@dataclass(frozen=True)
class DrawnPose:
    name: str
    description: str
    solids: tuple[Solid, ...]
    entries: tuple[ListedItem, ...]
    """The item of each solid."""


@dataclass(frozen=True)
class Product:
    """All that the drawings depend on."""

    title: str
    entries: tuple[ListedItem, ...]
    stowed: DrawnPose
    raised: DrawnPose
    envelope: tuple[Flat, ...]
    joints: tuple[JointSection, ...]
    machine: Machine = field(compare=False, repr=False)
    data_sheet: Mapping[str, float] = field(compare=False)
    propped: DrawnPose | None = None
    pit: Pit | None = None

    @property
    def mass(self) -> float:
        return sum(entry.mass * len(entry.copies) for entry in self.entries)

    @cached_property
    def order(self) -> AssemblyOrder:
        return assembly_order(self.machine)

    @property
    def warnings(self) -> list[str]:
        return [
            f"The machine cannot be assembled. The {each.joint.name}: {each.hindrance}."
            for each in self.order.obstructed
        ]

    @cached_property
    def reference(self) -> str:
        """Changes with the geometry. Printed on the drawings and in the report, it shows that they belong together."""
        items = [
            (e.number, e.name, e.stock, e.machining, len(e.copies), [body.part for body in e.copies[0]])
            for e in self.entries
        ]
        poses = [
            (pose.description, [*dict.fromkeys(at for _, at in pose.solids)]) for pose in (self.stowed, self.raised)
        ]
        return rounded_key_of(self.title, items, poses, self.envelope, self.joints, *filter(None, [self.pit]))


def product_for(design: Design, frame: FrameResult | None = None) -> Product:
    """A pit's drawing has the forces on its floor, for which the frame is solved if it is not given."""
    machine = frame.machine if frame else describe(design).machine
    product = product_of(machine, MACHINES[design.machine].title, design)
    return replace(product, pit=pit_of(frame or solved_frame(describe(design)))) if machine.safety.in_pit else product


def product_of(machine: Machine, title: str, design: Design | None = None) -> Product:
    entries = list_items(machine)
    bodies = [(body, entry) for entry in entries if not entry.concealed for body in entry.bodies]
    items = tuple(body for body, _ in bodies if isinstance(body, BoughtItem))

    def pose(name: str, position: Position) -> DrawnPose:
        placements = all_placements(machine, items, position)
        solids = [((piece, placements[body.name]), entry) for body, entry in bodies for piece in body.part.pieces]
        return DrawnPose(
            name, position.description, tuple(each for each, _ in solids), tuple(entry for _, entry in solids)
        )

    return Product(
        title,
        entries,
        pose("stowed", machine.positions[0]),
        pose("raised", _highest(machine)),
        machine.envelope,
        joint_sections(machine, entries),
        machine,
        data_sheet(machine, design),
        next((pose("propped", each) for each in machine.positions if machine.is_propped(each)), None),
    )


def _highest(machine: Machine) -> Position:
    """With every movement that adds no height, such as a slew, put back to where it is when stowed."""
    if (floor := machine.platform) is None:
        return machine.positions[-1]

    def height(position: Position) -> int:
        return round(float(position.placements[floor.body].to_parent(floor.point)[2]))

    highest = max(machine.positions, key=height)
    for movement in machine.movements:
        # Stowed on its wheels, a machine is lower than it can be on its outriggers
        stowed = min(max(machine.positions[0].values[movement.name], movement.low), movement.high)
        if highest.values[movement.name] != stowed:
            other = machine.pose({**highest.values, movement.name: stowed})
            highest = other if height(other) >= height(highest) else highest
    return highest
