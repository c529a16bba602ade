"""A cylindrical worm and its wheel, with shafts at right angles. Torques are in Nmm."""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values

_LEWIS_FORM = 0.39
"""Of a worm wheel's tooth at 20°, with one tooth taking the whole load."""


@dataclass(frozen=True)
class Worm:
    module: float
    starts: int
    teeth: int
    diameter: float
    pressure_angle: float
    """In the axial section, in degrees."""
    shift: float = 0.0

    @property
    def ratio(self) -> float:
        return self.teeth / self.starts

    @property
    def wheel_diameter(self) -> float:
        return self.teeth * self.module

    @property
    def lead_angle(self) -> float:
        """Radians."""
        return math.atan(self.starts * self.module / self.diameter)

    @property
    def normal_angle(self) -> float:
        """The pressure angle square to the thread, in radians."""
        return math.atan(math.tan(math.radians(self.pressure_angle)) * math.cos(self.lead_angle))

    @property
    def worm_tip(self) -> float:
        return self.diameter + 2 * self.module

    @property
    def worm_root(self) -> float:
        return self.diameter - 2.4 * self.module

    @property
    def wheel_tip(self) -> float:
        return self.wheel_diameter + 2 * self.module * (1 + self.shift)

    @property
    def wheel_root(self) -> float:
        return self.wheel_diameter - self.module * (2.4 - 2 * self.shift)

    @property
    def centres(self) -> float:
        return (self.diameter + self.wheel_diameter) / 2 + self.shift * self.module

    @property
    def face_width(self) -> float:
        """The chord of the worm's tip circle that touches its pitch circle; a wider wheel carries no more."""
        return math.sqrt(self.worm_tip**2 - self.diameter**2)

    @property
    def locking_friction(self) -> float:
        """The least friction at which the wheel cannot drive the worm."""
        return math.tan(self.lead_angle) * math.cos(self.normal_angle)

    def efficiency(self, friction: float) -> float:
        lead, drag = math.tan(self.lead_angle), friction / math.cos(self.normal_angle)
        return (1 - drag * lead) / (1 + drag / lead)

    def back_efficiency(self, friction: float) -> float:
        """With the wheel driving; it locks itself at 0 or less."""
        lead, drag = math.tan(self.lead_angle), friction / math.cos(self.normal_angle)
        return (1 - drag / lead) / (1 + drag * lead)


def worm_drive(
    worm: Worm, torque: Values, *, friction: float, speed: float, motor_efficiency: float, motor_torque: float
) -> Calculation:
    """The torque on the worm against the motor's, with the forces of the mesh and the hydraulic power `P`."""
    sheet = Worksheet()
    sheet.given("T2", torque, "Nmm")
    driving = torque / (sheet.given("i", worm.ratio) * sheet.given("η", worm.efficiency(friction)))
    sheet.step("T1", "{T2}/({i}·{η})", driving, "Nmm")
    sheet.given("T,motor", motor_torque, "Nmm")
    turning = math.pi * sheet.given("n2", speed, "rpm") * worm.ratio / 30
    sheet.step("P", "{T1}·π·{n2}·{i}/(30000·{ηm})", driving * turning / 1000 / sheet.given("ηm", motor_efficiency), "W")
    sheet.step("Ft1", "2·{T1}/{d1}", 2 * driving / sheet.given("d1", worm.diameter, "mm"), "N")
    wheel = sheet.step("Ft2", "2·{T2}/{d2}", 2 * torque / sheet.given("d2", worm.wheel_diameter, "mm"), "N")
    lead, normal = sheet.given("γ", worm.lead_angle, "rad"), sheet.given("αn", worm.normal_angle, "rad")
    flank = wheel / (math.cos(normal) * math.cos(lead) - sheet.given("μ", friction) * math.sin(lead))
    sheet.step("Fn", "{Ft2}/(cos({αn})·cos({γ}) - {μ}·sin({γ}))", flank, "N")
    sheet.step("Fs", "{Fn}·sin({αn})", flank * math.sin(normal), "N")
    return sheet.compare("T1", "T,motor", "Worm drive")


def tooth_bending(worm: Worm, torque: Values, allowable: float) -> Calculation:
    sheet = Worksheet()
    force = 2 * sheet.given("T2", torque, "Nmm") / sheet.given("d2", worm.wheel_diameter, "mm")
    sheet.step("Ft2", "2·{T2}/{d2}", force, "N")
    section = sheet.given("b", worm.face_width, "mm") * sheet.given("m", worm.module, "mm")
    sheet.step("σ", "{Ft2}/({Y}·{b}·{m})", force / (sheet.given("Y", _LEWIS_FORM) * section), "MPa")
    sheet.given("σadm", allowable, "MPa")
    return sheet.compare("σ", "σadm", "Lewis, tooth of a worm wheel")


def self_locking(worm: Worm, friction: float) -> Calculation:
    sheet = Worksheet()
    sheet.given("γ", worm.lead_angle, "rad")
    sheet.given("αn", worm.normal_angle, "rad")
    sheet.given("μ,least", friction)
    sheet.step("μ,lock", "tan({γ})·cos({αn})", worm.locking_friction)
    return sheet.compare("μ,lock", "μ,least", "Self-locking of a worm without a brake")


def worm_brake(worm: Worm, torque: Values, *, friction: float, brake: float) -> Calculation:
    sheet = Worksheet()
    passed = max(sheet.given("η'", worm.back_efficiency(friction)), 0.0) / sheet.given("i", worm.ratio)
    sheet.step("T1", "{T2}·max({η'}, 0)/{i}", sheet.given("T2", torque, "Nmm") * passed, "Nmm")
    sheet.given("T,brake", brake, "Nmm")
    return sheet.compare("T1", "T,brake", "Brake on a worm")
