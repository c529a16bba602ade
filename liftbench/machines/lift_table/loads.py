"""The loads on a lift table, and their combinations."""

from __future__ import annotations

from liftbench.loads.duty import load_spectrum
from liftbench.loads.loading import BasicLoad, Combination, Duty, Loading, PatchLoad
from liftbench.loads.rules import rule_set
from liftbench.machines.components.floor import SHEET
from liftbench.machines.lift_table.design import LiftTable
from liftbench.model.machine import Machine
from liftbench.units import GRAVITY, Point

_SIDE_FORCES = (("+x", "x", 1), ("-x", "x", -1), ("+y", "y", 1), ("-y", "y", -1))


def loading(design: LiftTable, machine: Machine) -> Loading:
    rules = rule_set(design.rule_set, design.rules)
    rated, dynamic = design.rated_load * GRAVITY, rules.number("dynamic_factor")

    def on_deck(name: str, force: Point, along: list[float], across: list[float]) -> BasicLoad:
        x = (along[0] * design.platform_length, along[1] * design.platform_length)
        y = (across[0] * design.platform_width, across[1] * design.platform_width)
        return BasicLoad(name, (PatchLoad("deck", SHEET, x, y, force),))

    weight = BasicLoad("self weight", gravity=(0.0, 0.0, -GRAVITY))
    payloads = [
        on_deck(f"load {name}", (0.0, 0.0, -entry["share"] * rated), entry["length"], entry["width"])
        for name, entry in rules.tables["placements"].items()
    ]
    side = rules.number("side_force") * rated
    forces = {"x": (side, 0.0, 0.0), "y": (0.0, side, 0.0)} if side else {}
    side_forces = [on_deck(f"side force {axis}", force, [0, 1], [0, 1]) for axis, force in forces.items()]
    pushes = {f", side force {name}": {f"side force {axis}": sign} for name, axis, sign in _SIDE_FORCES if side}

    safety = (rules.number("yield_safety"), rules.number("ultimate_safety"))
    combinations = [
        Combination(payload.name + name, {weight.name: dynamic, payload.name: dynamic, **push}, "strength", *safety)
        for payload in payloads
        for name, push in (pushes or {"": {}}).items()
    ]
    combinations += [Combination(f"{p.name}, at rest", {weight.name: 1, p.name: 1}, "deflection") for p in payloads]
    cyclic = rules.number("fatigue_dynamic_factor")
    empty = Combination("cycle, empty", {weight.name: cyclic}, "fatigue")
    loaded = Combination("cycle, loaded", {weight.name: cyclic, "load centred": cyclic}, "fatigue")
    duty = Duty(rules.number("cycles"), load_spectrum(design.load_spectrum), empty.name, loaded.name)
    return Loading(rules, (weight, *payloads, *side_forces), (*combinations, empty, loaded), duty)
