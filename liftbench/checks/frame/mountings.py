"""The bolts of hubs, jacks, castors, rings and anchors, as elastic groups."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.bolt import bolt_strength
from liftbench.checks.formulas.preloaded import bolt_gaping, bolt_slip, ear_bending, thread_stripping
from liftbench.checks.frame.bolts import bolt_fatigue
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import mounted
from liftbench.model.joints import Bolting, Support
from liftbench.units import Array


def mounting_checks(frame: FrameResult) -> Iterator[Check]:
    machine, cases = frame.machine, Cases(frame.machine, frame.loading)
    for support in (each for each in machine.supports if (each.anchored or each.wheel_diameter) and not each.bolting):
        subject = Subject("pin", "frame", machine.part_of(support.body).name, support.name, "bolts")
        yield not_checked(subject, f"The {support.piece} has no room for its bolts. Make it wider.")
    for bolting, forces, held in _mountings(frame):
        yield from _strength(cases, bolting, forces, held)
        if bolting.bolt.head != "anchor":
            yield from _in_work(replace(cases, classes="AB"), bolting, forces)


def mounting_fatigue_checks(frame: FrameResult) -> Iterator[Check]:
    """A preloaded joint is checked to stay shut and not to slip. An anchor may work loose."""
    number = frame.loading.rules.number
    for bolting, forces, _ in _mountings(frame):
        felt = (number("prying_factor"), 1.0) if bolting.bolt.head == "anchor" else (number("bolt_load_share"), 0.0)
        yield bolt_fatigue(frame, bolting.middle, bolting, forces, felt)


def _mountings(frame: FrameResult) -> Iterator[tuple[Bolting, Array, Support | None]]:
    """Each with its (position, combination, bolt, 3) shears and tension."""

    for port, bolting, shares in mounted(frame.machine):
        force, support = (
            frame.force(port),
            next((each for each in frame.machine.supports if each.name == port.name), None),
        )
        loads = force if support else np.concatenate([force, frame.moment(port)], axis=-1)
        yield bolting, np.tensordot(loads, shares[..., : loads.shape[-1]], axes=(-1, -1)), support


def _subject(cases: Cases, bolting: Bolting, aspect: str) -> Subject:
    return Subject("pin", "frame", cases.machine.part_of(bolting.body).name, bolting.name, aspect)


def _place(cases: Cases, bolting: Bolting, index: Index) -> Place:
    return cases.place(bolting.body, bolting.piece, bolting.places[index[0]], index)


def _strength(cases: Cases, bolting: Bolting, forces: Array, support: Support | None) -> Iterator[Check]:
    rules, plate = cases.loading.rules, cases.machine.part_of(bolting.body).piece(bolting.piece)
    subject, locate = partial(_subject, cases, bolting), partial(_place, cases, bolting)
    *shears, tension = cases.pick(forces)
    gamma = rules.number("weld_factor") * np.array([each.yield_safety for each in cases.combinations])
    pulled = {"tension": tension, "prying": rules.number("prying_factor"), "gamma": gamma}
    strength = partial(bolt_strength, bolting.bolt, shear=np.hypot(*shears), **pulled)
    yield governing(subject("bolts in shear and tension"), strength, locate)
    if bolting.bolt.head != "anchor":
        metal = {"engaged": bolting.engaged, "ultimate": plate.material.ultimate_strength(plate.thickness)}
        yield governing(subject("tapped thread"), partial(thread_stripping, bolting.bolt, **metal, **pulled), locate)
    elif support and len(bolting.places) > 1:
        across = np.subtract(bolting.places, support.point) @ plate.placement.axes[1]
        lever, sharing = abs(across[0]) - support.footprint[1] / 2, int((across * across[0] > 0).sum())
        ear = {"lever": lever, "width": min(support.footprint[0] / sharing, 2 * lever + bolting.bolt.washer)}
        allowable = cases.allowable(plate.material, plate.thickness)
        bending = partial(ear_bending, tension=tension, **ear, thickness=plate.thickness, allowable=allowable)
        yield governing(subject("plate in bending"), bending, locate)


def _in_work(cases: Cases, bolting: Bolting, forces: Array) -> Iterator[Check]:
    number, locate = cases.loading.rules.number, partial(_place, cases, bolting)
    *shears, tension = cases.pick(forces)
    safety, kept = np.array([each.yield_safety for each in cases.combinations]), number("least_preload")
    loads = {"shear": np.hypot(*shears), "tension": tension.mean(axis=0), "gamma": safety}
    slip = partial(bolt_slip, bolting.bolt, **loads, kept=kept, friction=number("slip_factor"))
    yield governing(_subject(cases, bolting, "slip"), slip, locate)
    gaping = partial(bolt_gaping, bolting.bolt, tension=tension, kept=kept)
    yield governing(_subject(cases, bolting, "gaping"), gaping, locate)
