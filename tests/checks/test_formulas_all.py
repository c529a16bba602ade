"""What holds for every formula: its text is its arithmetic, and it behaves at zero, rising and missing load."""

import importlib
import inspect
import math
import pkgutil
import re

import numpy as np
import pytest

from liftbench.catalog.bearings import find_bearing_type
from liftbench.catalog.bolts import find_bolt
from liftbench.catalog.circlips import circlip_for
from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.checks import formulas
from liftbench.checks.formulas import (
    bolt,
    cylinder,
    fatigue_en1993,
    fillet_weld,
    lifting_eye,
    lug,
    pin,
    plain_bearing,
    preloaded,
    ratings,
    retaining,
    rolling_contact,
    stability,
    trip_bar,
)
from liftbench.checks.formulas.arm_buckling import arm_buckling
from liftbench.checks.formulas.calculation import Worksheet
from liftbench.checks.formulas.clearance import clearance
from liftbench.checks.formulas.deck_sheet import deck_sheet, person_on_sheet
from liftbench.checks.formulas.deflection import deflection
from liftbench.checks.formulas.fatigue_component import component_curve, component_fatigue
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.member_stress import member_stress, normal_stress
from liftbench.checks.formulas.omega import omega_buckling
from liftbench.checks.formulas.plate_elastic import SupportedPanel
from liftbench.checks.formulas.plate_en1993 import plate_en1993
from liftbench.checks.formulas.plate_fem1001 import plate_fem1001
from liftbench.checks.formulas.rolling_contact import LineContact
from liftbench.checks.formulas.wear_pad import pad_pressure
from liftbench.checks.formulas.wheel import ground_pressure, wheel_rating
from liftbench.model.throats import throat_stresses

SHAPE = (4, 10)
S355 = find_material("S355")
SECTIONS = ["RHS 120x80x5", "RHS 200x100x3", "CHS 60.3x5 hot", "round 30", "UPN 100", "U 200x80x2x3"]


class Draw:
    """Seeded sizes, and loads of both signs times `factor`."""

    def __init__(self, factor):
        self.factor, self.random = factor, np.random.default_rng(7)

    def size(self, low, high):
        return np.exp(self.random.uniform(math.log(low), math.log(high), SHAPE))

    def load(self, peak, *extra):
        return self.factor * self.random.uniform(-peak / 2, peak, SHAPE + extra)

    def member(self):
        loads = {"compression": self.load(2e5), "moment_y": self.load(5e6), "moment_z": self.load(1e6)}
        return loads | {"length_y": self.size(100, 6000), "length_z": self.size(100, 6000)}

    def plate(self, method, outstand, **safety):
        panel = SupportedPanel(self.size(50, 2000), self.size(100, 700), self.size(2, 12), 355.0, outstand)
        psi = self.random.uniform(-2, 1, SHAPE)
        return method(panel, sigma=self.load(200), psi=psi, tau=self.load(60), sigma_z=self.load(20), **safety)

    def throat(self):
        return throat_stresses(self.load(500), self.load(900), self.load(900), self.size(3, 8))

    def detail(self, shear=False):
        return fatigue_en1993.detail_fatigue(self.load(70, 3), cycles=1e5, category=71, gamma=1.35, shear=shear)

    def component(self):
        curve = component_curve(
            self.size(360, 900), depth=45, width=18, surface=0.8, reliability=0.814, concentration=2.5, notch_radius=20
        )
        return component_fatigue(curve, self.load(300, 3), self.load(200, 3), cycles=self.size(10, 1e7), gamma=1.15)

    def shaft(self):
        loads = {
            "moment": self.load(1e6),
            "mean_moment": self.load(1e6),
            "torque": self.load(1e5),
            "axial": self.load(1e4),
        }
        factors = {"surface": 0.8, "reliability": 0.814, "duty": 0.8, "notch": 0.6, "gamma": 3}
        return shaft_fatigue(self.size(20, 120), yield_strength=355, ultimate=520, **loads, **factors)

    def stress(self, name):
        forces = {key: self.load(5e4) for key in ("axial", "shear_y", "shear_z")}
        moments = {key: self.load(2e6) for key in ("torque", "moment_y", "moment_z")}
        return member_stress(find_section(name), **forces, **moments, allowable=177.5)


