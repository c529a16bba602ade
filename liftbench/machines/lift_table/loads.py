"""The loads on a lift table, and their combinations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from liftbench.loads.combinations import RuleCombination, factored, rule_combinations
from liftbench.loads.duty import EMPTY, LOADED, CycleStep, Duty, LiftKind, Lifts, lift_kinds
from liftbench.loads.events import PAYLOAD, WEIGHT, Events, Factors, Obstacle, strength_case
from liftbench.loads.loading import BasicLoad, Combination, Loading
from liftbench.loads.rules import rule_set
from liftbench.machines.lift_table.design import LiftTable
from liftbench.machines.lift_table.goods import Goods
from liftbench.model.machine import Machine
from liftbench.systems.checks import relief_settings
from liftbench.units import GRAVITY

_SIDE_FORCES = (("+x", "x", 1), ("-x", "x", -1), ("+y", "y", 1), ("-y", "y", -1))
_OFF_CENTRE, _PALLET, _ROLLED_ON = "off centre", "pallet", "rolled on"


def loading(design: LiftTable, machine: Machine) -> Loading:
    table = _TableLoads(design, machine)
    rules = (factored(table.rules, each) for each in rule_combinations(table.rules, design.combinations))
    combinations = [case for rule in rules for case in table.strength(rule)]
    combinations += [Combination(f"{name}, at rest", {WEIGHT: 1, name: 1}, "deflection") for name in table.payloads]
    possible = (_OFF_CENTRE, *[_PALLET] * bool(table.pallets), *[_ROLLED_ON] * bool(table.runs))
    duty = Duty.of(design, table.rules, map(table.lifts, lift_kinds(table.rules, design.duty_cycle, possible)))
    made = (tuple(table.made.values()), (*combinations, *table.cycle.values()))
    return Loading(table.rules, *made, duty, reliefs=partial(relief_settings, design))


class _TableLoads:
    """Holds basic loads by name."""

    def __init__(self, design: LiftTable, machine: Machine) -> None:
        self.rules = rules = rule_set(design.rule_set, design.rules)
        self.made = {WEIGHT: BasicLoad(WEIGHT, gravity=(0.0, 0.0, -GRAVITY))}
        goods, self.positions = Goods(design, machine, rules), range(len(machine.positions))
        self.spread, self.pallets = self._entered(goods.spread), self._entered(goods.pallets())
        self.payloads, self.runs = [*self.spread, *self.pallets], list(map(self._entered, goods.truck_runs()))
        side = rules.number("side_force") * goods.rated
        forces = {"x": (side, 0.0, 0.0), "y": (0.0, side, 0.0)} if side else {}
        self._entered([BasicLoad(f"side force {axis}", (goods.over(force),)) for axis, force in forces.items()])
        held = Obstacle("deck held down", machine.cylinders[0].name, (goods.over((0.0, 0.0, -1.0)),), True)
        self.events, self.cycle = Events(machine, self.made, (held,)), dict[str, Combination]()
        self.bump = rules.number("bump_height") * (design.supports == "wheels")
        for payload in ("", self.spread[0]):
            self._state(payload)

    def strength(self, rule: RuleCombination) -> Iterator[Combination]:
        """A table on wheels may stand on uneven ground. One on feet is shimmed."""
        loads = [(name, rule["payload"]) for name in self.payloads if rule["payload"]]
        loads += [(name, rule["truck"]) for run in self.runs for name in run if rule["truck"]]
        pushes: dict[str, Factors] = {
            f"side force {name}": {f"side force {axis}": sign * rule["side_force"]}
            for name, axis, sign in _SIDE_FORCES
            if rule["side_force"] and f"side force {axis}" in self.made
        }
        for load, factor in loads if rule["payload"] or rule["truck"] else [("", 0.0)]:
            for way, push in (pushes or {"": {}}).items():
                # The everyday combinations go by their loads alone
                name = ", ".join(filter(None, (rule.name * (rule.name != "lifting"), load, way)))
                factors = {WEIGHT: rule["weight"], **({load: factor} if load else {}), **push}
                for case, own in self.events.cases(rule, name, factors):
                    yield from (
                        strength_case(rule, case, own, each) for each in dict.fromkeys((0, self.bump, -self.bump))
                    )

    def lifts(self, kind: LiftKind) -> Lifts:
        """A truck rolls on at the bottom from one end, and off at the top over the other. Then the other way round."""
        loads = self.spread[1:] * (_OFF_CENTRE in kind.features) + self.pallets[:2] * (_PALLET in kind.features)
        loads, runs = loads or self.spread[:1], self.runs if _ROLLED_ON in kind.features else [[], []]
        count, steps = max(len(loads), 2 * bool(runs[0])), []
        for number in range(count):
            load, on, off = loads[number % len(loads)], runs[number % 2], runs[1 - number % 2][::-1]
            route = [(self.positions[0], name, "") for name in ("", *on, load)]
            route += [(position, load, "rising") for position in self.positions]
            route += [(self.positions[-1], name, "") for name in (*off, "")]
            route += [(position, "", "sinking") for position in reversed(self.positions)]
            steps += [CycleStep(at, self._state("", doing), self._state(name, doing)) for at, name, doing in route]
        return Lifts(kind, count, tuple(steps))

    def _state(self, load: str, doing: str = "") -> str:
        cyclic = self.rules.number("fatigue_dynamic_factor")
        factors = dict.fromkeys(filter(None, (WEIGHT, load)), cyclic)
        factors |= self.events.friction(factors, 1 if doing == "rising" else -1) if doing else {}
        plain = {"": EMPTY, self.spread[0]: LOADED}.get(load, f"{LOADED}, {load.removeprefix(PAYLOAD)}")
        name = ", ".join(filter(None, (plain, doing)))
        self.cycle.setdefault(name, Combination(name, factors, "fatigue"))
        return name

    def _entered(self, basics: Sequence[BasicLoad]) -> list[str]:
        self.made |= {basic.name: basic for basic in basics}
        return [basic.name for basic in basics]
