"""The designs of single components, for tests that build no whole machine."""

from liftbench.machines import PRESETS

_OWN = {
    "ChassisDesign": {"ballast": 0.0, "wheel_rating": 4000.0, "stub_axle_diameter": 90.0},
    "TurretChassisDesign": {"wheel_track": 2000.0, "wheel_rating": 6000.0, "tie_rod_diameter": 40.0},
    "GuardrailDesign": {"toe_board_thickness": 3.0},
    "Duty": {"rated_load": 230.0, "persons": 2},
    "ControlDesign": {"platform_speed": 100.0, "hose_length": 4000.0},
}
_OF_A_BOOM = ("TurretChassisDesign", "LinkageDesign")
_STEERING = {"steering_lock": 25.0, "steering_arm_diameter": 50.0}


def component(kind, **changes):
    machine = PRESETS.of_format_1("boom-lift" if kind.__name__ in _OF_A_BOOM else "scissor-lift")
    values = vars(machine) | _STEERING | _OWN.get(kind.__name__, {})
    return kind(**{each.key: values[each.key] for each in kind.parameters()} | changes)
