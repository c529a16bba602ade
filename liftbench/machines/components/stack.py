"""A scissor stack between a base and a deck: its bodies, joints and placements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liftbench.catalog.materials import find_material
from liftbench.machines.components.arms import arm_weldment, bush_seats
from liftbench.machines.components.lugs import Clevis
from liftbench.machines.components.scissor import BASE, DECK, Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import PIN_HEAD, Cylinder, Pin, Roller, Seat
from liftbench.model.kinematics import Drive, motion_of
from liftbench.model.loops import Measure
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT, Motion, Position
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement, Z


@dataclass(frozen=True)
class Stack:
    """The base and the deck are the machine's. Each has its origin on its hinge, and a `left` and `right track`."""

    layout: StackLayout
    base: str
    deck: str

    @property
    def bodies(self) -> tuple[Body, ...]:
        arms = {self._arm(link, side)[0]: part for link, part in self._parts.items() for side, _ in SIDES}
        return tuple(Body(name, part) for name, part in arms.items())

    @property
    def automatic(self) -> tuple[tuple[str, float], ...]:
        layout = self.layout
        spacing, eye = 2 * abs(layout.cylinders[0][1]), layout.eye_width
        return ("arm_length", layout.scissor.arm_length), ("cylinder_spacing", spacing), ("cylinder_eye_width", eye)

    @property
    def stages(self) -> tuple[tuple[str, tuple[str, ...]], ...]:
        """A title for each stage, with the names of its bodies."""
        count = self.layout.scissor.stages
        return tuple(
            (
                f"Stage {stage}" if count > 1 else "Scissor",
                tuple(name for name, link, _ in self._arm_places if link.stage == stage),
            )
            for stage in range(1, count + 1)
        )

    def motion(self, machine: Machine, deck_depth: float) -> Motion:
        """Of a machine that is the base, this stack and the deck, by the height of the deck's top."""
        scissor = self.layout.scissor
        drawn = {
            body: Placement((0.0, y, 0.0)) @ scissor.placement(link, scissor.closed_angle)
            for body, link, y in ((self.base, BASE, 0.0), (self.deck, DECK, 0.0), *self._arm_places)
        }
        low, high = (deck_depth + scissor.height(angle) for angle in (scissor.closed_angle, scissor.raised_angle))
        rise = Measure(HEIGHT, "travel", (self.deck, self.base), drawn[self.deck].origin, Z)
        motion = motion_of(machine, drawn, [Drive(rise, low, low, high, above_ground=True)])
        return replace(motion, label=f"{self.deck} at {{}}")

    def heights(self, motion: Motion, angles: Iterable[float]) -> list[float]:
        """Of the deck's top, at these slopes of the arms."""
        scissor = self.layout.scissor
        return [
            motion.movements[0].low + scissor.height(each) - scissor.height(scissor.closed_angle) for each in angles
        ]

    def sweep(self, motion: Motion) -> tuple[Position, ...]:
        return motion.positions(
            [("stroke", {HEIGHT: each}) for each in self.heights(motion, self.layout.scissor.sweep)]
        )

    @property
    def _arm_places(self) -> tuple[tuple[str, Link, float], ...]:
        places = (
            (self._arm(link, side)[0], link, self._shift(link, side)) for link in self._parts for side, _ in SIDES
        )
        return tuple(dict.fromkeys(places))

    @cached_property
    def pins(self) -> tuple[Pin, ...]:
        eyes = (pin for cylinder in self.cylinders for pin in (cylinder.foot, cylinder.head))
        return tuple(dict.fromkeys((*map(self._fitted, self._pivots()), *(each.pin for each in self.rollers), *eyes)))

    @cached_property
    def rollers(self) -> tuple[Roller, ...]:
        return tuple(
            replace(each, pin=pin, y=each.y + self._lanes[each.pin.owner] - self._lanes[pin.owner])
            for each in self._short_rollers
            for pin in [self._fitted(each.pin)]
        )

    @cached_property
    def cylinders(self) -> tuple[Cylinder, ...]:
        layout, design, found = self.layout, self.layout.design, []
        sizes = (design.cylinder_bore, design.cylinder_rod, layout.eye_width, layout.eye_reach)
        duty = (design.cylinder_dead_length, design.supply_pressure, layout.material, design.cylinder_wall)
        for number, (name, _) in enumerate(layout.cylinders):
            (foot, first), (head, last) = (
                self._eye(end, layout.cylinder_clevises(end)[number]) for end in layout.mounts
            )
            found.append(Cylinder(name, "lift", foot, head, *sizes, *duty, (first, last)))
        return tuple(found)

    def _eye(self, end: str, clevis: Clevis) -> tuple[Pin, float]:
        """Its pin, and how far it is from the middle of that."""
        if end in self._axles:
            axle = self._axles[end][0]
            return axle, clevis.y - self._lanes[axle.owner] - sum(axle.ends) / 2
        link = self.layout.mounts[end].link
        body = {BASE: self.base, DECK: self.deck}.get(link) or self._arm(link, "left")[0]
        return self._clevis_pin(f"{clevis.name} pin", clevis, body), 0.0

    @cached_property
    def _axles(self) -> dict[str, tuple[Pin, tuple[Pin, Pin]]]:
        """For each end of the cylinders that is on a pivot: one pin, and the left and right ones that it replaces."""
        axles, short = {}, (*self._pivots(), *(each.pin for each in self._short_rollers))
        for end, (link, (x, _)) in self.layout.mounts.items():
            if end not in self.layout.lugged:
                arms = [self._arm(link, side)[0] for side, _ in SIDES]
                left, right = (
                    pin for pin in short if any(s.body in arms and abs(s.point[0] - x) < 1 for s in pin.seats)
                )
                ends = (right.ends[0] + self._lanes[right.owner] - self._lanes[left.owner], left.ends[1])
                name = left.name.removeprefix("left ")
                axles[end] = replace(left, name=name, seats=left.seats + right.seats, ends=ends), (left, right)
        return axles

    def _fitted(self, pin: Pin) -> Pin:
        return next((axle for axle, pair in self._axles.values() if pin in pair), pin)

    @cached_property
    def _lanes(self) -> dict[str, float]:
        """The y of each body's origin."""
        return {self.base: 0.0, self.deck: 0.0} | {body: y for body, _, y in self._arm_places}

    @cached_property
    def _short_rollers(self) -> list[Roller]:
        """Each on a pin of its own."""
        layout, rollers = self.layout, []
        ends = ((self.base, Link("outer arm", 1)), (self.deck, Link("inner arm", layout.scissor.stages)))
        for body, link in ends:
            for side, sign in SIDES:
                name, shift = f"{side} {body} roller", self._shift(link, side)
                faces = (layout.bush_face(link.kind, -1), layout.roller_y + layout.roller_width / 2)
                pin = self._pin(
                    f"{name} pin", self._seats(link, side, "roller end"), *(sign * y - shift for y in faces)
                )
                y = sign * layout.roller_y - shift
                rollers.append(Roller(name, pin, y, layout.roller_diameter, layout.roller_width, body, f"{side} track"))
        return rollers

    @cached_property
    def _parts(self) -> dict[Link, Part]:
        """Links that come out alike share a part, which is then meshed and solved once."""
        scissor = self.layout.scissor
        alike: dict[Part, list[Link]] = {}
        for link in (*scissor.links("inner arm"), *scissor.links("outer arm")):
            alike.setdefault(arm_weldment(self.layout, link).part(""), []).append(link)
        parts: dict[Link, Part] = {}
        for part, links in alike.items():
            name = links[0].kind if len(part.beams) == 1 else links[0].kind.replace("arm", "frame")
            if len(links) < scissor.stages and len(part.beams) > 1:
                name += " " + "+".join(str(link.stage) for link in links)
            parts |= dict.fromkeys(links, replace(part, name=name))
        return dict(sorted(parts.items(), key=lambda entry: (entry[0].stage, entry[0].kind)))

    def _arm(self, link: Link, side: str) -> tuple[str, str]:
        """The body to which an arm belongs, and the prefix of its pieces' names."""
        stage = f" {link.stage}" if self.layout.scissor.stages > 1 else ""
        if len(self._parts[link].beams) == 1:
            return f"{side} {link.kind}{stage}", ""
        return link.kind.replace("arm", "frame") + stage, f"{side} "

    def _shift(self, link: Link, side: str) -> float:
        """The y of the origin of an arm's body."""
        return 0.0 if self._arm(link, side)[1] else dict(SIDES)[side] * self.layout.lane(link.kind)

    def _seats(self, link: Link, side: str, pivot: str) -> tuple[Seat, ...]:
        y = dict(SIDES)[side] * self.layout.lane(link.kind) - self._shift(link, side)
        return bush_seats(self.layout, link, *self._arm(link, side), y, pivot)[:: dict(SIDES)[side]]

    def _pivots(self) -> Iterator[Pin]:
        layout = self.layout
        inner, outer = layout.scissor.links("inner arm"), layout.scissor.links("outer arm")
        for index, (side, sign) in enumerate(SIDES):
            for body, link in ((self.base, inner[0]), (self.deck, outer[-1])):
                clevis = layout.hinge_clevises(link.kind)[index]
                yield self._clevis_pin(f"{side} {body} hinge pin", clevis, body, self._seats(link, side, "hinge end"))
            crossings = [(f"centre pin {a.stage}", a, b, "centre") for a, b in zip(inner, outer, strict=True)]
            for stage in range(1, layout.scissor.stages):
                crossings.append((f"hinge end pin {stage}", inner[stage], outer[stage - 1], "hinge end"))
                crossings.append((f"roller end pin {stage}", inner[stage - 1], outer[stage], "roller end"))
            faces = (sign * layout.bush_face("inner arm", -1), sign * layout.bush_face("outer arm", 1))
            for name, first, second, pivot in crossings:
                seats = self._seats(first, side, pivot) + self._seats(second, side, pivot)
                if pivot not in layout.sleeves(first):
                    yield self._pin(f"{side} {name}", seats, *faces)
                elif index == 0:
                    other = self._seats(first, "right", pivot) + self._seats(second, "right", pivot)
                    yield self._pin(name, seats + other, faces[1], -faces[1])

    def _pin(self, name: str, seats: tuple[Seat, ...], *faces: float) -> Pin:
        """A pin that reaches from the least to the greatest of `faces`, in the y of its first seat's body."""
        design = self.layout.design
        ends = (min(faces) - PIN_HEAD, max(faces) + PIN_HEAD)
        return Pin(name, design.pin_diameter, find_material(design.pin_material), seats, ends)

    def _clevis_pin(self, name: str, clevis: Clevis, body: str, held: tuple[Seat, ...] = ()) -> Pin:
        pin = self._pin(name, clevis.seats(body) + held, clevis.y - clevis.half_width, clevis.y + clevis.half_width)
        return replace(pin, diameter=clevis.diameter)
