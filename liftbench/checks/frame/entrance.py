"""The way onto a work platform: that it has a gate, the gate's sizes and strength, and the steps up to it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.frame.guardrails import gate_side, size_limit
from liftbench.loads.guardrail_loads import gate_load, gate_width
from liftbench.loads.loading import Loading
from liftbench.loads.service import Service
from liftbench.loads.work_platform import bounds
from liftbench.model.joints import Fitting
from liftbench.model.pieces import Member
from liftbench.model.safety import STEPS


def entrance_checks(loading: Loading) -> Iterator[Check]:
    if not (service := loading.service):
        return
    floor, gate = service.floor, service.floor.platform.gate
    subject = partial(Subject, "clearance", "frame", floor.part.name, "entrance")
    if not gate:
        place = Place(floor.platform.body, floor.sheet.name, floor.middle)
        yield governing(subject("gate"), partial(size_limit, 0, 1, True, ""), lambda _: place)
        return
    place = Place(gate.body, gate.mounts[0].piece, gate.mounts[0].point)
    for aspect, size, rule in (*_gate_sizes(service, gate), *_step_sizes(service)):
        calculate = partial(size_limit, float(size), service.rules.number(rule), rule.startswith("least"))
        yield governing(subject(aspect), calculate, lambda _: place)
    bar, force = gate.part.member("bar"), gate_load(service)
    # Two persons stand apart, and so bend it less than one does in its middle
    moment = service.rules.number("rail_load") * gate_width(gate) / 4
    allowable = bar.material.yield_strength(bar.thickness) / service.rules.number("proof_safety")
    bending = partial(member_stress, bar.section, shear_y=force, moment_z=moment, allowable=allowable)
    yield governing(Subject("stress", "frame", gate.part.name, bar.name, "rail load"), bending, lambda _: place)
    for steps in (each for each in service.machine.fittings if each.name == STEPS):
        yield from _step_strength(service, steps)


def _step_strength(service: Service, steps: Fitting) -> Iterator[Check]:
    """A rung is simply supported. A foot beside a stile puts all of its load on that side's bracket."""
    force, mount = service.rules.number("step_load"), steps.mounts[0]
    place = Place(steps.body, mount.piece, mount.point)
    for name, aspect, share in (("rung 1", "foot in the middle", 1 / 4), ("left bracket", "foot at one side", 1.0)):
        for tube in (each for each in steps.part.pieces if each.name == name and isinstance(each, Member)):
            allowable = tube.material.yield_strength(tube.thickness) / service.rules.number("proof_safety")
            moment = force * share * (tube.length + tube.section.width)
            bending = partial(member_stress, tube.section, shear_z=force, moment_y=moment, allowable=allowable)
            yield governing(Subject("stress", "frame", STEPS, name, aspect), bending, lambda _: place)


def _gate_sizes(service: Service, gate: Fitting) -> Iterator[tuple[str, float, str]]:
    floor = service.floor
    overhead = min(bounds(each)[0, 2] for each in floor.along(gate_side(floor), floor.platform.top_rails))
    bar, plate = (bounds(gate.part.piece(name))[:, 2] for name in ("bar", "toe plate"))
    yield "width", gate_width(gate), "least_entrance_width"
    yield "height", overhead - floor.top, "least_entrance_height"
    yield "toe board", plate[1] - floor.top, "least_entrance_toe_board"
    yield "gap", max(overhead - bar[1], bar[0] - plate[1]), "greatest_rail_gap"


def _step_sizes(service: Service) -> Iterator[tuple[str, float, str]]:
    """With the machine stowed. The floor itself is the last step."""
    machine, floor = service.machine, service.floor
    placements = machine.positions[0].placements
    top = placements[floor.platform.body].at(*floor.middle)[2]
    rungs = [
        placements[each.body].to_parent(bounds(piece))[1, 2]
        for each in machine.fittings
        for piece in each.part.pieces
        if each.name == STEPS and piece.name.startswith("rung")
    ]
    heights = sorted((*rungs, top))
    yield "first step", heights[0], "greatest_first_step"
    if rungs:
        yield "pitch of the steps", np.diff(heights).max(), "greatest_step_pitch"