M12 = find_bolt("M12 8.8")
BEARING, CONTACT = find_bearing_type("steel-backed POM").fitting(40, 30), LineContact(100, 40, 210_000, 175, 0.85, 0.8)
PROPORTIONAL = {
    "bearing_at_rest": lambda d: plain_bearing.bearing_at_rest(BEARING, d.load(2e5), 1.5),
    "bearing_in_motion": lambda d: plain_bearing.bearing_in_motion(BEARING, d.load(1e5), 0.5),
    "contact_static": lambda d: rolling_contact.contact_static(CONTACT, d.load(5e4), 1.1),
    "contact_fatigue": lambda d: rolling_contact.contact_fatigue(CONTACT, d.load(5e4), d.size(1e3, 1e7)),
    "bolt_strength": lambda d: bolt.bolt_strength(
        M12, shear=abs(d.load(3e4)), tension=d.load(4e4), prying=1.4, gamma=1.9
    ),
    "bolt_bearing": lambda d: bolt.bolt_bearing(
        M12, shear=abs(d.load(3e4)), thickness=8, ultimate=490, edge=20, gamma=1.9
    ),
    "bolt_gaping": lambda d: preloaded.bolt_gaping(M12, tension=d.load(4e4), kept=0.8),
    "ear_bending": lambda d: preloaded.ear_bending(
        tension=d.load(1e4), lever=25, width=70, thickness=15, allowable=230
    ),
    "eye_load": lambda d: lifting_eye.eye_load(abs(d.load(300)), 12),
    "eye_thread": lambda d: lifting_eye.eye_thread(abs(d.load(1e4)), 12, 16, 230),
    "washer_pressure": lambda d: retaining.washer_pressure(d.load(3e4), 900, 80, 1.5),
    "circlip_thrust": lambda d: retaining.circlip_thrust(circlip_for(60), d.load(3e4), 650, 1.9),
    "flag_weld": lambda d: retaining.flag_weld(
        thrust=d.load(3e4), torque=d.load(1e6), diameter=60, throat=3, ultimate=470, gamma=1.9
    ),
    "ring_load": lambda d: ratings.ring_load(
        d.load(1e5), abs(d.load(1e4)), abs(d.load(1e7)), rated_thrust=3e5, rated_moment=2e7
    ),
    "ring_torque": lambda d: ratings.ring_torque(d.load(1e6), 2e6),
    "stop_pressure": lambda d: ratings.stop_pressure(d.load(1e5), 20, 230),
    "fillet_en1999": lambda d: fillet_weld.fillet_en1999(d.throat(), weld_metal=210, gamma=1.9),
    "normal_stress": lambda d: normal_stress(1320, 37200, 3e4, axial=d.load(1e4), moment_y=d.load(6e6), allowable=177),
    **{f"member_stress {name}": lambda d, name=name: d.stress(name) for name in SECTIONS[2:5]},
    **{f"plate_en1993 {free}": lambda d, free=free: d.plate(plate_en1993, free, gamma=1.1) for free in (False, True)},
    **{
        f"plate_fem1001 {free}": lambda d, free=free: d.plate(plate_fem1001, free, load_case="B")
        for free in (False, True)
    },
    "fillet_en1993": lambda d: fillet_weld.fillet_en1993(d.throat(), ultimate=490, correlation=0.9, gamma=1.25),
    "fillet_une14035": lambda d: fillet_weld.fillet_une14035(d.throat(), yield_strength=275, gamma=1.1),
    "fillet_en13001": lambda d: fillet_weld.fillet_en13001(d.throat(), yield_strength=355, gamma=1.1, at_least=0.0),
    "pin_shear": lambda d: pin.pin_shear(d.load(1e5), d.size(10, 60), 200),
    "pin_shear peak": lambda d: pin.pin_shear(d.load(1e5), d.size(10, 60), 200, peak=True),
    "pin_bending": lambda d: pin.pin_bending(d.load(1e6), d.size(10, 60), 200),
    "pin_combined": lambda d: pin.pin_combined(d.load(1e5), d.load(1e6), d.size(10, 60), 200, axial=d.load(1e4)),
    "pin_bearing": lambda d: pin.pin_bearing(d.load(1e5), d.size(10, 60), 12, 200),
    "lug_net_section": lambda d: lug.lug_net_section(d.load(1e5), d.size(50, 90), 40, 12, 200),
    "lug_shear_out": lambda d: lug.lug_shear_out(d.load(1e5), d.size(10, 50), 12, 200),
    "lug_base": lambda d: lug.lug_base(
        90, 12, axial=d.load(4e4), shear=d.load(4e4), moment=d.load(2e6), weak_moment=d.load(1e5), allowable=200
    ),
    "cylinder_pressure": lambda d: cylinder.cylinder_pressure(d.load(1e5), bore=80, rod=45, supply=16, efficiency=0.9),
    "rod_buckling": lambda d: cylinder.rod_buckling(
        d.load(1e5), rod=45, length=d.size(300, 4e3), yield_strength=355, gamma=3
    ),
    "wheel_rating": lambda d: wheel_rating(d.load(1e4), 900),
    "ground_pressure": lambda d: ground_pressure(d.load(1e4), d.size(1e4, 1e5), 0.49),
    "person_on_sheet": lambda d: person_on_sheet(d.load(1200), d.size(50, 900), 50, d.size(2, 8), 177),
    "platform_overturning": lambda d: stability.platform_overturning(
        **{key: d.load(1e7) for key in ("overhang", "tilt", "inertia", "wind", "manual", "deflection")},
        restoring=d.size(1e6, 1e7),
        ratio=1.0,
    ),
    "pad_pressure": lambda d: pad_pressure(d.load(4e4), d.size(50, 300), 30, 60, 1.5),
    "deck_sheet": lambda d: deck_sheet(d.load(600), d.size(2, 8), 177),
    "range_limit": lambda d: fatigue_en1993.range_limit(d.load(600), 355),
    "range_limit shear": lambda d: fatigue_en1993.range_limit(d.load(600), 355, shear=True),
    "deflection": lambda d: deflection(d.load(20), d.size(500, 3000), 200),
    "overturning": lambda d: stability.overturning(d.load(1e7), d.size(1e6, 1e7), 1.3),
    "lift_off": lambda d: stability.lift_off(d.load(100), 10),
    "shaft_fatigue": Draw.shaft,
}
RISING = {
    "bolt_slip": lambda d: preloaded.bolt_slip(
        M12, shear=abs(d.load(9e3)), tension=d.load(9e3), kept=0.8, friction=0.2, gamma=1.5
    ),
    "thread_stripping": lambda d: preloaded.thread_stripping(
        M12, tension=d.load(9e4), prying=1.4, engaged=15, ultimate=470, gamma=1.9
    ),
    "bearing_speed": lambda d: plain_bearing.bearing_speed(BEARING, d.load(1e5), d.size(0.001, 1)),
    "detail_fatigue aluminium": lambda d: fatigue_en1993.detail_fatigue(
        d.load(70, 3), cycles=1e5, category=71, gamma=1.35, straight=True, slope=5
    ),
    "member_buckling angle": lambda d: member_buckling(
        find_section("L 100x50x6"), find_material("6082-T6"), **d.member(), gamma=1.5
    ),
    "arm_buckling": lambda d: arm_buckling(
        S355,
        12,
        depth=90,
        length=1200,
        compression=d.load(2e4),
        moment=d.load(2e6),
        in_plane=abs(d.load(150)),
        sideways=abs(d.load(30)),
        frame_factor=d.size(1, 50),
        gamma=1.5,
    ),
    "bar_bending": lambda d: trip_bar.bar_bending(abs(d.load(150)), d.size(300, 900), 900, 100),
    "stopped_dead": lambda d: stability.stopped_dead(d.load(700), d.size(300, 900), 2000, 0.05),
    "dropped": lambda d: stability.dropped(d.load(700), abs(d.load(50)), d.size(300, 900), 2000, 0.05),
    **{
        f"member_buckling {name}": lambda d, name=name: member_buckling(
            find_section(name), S355, **d.member(), gamma=1.1, cm_y=d.size(0.4, 1)
        )
        for name in SECTIONS
    },
    **{
        f"omega_buckling {din}": lambda d, din=din: omega_buckling(
            find_section("round 60"), S355, **d.member(), allowable=237, din_only=din
        )
        for din in (False, True)
    },
    "detail_fatigue": Draw.detail,
    "detail_fatigue shear": lambda d: d.detail(shear=True),
    "root_fatigue": lambda d: fatigue_en1993.root_fatigue(d.detail(), d.detail(shear=True)),
    "component_fatigue": Draw.component,
}


