"""The parameters of a machine's systems. A machine's design inherits those of the systems that it has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.parameters import Design, parameter
from liftbench.inputs.kinds import Kind

OILS = {"ISO VG 22": 22.0, "ISO VG 32": 32.0, "ISO VG 46": 46.0, "ISO VG 68": 68.0}
"""Viscosity at 40 °C, in mm²/s."""

_UNIT, _LINES, _DRIVE, _SLEWING, _ROTATOR = "Power unit", "Hoses and valves", "Drive", "Slewing", "Basket rotation"
_BATTERY = "Battery"
_CHOSEN = "0 chooses a standard size."


@dataclass(frozen=True)
class HydraulicDesign(Design):
    platform_speed: float = parameter(
        Kind.SPEED, _UNIT, "The flow valves are set to keep the platform within this.", (1, 5000)
    )
    flow_settings: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, _UNIT, "Flow valves set by hand, such as lift: 20 l/min, or lift retract: 12 l/min."
    )
    pump_flow: float = parameter(Kind.FLOW, _UNIT, f"The pump's greatest delivery; {_CHOSEN}", (0, 2000))
    pump_rating: float = parameter(Kind.PRESSURE, _UNIT, "What the pump and the valves may bear.", (1, 100))
    pump_efficiency: float = parameter(Kind.RATIO, _UNIT, "Hydraulic power over shaft power.", (0.3, 1))
    motor_power: float = parameter(Kind.POWER, _UNIT, f"Of what drives the pump; {_CHOSEN}", (0, 1_000_000))
    relief_pressure: float = parameter(
        Kind.PRESSURE, _UNIT, "The relief valve's setting; 0 takes the lowest that serves.", (0, 100)
    )
    port_reliefs: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, _UNIT, "Relief valves at a cylinder's ports, such as lift: auto, or telescope extend: 60 bar."
    )
    tank_volume: float = parameter(Kind.VOLUME, _UNIT, f"The oil that the tank holds; {_CHOSEN}", (0, 5000))
    oil: str = parameter(Kind.CHOICE, _UNIT, "Mineral oil, taken at 40 °C.", choices=tuple(OILS))

    hose_bore: float = parameter(Kind.LENGTH, _LINES, f"Of every hose; {_CHOSEN}", (0, 100))
    hose_length: float = parameter(
        Kind.LENGTH, _LINES, "From the pump to an actuator, and as much back.", (100, 100_000)
    )
    hose_rating: float = parameter(Kind.PRESSURE, _LINES, f"The hoses' working pressure; {_CHOSEN}", (0, 100))
    check_valve_loss: float = parameter(Kind.PRESSURE, _LINES, "Across the pump's check valve.", (0, 10))
    directional_valve_loss: float = parameter(
        Kind.PRESSURE, _LINES, "Across a directional valve, out and back.", (0, 10)
    )
    holding_valve_loss: float = parameter(Kind.PRESSURE, _LINES, "Across a load-holding valve.", (0, 10))
    flow_valve_coefficient: float = parameter(
        Kind.RATIO, _LINES, "Cv of the open flow valves; 0 sizes them to lose 5 bar at the most.", (0, 100)
    )
    barrel_material: str = parameter(Kind.MATERIAL, _LINES, "Of the cylinders' barrels.")


@dataclass(frozen=True)
class RunningGearDesign(HydraulicDesign):
    """For a machine with `running_gear`, which holds the dimensions."""

    drive_speed: float = parameter(Kind.SPEED, _DRIVE, "On the level, stowed.", (10, 10_000))
    drive_slope: float = parameter(Kind.RATIO, _DRIVE, "The steepest climb, as rise over run.", (0, 1))
    slope_speed: float = parameter(Kind.SPEED, _DRIVE, "On that climb, in the motors' low range.", (10, 10_000))
    driven_wheels: str = parameter(
        Kind.CHOICE, _DRIVE, "The wheels that have a motor.", choices=("all", "rear", "front")
    )
    drive_pressure: float = parameter(Kind.PRESSURE, _DRIVE, "The most that the pump gives the drive.", (1, 100))
    drive_efficiency: float = parameter(Kind.RATIO, _DRIVE, "Of motors and gears together.", (0.2, 1))
    drive_motor_speed: float = parameter(Kind.ROTATION, _DRIVE, "The motors' top speed.", (10, 20_000))
    gear_ratio: float = parameter(Kind.RATIO, _DRIVE, "Turns of a motor for one of its wheel.", (1, 1000))
    steering_time: float = parameter(Kind.TIME, _DRIVE, "From lock to lock.", (1, 60))
    axle_notch_factor: float = parameter(Kind.RATIO, _DRIVE, "Stress concentration at an axle's root.", (1, 5))
    wheel_bearing_rating: float = parameter(
        Kind.FORCE, _DRIVE, "Dynamic rating C of a wheel's ball bearing.", (100, 1e7)
    )
    wheel_bearing_static_rating: float = parameter(Kind.FORCE, _DRIVE, "Its static rating C0.", (100, 1e7))
    driving_hours: int = parameter(Kind.COUNT, _DRIVE, "Hours of driving in the machine's life.", (1, 1_000_000))


@dataclass(frozen=True)
class SlewingDesign(HydraulicDesign):
    ring_flange: ClassVar[str] = "slewing ring"
    """Its diameter is the pitch of the balls, and is taken for that of the bolts."""
    rotator_flange: ClassVar[str] = "rotary actuator"
    load_cell_pin: ClassVar[str] = "load cell"

    slew_speed: float = parameter(Kind.ROTATION, _SLEWING, "Of the turret.", (0.01, 10))
    slewing_hours: int = parameter(Kind.COUNT, _SLEWING, "Hours of slewing in its life.", (1, 1_000_000))
    ring_static_rating: float = parameter(Kind.FORCE, _SLEWING, "The ring's static axial rating.", (1000, 1e8))
    ring_dynamic_rating: float = parameter(Kind.FORCE, _SLEWING, "Its dynamic axial rating.", (1000, 1e8))
    ring_bolts: int = parameter(Kind.COUNT, _SLEWING, "Bolts of class 10.9 in each race.", (6, 200))
    ring_bolt_diameter: float = parameter(Kind.LENGTH, _SLEWING, "Their nominal diameter.", (6, 48))
    worm_module: float = parameter(Kind.LENGTH, _SLEWING, "Axial module of the worm.", (1, 30))
    worm_starts: int = parameter(Kind.COUNT, _SLEWING, "Threads on the worm.", (1, 6))
    worm_diameter: float = parameter(Kind.LENGTH, _SLEWING, "The worm's pitch diameter.", (10, 400))
    worm_pressure_angle: float = parameter(Kind.ANGLE, _SLEWING, "In the worm's axial section.", (14, 30))
    worm_friction: float = parameter(Kind.RATIO, _SLEWING, "Between worm and wheel, when driving.", (0.01, 0.2))
    worm_wheel_teeth: int = parameter(Kind.COUNT, _SLEWING, "Teeth of the worm wheel.", (20, 400))
    worm_wheel_shift: float = parameter(Kind.RATIO, _SLEWING, "Its profile shift, in modules.", (-1, 1))
    worm_wheel_stress: float = parameter(
        Kind.PRESSURE, _SLEWING, "Permissible bending stress at the root of its teeth.", (10, 1000)
    )
    slew_motor_torque: float = parameter(Kind.MOMENT, _SLEWING, "The motor's rated torque.", (1, 100_000))
    slew_motor_pressure: float = parameter(Kind.PRESSURE, _SLEWING, "What it needs for that torque.", (1, 100))
    slew_motor_efficiency: float = parameter(Kind.RATIO, _SLEWING, "Shaft power over hydraulic power.", (0.2, 1))
    slew_brake_torque: float = parameter(
        Kind.MOMENT, _SLEWING, "Of the brake on the worm; with 0 the worm must lock itself.", (0, 100_000)
    )

    rotator_thrust_rating: float = parameter(
        Kind.MASS, _ROTATOR, "What the rotary actuator may carry along its axis.", (10, 100_000)
    )
    rotator_moment_rating: float = parameter(Kind.MOMENT, _ROTATOR, "The moment that may tilt it.", (10, 1e6))
    rotator_torque_rating: float = parameter(Kind.MOMENT, _ROTATOR, "The torque that it gives.", (10, 1e6))
    rotator_pressure: float = parameter(Kind.PRESSURE, _ROTATOR, "What it needs for that torque.", (1, 100))
    rotator_time: float = parameter(Kind.TIME, _ROTATOR, "For half a turn of the basket.", (2, 120))
    load_cell_rating: float = parameter(Kind.FORCE, _ROTATOR, "Of the pin that senses the load.", (100, 1e7))


@dataclass(frozen=True)
class SequenceDesign(HydraulicDesign):
    """For a machine with a relay sequence."""

    sequence_file: ClassVar[str]

    interlocks: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Control", "Interlocks left out, such as limit switches: off. All others are fitted."
    )
    transitions: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Control", "Changes to the sequence, such as HOLD + DOWN: none, or LIFT + DOWN: LOWER."
    )

    @property
    def sequence_features(self) -> frozenset[str]:
        """The names by which its file keeps an entry to some machines."""
        return frozenset({"raised travel"} if getattr(self, "travel", "") == "raised" else ())


@dataclass(frozen=True)
class TripDesign(SequenceDesign):
    """A table with a trip frame and hose-burst valves."""

    sequence_file: ClassVar[str] = "table_sequence.yaml"

    burst_valve_flow: float = parameter(
        Kind.FLOW, _LINES, f"The flow at which each hose-burst valve shuts; {_CHOSEN}", (0, 500)
    )


@dataclass(frozen=True)
class ControlDesign(SequenceDesign):
    """A self-propelled machine with one lift circuit."""

    sequence_file: ClassVar[str] = "sequence.yaml"

    timers: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Control", "Timers set by hand, such as seat: 30 s. The others follow their stroke times."
    )


@dataclass(frozen=True)
class BatteryDesign(ControlDesign, RunningGearDesign):
    """A machine whose battery is sized for a working day, and which may drive its wheels electrically."""

    drive: str = parameter(Kind.CHOICE, _DRIVE, "What turns the driven wheels.", choices=("electric", "hydraulic"))
    drive_motor_power: float = parameter(Kind.POWER, _DRIVE, f"Of each electric wheel motor; {_CHOSEN}", (0, 100_000))
    brake_torque: float = parameter(
        Kind.MOMENT, _DRIVE, f"Of the spring brake at each driven wheel, on the wheel; {_CHOSEN}", (0, 100_000)
    )

    battery_voltage: int = parameter(Kind.COUNT, _BATTERY, "In volts.", (12, 96))
    battery_capacity: int = parameter(Kind.COUNT, _BATTERY, f"In ampere hours; {_CHOSEN}", (0, 5000))
    daily_lifts: int = parameter(Kind.COUNT, _BATTERY, "Full lifts with the rated load, on one charge.", (1, 1000))
    daily_distance: float = parameter(Kind.LENGTH, _BATTERY, "Driven on the level, on that same charge.", (0, 1e8))

    @property
    def sequence_features(self) -> frozenset[str]:
        return super().sequence_features | {f"{self.drive} drive"}


def drives_electrically(design: Design) -> bool:
    return isinstance(design, BatteryDesign) and design.drive == "electric"
