"""How much the frame's checks rise when every load case is checked, and when a boom is given further, random poses."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.design.values import with_values
from liftbench.loads.loading import LoadedMachine
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.study.pipeline import frame_study

AIM, _POSES = 0.01, 60


def every_case(preset: str) -> None:
    design = PRESETS.design(preset)
    compare(preset, "every case", describe(design), describe(with_values(design, {"rules.placings": "all"})))


def more_poses(preset: str) -> None:
    """Each movement is at one of its ends half of the time, since that is where loads peak."""
    machine, _, design = usual = describe(PRESETS.design(preset))
    random, poses = np.random.default_rng(20), []
    for number in range(_POSES):
        shares = np.clip(random.uniform(-0.5, 1.5, len(machine.movements)), 0, 1)
        values = {
            each.name: each.low + share * (each.high - each.low)
            for each, share in zip(machine.movements, shares, strict=True)
        }
        poses.append(replace(machine.pose(values | {"slew": random.uniform(-180, 180)}), name=f"random {number}"))
    machine = replace(machine, positions=(*machine.positions, *poses))
    compare(
        preset,
        f"{_POSES} more poses",
        usual,
        LoadedMachine(machine, MACHINES[design.machine].loading(design, machine), design),
    )


def compare(preset: str, what: str, usual: LoadedMachine, fuller: LoadedMachine) -> None:
    before, after = ({check.id: check for check in frame_study(each).checks} for each in (usual, fuller))
    rises = {
        name: (after[name].utilisation or 0) - (check.utilisation or 0)
        for name, check in before.items()
        if name in after
    }
    missed = sorted((name for name in rises if rises[name] > AIM), key=lambda name: -rises[name])
    print(f"| {preset} | {what} | {len(rises)} | {len(missed)} | {max(rises.values()):+.3f} |", flush=True)
    for name in missed:
        check = after[name]
        where = (
            fuller.machine.positions[
                [each.name for each in fuller.machine.positions].index(check.place.position)
            ].description
            if check.place.position
            else ""
        )
        print(f"    {rises[name]:+.3f} to {check.utilisation:.3f}: {name}; {where}; {check.place.combination}")
