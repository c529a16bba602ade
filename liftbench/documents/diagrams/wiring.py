"""The electrical diagram of a battery machine: its power circuit, and what its controller reads and switches."""

from __future__ import annotations

from collections.abc import Callable

from liftbench.documents.diagrams.pen import Pen
from liftbench.systems.battery import Battery
from liftbench.systems.design import drives_electrically
from liftbench.systems.sequence import Sequence

TITLE = "Electrical diagram"
_WIDTH, _PLUS, _MINUS, _ROW = 900.0, 70.0, 250.0, 32.0
_FUSES = (10, 16, 25, 35, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800)
_SHARED = {"K2": "creep speed", "H1": "alarm"}
_STATIONS = ("S1 emergency stop, ground", "S2 emergency stop, platform", "S3 key: ground or platform")


def wiring(battery: Battery, sequence: Sequence, label: Callable[[str], str]) -> str:
    """`label` gives an output's marks, with a + between them."""
    pen = Pen()
    pen.text((20, 24), TITLE, size=13, anchor="start", bold=True)
    _power(pen, battery)
    bottom = _control(pen.at(0, _MINUS + 60), sequence, label)
    notes = (
        "Switches are shown at rest. Each safety switch opens to act, so a broken wire stops the machine too.",
        "The emergency stops cut the supply of every coil. The brakes are held off by that supply.",
    )
    for number, note in enumerate(notes):
        pen.text((20, _MINUS + 90 + bottom + 16 * number), note, anchor="start")
    return pen.svg(_WIDTH, _MINUS + 125 + bottom)


def _power(pen: Pen, battery: Battery) -> None:
    design, middle, efficiency = battery.design, (_PLUS + _MINUS) / 2, battery.circuit.rules.number("motor_efficiency")
    motors = [("M1 pump", battery.circuit.motor_power)]
    if drives_electrically(design):
        motors += [(f"M{number + 2} wheel", battery.motor_power) for number in range(len(battery.driving.driven))]
    watts = max(motors[0][1], sum(each for _, each in motors[1:]))
    amperes = watts / efficiency / design.battery_voltage
    fuse = next((each for each in _FUSES if each >= amperes), amperes)
    last = 400 + 95 * (len(motors) - 1)
    pen.line((60, middle - 6), (60, _PLUS), (200, _PLUS))
    pen.line((60, middle + 6), (60, _MINUS), (last, _MINUS))
    pen.line((44, middle - 6), (76, middle - 6))
    pen.line((52, middle + 6), (68, middle + 6), width=3)
    pen.text((82, middle - 2), f"G1 {design.battery_voltage} V", anchor="start")
    pen.text((82, middle + 12), f"{battery.capacity:g} Ah", anchor="start")
    pen.line((170, _PLUS), (170, _MINUS))
    pen.dot((170, _PLUS), (170, _MINUS))
    pen.box((142, middle + 25), (56, 30))
    pen.text((170, middle + 44), "charger")
    _contact(pen.at(200, _PLUS), "Q1 isolator", closed=True)
    pen.line((230, _PLUS), (last + 70, _PLUS))
    pen.box((280, _PLUS - 6), (36, 12), fill="none")
    pen.text((298, _PLUS - 12), f"F1 {fuse:.0f} A")
    pen.box((last + 20, _PLUS - 6), (30, 12), fill="none")
    pen.text((last + 35, _PLUS - 12), "F2 10 A")
    pen.text((last + 74, _PLUS + 4), "L+", anchor="start", bold=True)
    pen.text((last + 8, _MINUS + 4), "0 V", anchor="start", bold=True)
    for number, (name, power) in enumerate(motors):
        own = pen.at(400 + 95 * number, 0)
        own.line((0, _PLUS), (0, _MINUS))
        own.dot((0, _PLUS), *[(0, _MINUS)] * (number < len(motors) - 1))
        own.box((-36, _PLUS + 28), (72, 28))
        own.text((0, _PLUS + 46), "controller" if number else "contactor")
        own.circle((0, middle + 20), 18)
        own.text((0, middle + 25), "M", size=14)
        own.text((5, middle + 56), name, anchor="start", size=10)
        own.text((5, middle + 69), f"{power / 1000:.3g} kW", anchor="start", size=10)


def _control(pen: Pen, sequence: Sequence, label: Callable[[str], str]) -> float:
    """Returns its height."""
    used = {event for _, event in sequence.transitions}
    inputs = [f"B{n} {name}" for n, name in enumerate((each for each in sequence.switches if each in used), start=1)]
    coils = {"Y0": "brakes off"}
    for output in sequence.outputs:
        for mark in label(output).split("+"):
            coils.setdefault(mark, _SHARED.get(mark, output))
    height = _ROW * (max(len(inputs) + 1, len(coils)) + 1)
    pen.text((30, 4), "L+", anchor="end", bold=True)
    x = 36.0
    for name in _STATIONS:
        pen.line((x, 0), (x + 85, 0))
        _contact(pen.at(x + 85, 0), name, closed=True)
        x += 115
        pen.line((x, 0), (x + 70, 0))
        x += 70
    pen.line((x, 0), (x + 20, 0), (x + 20, 25), (60, 25), (60, 25 + _ROW * (len(inputs) + 1)))
    pen.line((450, 25), (450, 40))
    pen.dot((450, 25))
    pen.box((370, 40), (160, height - 15), fill="#eef3f9")
    pen.text((450, 25 + height / 2), "A1 controller", bold=True)
    for number, name in enumerate((*inputs, "S4 hold-to-run controls"), start=1):
        row = pen.at(0, 25 + _ROW * number)
        row.line((60, 0), (200, 0))
        row.dot(*[(60, 0)] * (number <= len(inputs)))
        _contact(row.at(200, 0), "", closed=number <= len(inputs))
        row.text((70, -5), name, anchor="start", size=10)
        row.line((230, 0), (370, 0))
    for number, (mark, name) in enumerate(sorted(coils.items()), start=1):
        row = pen.at(0, 25 + _ROW * number)
        row.line((530, 0), (820, 0))
        row.dot(*[(820, 0)] * (number > 1))
        row.box((600, -10), (14, 20))
        row.text((622, -5), f"{mark} {name}", anchor="start", size=10)
    pen.line((820, 25 + _ROW), (820, 25 + height))
    pen.text((828, 25 + height), "0 V", anchor="start", bold=True)
    return 25 + height


def _contact(pen: Pen, name: str, closed: bool) -> None:
    """From x = 0 to 30."""
    pen.line((0, 0), (32, 9) if closed else (28, -11))
    if closed:
        pen.line((30, 0), (27, 0), (27, 10))
    pen.text((15, -12), name, size=10)
