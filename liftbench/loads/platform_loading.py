"""The loads on any machine that carries persons on a work platform, and their combinations."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial

from liftbench.loads.arrangements import CORNERS, LoadArrangement, arrangements, can_govern, every_arrangement, safety
from liftbench.loads.basics import WEIGHT, Basics
from liftbench.loads.combinations import STABILITY, RuleCombination
from liftbench.loads.duty import load_spectrum
from liftbench.loads.guardrail_loads import ProofLoads
from liftbench.loads.loading import BasicLoad, Combination, Duty, Loading, refuse_too_many_cases
from liftbench.loads.payload import stowage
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
) -> Loading:
    """`stowed` names the positions in which the machine is parked, and `cycle` those of one lift, in order.

    Without them, it is parked in the first position and a lift goes through all.
    """
    names = [position.name for position in machine.positions]
    if unknown := {*stowed, *cycle} - set(names):
        raise ValueError(f"{machine.name} has no position {', '.join(sorted(unknown))}.")
    service = Service(design, machine, platform, stowed or names[:1])
    # Before their loads are made, which is the slow part
    tried = [
        (combination, arrangement)
        for combination in _for_strength(service)
        for arrangement in arrangements(service, combination)
    ]
    refuse_too_many_cases(design, len(names), len(tried))
    basics, rules = Basics(service), service.rules
    proof = ProofLoads(basics)
    combinations = [*_in_service(basics, tried), *proof.rails(), *proof.anchors()]

    stowages = [
        stowage(service, (0, 0)),
        *(stowage(service, corner, facing) for corner in CORNERS for facing in (0, 1)),
    ]
    payloads = [basics.payload(each) for each in stowages]
    combinations += [Combination(f"{name}, at rest", {WEIGHT: 1, name: 1}, "deflection") for name in payloads]
    cyclic = rules.number("fatigue_dynamic_factor")
    empty = Combination("cycle, empty", {WEIGHT: cyclic}, "fatigue")
    loaded = Combination("cycle, loaded", {WEIGHT: cyclic, payloads[0]: cyclic}, "fatigue")
    spectrum, path = load_spectrum(design.load_spectrum), tuple(map(names.index, cycle))
    duty = Duty(rules.number("cycles"), spectrum, empty.name, loaded.name, path)
    spares = partial(_spares, basics, frozenset(each.name for each in combinations))
    return Loading(rules, tuple(basics.made.values()), (*combinations, empty, loaded), duty, service, spares)


def _spares(basics: Basics, taken: Collection[str]) -> tuple[tuple[BasicLoad, ...], tuple[Combination, ...]]:
    service = basics.service
    every = (
        (combination, arrangement)
        for combination in _for_strength(service)
        for arrangement in every_arrangement(service, combination)
    )
    combinations = tuple(_in_service(basics, [pair for pair in every if _name(*pair) not in taken]))
    return tuple(basics.made.values()), combinations


def _name(combination: RuleCombination, arrangement: LoadArrangement) -> str:
    return f"{combination.name}, {arrangement.name}"


def _for_strength(service: Service) -> list[RuleCombination]:
    return [
        combination
        for combination in service.rule_combinations
        if combination.load_class != STABILITY and can_govern(service, combination)
    ]


def _in_service(basics: Basics, tried: Sequence[tuple[RuleCombination, LoadArrangement]]) -> Iterator[Combination]:
    for combination, arrangement in tried:
        name, factors = _name(combination, arrangement), basics.factors(combination, arrangement)
        yield Combination(
            name, factors, "strength", safety(basics.service, combination), load_class=combination.load_class
        )
