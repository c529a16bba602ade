"""The loads on any machine that carries persons on a work platform, and their combinations."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

from liftbench.loads.arrangements import CORNERS, LoadArrangement, arrangements, can_govern, every_arrangement
from liftbench.loads.basics import KERBS, Basics
from liftbench.loads.combinations import STABILITY, RuleCombination
from liftbench.loads.events import WEIGHT, Events, Obstacle, Rests, strength_case
from liftbench.loads.guardrail_loads import ProofLoads
from liftbench.loads.loading import BasicLoad, Combination, Loading, refuse_too_many_cases
from liftbench.loads.payload import stowage
from liftbench.loads.platform_cycle import PlatformCycle
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.loads.service import Service
from liftbench.loads.work_platform import WorkPlatform
from liftbench.model.machine import Machine


def platform_loading(
    design: PlatformDuty,
    machine: Machine,
    platform: WorkPlatform,
    stowed: Sequence[str] = (),
    cycle: Sequence[str] = (),
    detours: Mapping[str, Sequence[str]] | None = None,
    obstacles: tuple[Obstacle, ...] = (),
    rests: Rests | None = None,
) -> Loading:
    """`stowed` names the positions in which the machine is parked, and `cycle` those of one lift, in order.

    Without them, it is parked in the first position and a lift goes through all. `PlatformCycle` explains `detours`.
    """
    names = [position.name for position in machine.positions]
    if unknown := {*stowed, *cycle} - set(names):
        raise ValueError(f"{machine.name} has no position {', '.join(sorted(unknown))}.")
    service = Service(design, machine, platform, stowed or names[:1])
    # Before their loads are made, which is the slow part
    tried = [(rule, each) for rule in _for_strength(service) for each in arrangements(service, rule)]
    refuse_too_many_cases(design, len(names), len(tried))
    basics = Basics(service)
    events, proof = Events(machine, basics.made, obstacles, rests), ProofLoads(basics, service.floor)
    combinations = [*_in_service(basics, events, tried, (0.0,)), *_on_rails(basics, False), *proof.anchors()]

    stowages = [
        stowage(service, (0, 0)),
        *(stowage(service, corner, facing) for corner in CORNERS for facing in (0, 1)),
    ]
    payloads = [basics.payload(each) for each in stowages]
    combinations += [Combination(f"{name}, at rest", {WEIGHT: 1, name: 1}, "deflection") for name in payloads]
    visits = {feature: [names.index(name) for name in each] for feature, each in (detours or {}).items()}
    lifting = PlatformCycle(basics, events, [names.index(name) for name in cycle or names], visits)
    duty = lifting.duty()
    spares = partial(_spares, basics, events, frozenset(each.name for each in combinations))
    made = (tuple(basics.made.values()), (*combinations, *lifting.combinations.values()))
    loading = Loading(service.rules, *made, duty, service, spares)
    return loading.with_spares() if service.rules.choice("placings") == "all" else loading


def _spares(
    basics: Basics, events: Events, taken: Collection[str]
) -> tuple[tuple[BasicLoad, ...], tuple[Combination, ...]]:
    """Level ground lies between the two ways in which it can twist the chassis, and so needs no case of its own."""
    service, bump = basics.service, basics.service.rules.number("bump_height")
    every = [(rule, each) for rule in _for_strength(service) for each in every_arrangement(service, rule)]
    cases = _in_service(basics, events, every, dict.fromkeys((bump, -bump)))
    combinations = tuple(each for each in (*cases, *_on_rails(basics, True)) if each.name not in taken)
    return tuple(basics.made.values()), combinations


def _on_rails(basics: Basics, everywhere: bool) -> Iterator[Combination]:
    return (each for floor in basics.service.floors for each in ProofLoads(basics, floor).rails(everywhere))


def _for_strength(service: Service) -> list[RuleCombination]:
    return [rule for rule in service.rule_combinations if rule.load_class != STABILITY and can_govern(service, rule)]


def _in_service(
    basics: Basics, events: Events, tried: Sequence[tuple[RuleCombination, LoadArrangement]], bumps: Collection[float]
) -> Iterator[Combination]:
    for rule, arrangement in tried:
        name, factors = f"{rule.name}, {arrangement.name}", basics.factors(rule, arrangement)
        if (rule["dynamic"] or rule["hoisting"]) and not basics.service.reaches:
            factors |= events.friction(factors)
        cases = list(events.cases(rule, name, factors))
        if rule["grade"]:
            ways = (("downhill", 1), ("uphill", -1))
            slopes = [(word, basics.on_grade(arrangement, word, way, rule["grade"])) for word, way in ways]
            cases = [(f"{case}, {word}", own | pull) for case, own in cases for word, pull in slopes]
        if rule["kerb"]:
            stops = [(f"{case}, {word}", way, own) for case, own in cases for word, way in KERBS.items()]
            cases = [
                (case, own | {basics.at_kerb(case, arrangement, way, own): rule["kerb"]}) for case, way, own in stops
            ]
        yield from (strength_case(rule, case, own, bump) for case, own in cases for bump in bumps)
