"""How much the checks rise over the default when the frame takes every load case, and further positions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import governing_poses, with_poses
from liftbench.loads.loading import LoadedMachine
from liftbench.machines import PRESETS, describe
from liftbench.study.pipeline import frame_study, full_study

AIM, _HOPELESS, _POSES, _HEIGHTS = 0.01, 1.5, 100, 19
_VARIED = {
    "lift-table": ("rated_load", "platform_length", "platform_width", "platform_height"),
    "scissor-lift": ("rated_load", "platform_width", "platform_height", "rated_tilt", "raised_speed"),
    "boom-lift": (
        "rated_load",
        "telescope_stroke",
        "highest_boom_angle",
        "basket_rotation",
        "raised_speed",
        "rated_tilt",
    ),
}


def random_designs(preset: str, count: int) -> Iterator[Design]:
    """The preset, and then others whose duty and proportions differ from it by up to 30 %."""
    random, usual = np.random.default_rng(20), PRESETS.design(preset)
    yield usual
    while count:
        try:
            design = with_values(
                usual, {key: getattr(usual, key) * random.uniform(0.7, 1.15) for key in _VARIED[preset]}
            )
            describe(design)
        except DesignError:
            continue
        count -= 1
        yield design


def brute_force(preset: str, parts: tuple[str, ...] = ()) -> None:
    """Given `parts`, it compares their FE checks on the preset instead."""
    for number, design in enumerate(random_designs(preset, 0 if parts else 2)):
        usual = describe(design)
        if usual.machine.pose_grid:
            fuller = _with_random_poses(usual, number)
        else:
            every = {"rules.placings": "all"} if usual.loading.service else {}
            fuller = describe(with_values(design, {"positions": _HEIGHTS, **every}))
        _compare(f"{preset} {number or ''}", usual, fuller, parts)


def _with_random_poses(usual: LoadedMachine, seed: int) -> LoadedMachine:
    """A movement with ends is at one of them half of the time, since that is where loads peak."""
    machine, loading, design = usual
    random, poses = np.random.default_rng(seed), list(governing_poses(machine, loading))
    for number in range(_POSES):
        values = {
            each.name: each.low
            + (each.high - each.low)
            * (random.uniform() if each.full_turn else np.clip(random.uniform(-0.5, 1.5), 0, 1))
            for each in machine.movements
        }
        poses.append(replace(machine.pose(values), name=f"random {number}"))
    return LoadedMachine(*with_poses(machine, loading, poses), design)


def _compare(title: str, usual: LoadedMachine, fuller: LoadedMachine, parts: tuple[str, ...]) -> None:
    settings = Settings("builtin", parts=parts)
    before, after = (full_study(each, settings) if parts else frame_study(each) for each in (usual, fuller))
    checks = {check.id: check for check in after.checks if (check.subject.source == "fea") == bool(parts)}
    rises = {
        check.id: (checks[check.id].utilisation or 0) - check.utilisation
        for check in before.checks
        if check.id in checks and check.utilisation is not None and check.utilisation < _HOPELESS
    }
    missed = sorted((name for name in rises if rises[name] > AIM), key=lambda name: -rises[name])
    print(f"| {title} | {len(rises)} | {len(missed)} | {max(rises.values()):+.3f} |", flush=True)
    for name in missed:
        place = checks[name].place
        where = f"{after.positions.get(place.position)}; {place.combination}"
        print(f"    {rises[name]:+.3f} to {checks[name].utilisation:.3f}: {name}; {where}")