def overrun_sheet(give):
    sheet = Worksheet()
    return sheet, sheet.given("δ", give, "mm")


GEOMETRIC = {
    "minimum_throat": lambda d: fillet_weld.minimum_throat(d.size(2, 8)),
    "minimum_length": lambda d: fillet_weld.minimum_length(d.size(20, 80), d.size(2, 8)),
    "gap_at_most": lambda d: trip_bar.gap_at_most(d.size(5, 40), 20),
    "trip_overrun": lambda d: trip_bar.trip_overrun(*overrun_sheet(d.size(1, 9)), 60, 0.2, 5, 25),
    "clearance": lambda d: clearance(d.size(1, 20), 5),
    "critical_factor": lambda d: stability.critical_factor(d.size(1, 20), safety=1.5, reserve=2),
    "cylinder_fit": lambda d: cylinder.cylinder_fit(d.size(600, 900), d.size(900, 1700), 250),
}
LOADED = PROPORTIONAL | RISING
EVERY = LOADED | GEOMETRIC

NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e-?\d+)?")
PYTHON = str.maketrans({"·": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi"})
NAMES = {"__builtins__": {}, "abs": abs, "min": min, "max": max, "sqrt": math.sqrt, "log10": math.log10, "pi": math.pi}


def worked(text):
    return eval(text.translate(PYTHON), NAMES)


def rounding_error(text):
    """How far the result can move when every number in it is rounded to five digits."""
    nudged = (f"{text[: m.start()]}({m[0]}*1.00005){text[m.end() :]}" for m in NUMBER.finditer(text))
    return sum(abs(worked(other) - worked(text)) for other in nudged)


def assert_line_adds_up(line, unit, symbols=()):
    *_, numbers, result = line.removesuffix(unit).split(" = ")
    # Numbers that read the same as the result are printed once, which leaves a bare symbol before it.
    if numbers not in symbols:
        error = abs(worked(numbers) - float(result)) - 5e-5 * abs(float(result))
        assert error <= 0 or error <= rounding_error(numbers), line


def test_every_formula_is_listed_here():
    names = [f"{formulas.__name__}.{module.name}" for module in pkgutil.iter_modules(formulas.__path__)]
    functions = [
        pair for name in names for pair in inspect.getmembers(importlib.import_module(name), inspect.isfunction)
    ]
    public = {name for name, f in functions if f.__annotations__.get("return") == "Calculation" and name[0] != "_"}
    assert public == {name.split()[0] for name in EVERY}


@pytest.mark.parametrize("name", EVERY)
def test_printed_numbers_give_the_printed_result(name):
    for factor, indices in ((1.0, list(np.ndindex(SHAPE))), (0.0, [(0, 0)])):
        check = EVERY[name](Draw(factor))
        assert check.shape == SHAPE
        symbols = {step.symbol for step in check.steps}
        assert len(symbols) == len(check.steps)
        for index in indices:
            for step, line in zip([s for s in check.steps if s.expression], check.lines(index)[1:], strict=True):
                assert_line_adds_up(line, step.unit, symbols)


def test_text_that_drifts_from_its_arithmetic_is_caught():
    with pytest.raises(AssertionError):
        assert_line_adds_up("σ = 6·m/t² = 6·500/4² = 187.7 MPa", "MPa")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", LOADED)
def test_utilisation_rises_with_load_from_a_finite_start(name):
    checks = [LOADED[name](Draw(factor)) for factor in (0.0, 0.01, 0.5, 1.0, 2.0, 100.0)]
    assert all(np.isfinite(step.value).all() for check in checks for step in check.steps)
    assert (checks[0].utilisation >= 0).all()
    assert (np.diff([check.utilisation for check in checks], axis=0) >= 0).all()
    assert checks[-1].utilisation.max() > 1


@pytest.mark.parametrize("name", PROPORTIONAL)
def test_utilisation_is_proportional_to_load(name):
    unit = PROPORTIONAL[name](Draw(1.0)).utilisation
    for factor in (0.0, 3.0):
        assert PROPORTIONAL[name](Draw(factor)).utilisation == pytest.approx(factor * unit)


@pytest.mark.parametrize("name", LOADED)
def test_missing_load_never_passes(name):
    assert not (LOADED[name](Draw(math.nan)).utilisation <= 1).any()


def test_negative_capacity_never_passes():
    sheet = Worksheet()
    sheet.given("demand", 1.0)
    sheet.given("capacity", -2.0)
    assert sheet.compare("demand", "capacity", "").utilisation > 1
