"""The machine as freight: lifted by its fork pockets, and lashed down on a lorry."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.lug import lug_shear_out
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.preloaded import ear_bending
from liftbench.loads.loading import Loading
from liftbench.model.hardware import total_mass
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.units import GRAVITY

_STEEPEST_LASHING = math.radians(60)


def fork_pocket_checks(machine: Machine, loading: Loading) -> Iterator[Check]:
    """A short fork's tip bears in the middle of the span, whose ends are taken as pinned."""
    for pocket in machine.safety.fork_pockets:
        tube = machine.part_of(pocket.spot.body).member(pocket.spot.piece)
        force = loading.rules.number("fork_lift_factor") * GRAVITY * total_mass(machine) / 2
        allowable = loading.combinations[0].allowable(tube.material, tube.thickness)
        # It lies on its broad side
        bending = partial(
            member_stress, tube.section, shear_y=force / 2, moment_z=force * pocket.span / 4, allowable=allowable
        )
        yield _check(machine, pocket.spot, tube.name, "on the forks", bending)


def tie_down_checks(machine: Machine, loading: Loading) -> Iterator[Check]:
    """Two lashings hold the machine as the lorry brakes, with no help from its own brakes."""
    for hole in machine.safety.tie_downs:
        plate = machine.part_of(hole.spot.body).piece(hole.spot.piece)
        level = loading.rules.number("lashing_share") * GRAVITY * total_mass(machine) / 2
        allowable = loading.combinations[0].allowable(plate.material, plate.thickness)
        tearing = partial(lug_shear_out, level / math.cos(_STEEPEST_LASHING), hole.edge, plate.thickness, allowable)
        yield _check(machine, hole.spot, hole.name, "tear-out", tearing)
        # At a corner, the load spreads to one side only
        bending = partial(
            ear_bending,
            tension=level,
            lever=hole.lever,
            width=hole.lever,
            thickness=plate.thickness,
            allowable=allowable,
        )
        yield _check(machine, hole.spot, hole.name, "plate in bending", bending)


def _check(machine: Machine, spot: Spot, item: str, aspect: str, calculate: Callable[[], Calculation]) -> Check:
    subject = Subject("stress", "frame", machine.part_of(spot.body).name, item, aspect)
    return governing(subject, calculate, lambda _: Place(spot.body, spot.piece, spot.point))
