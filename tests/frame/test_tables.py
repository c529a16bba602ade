"""The frame solver on random lift tables, against virtual work and PyNite. `-s` prints the worst differences."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy.polynomial import Chebyshev
from pynite_model import PyniteModel, differences, with_rigid_plates
from scipy.sparse.linalg import LinearOperator, eigs
from tables import MOUNTINGS, table, varied_tables

from liftbench.errors import DesignError
from liftbench.frame import analysis, constraints
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.machines import describe
from liftbench.model.hardware import cylinder_ends, hardware

# PyNite twists a section about its centroid, so it is no judge of channels
TUBE_RAILS = {"deck_rail_section": "RHS 160x80x6", "base_rail_section": "RHS 200x100x6"}


@cache
def tables():
    return [(machine, loading) for _, machine, loading in varied_tables(11, len(MOUNTINGS), **TUBE_RAILS)]


@cache
def frames():
    """Solved to first order only."""

    def linear(loading):
        return replace(loading, combinations=tuple(replace(c, purpose="deflection") for c in loading.combinations))

    return [analyse(machine, linear(loading)) for machine, loading in tables()]


def rate(values, order=1):
    """Of a smooth function given over the sweep, at its start, middle and end: the three positions."""
    return Chebyshev.fit(np.linspace(0, 1, len(values)), values, 24).deriv(order)(np.array([0, 0.5, 1]))


def movement(machine):
    """Over the sweep: the cylinders' length, the deck's height, and the sum of mass times height."""
    ends = np.array([cylinder_ends(machine.cylinders[0], position) for position in machine.sweep])
    lifted = np.zeros(len(ends))
    for body in (*machine.bodies, *hardware(machine)):
        if carrier := getattr(body, "carrier", body.name):
            mass, centroid = body.part.mass, body.part.centroid
            lifted += [mass * position.placements[carrier].to_parent(centroid)[2] for position in machine.sweep]
        else:
            lifted += body.part.mass * ends[:, :, 2].mean(axis=1)
    deck = np.array([position.placements["deck"].origin[2] for position in machine.sweep])
    return np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1), deck, lifted


def energy_rate(loading, deck, lifted, order=1):
    """(position, combination). A horizontal force does no work, as the deck rises straight up."""
    gravity = loading.factors @ [basic.gravity[2] for basic in loading.basics]
    payload = loading.factors @ [sum(action.force[2] for action in basic.actions) for basic in loading.basics]
    return -np.outer(rate(lifted, order), gravity) - np.outer(rate(deck, order), payload)


@pytest.mark.slow
def test_cylinder_force_is_that_of_virtual_work():
    worst = 0.0
    for frame in frames():
        length, deck, lifted = movement(frame.machine)
        expected = energy_rate(frame.loading, deck, lifted) / rate(length)[:, None] / len(frame.machine.cylinders)
        worst = max(worst, np.abs(frame.first_order.pushes / expected[..., None] - 1).max())
    print(f"\nWorst difference from virtual work: {worst:.1e}")
    assert worst < 1e-4


@pytest.mark.slow
def test_forces_match_pynite():
    random, models = np.random.default_rng(12), []
    for frame in frames():
        frame = analyse(with_rigid_plates(frame.machine), frame.loading)
        names = [each.name for each in frame.loading.combinations]
        sideways = [index for index, name in enumerate(names) if name.endswith("y") and "side force" in name]
        models.append(PyniteModel(frame, int(random.integers(3)), int(random.choice(sideways))))
    worst = differences(models)
    print("\nWorst difference from PyNite:", ", ".join(f"{kind} {value:.3%}" for kind, value in worst.items()))
    assert max(worst.values()) < 0.005


def test_supports_never_pull_unless_anchored_and_guides_push_one_way():
    lifted = 0
    for frame in frames()[::3]:
        upward = np.array(
            [frame.force(Port("support", s.name, s.body), first_order=True) for s in frame.machine.supports]
        )
        assert upward[..., 2].min() > -0.01
        lifted += (upward[..., 2] < 0.01).sum()
        for roller in frame.machine.rollers:
            outward = 1 if roller.name.startswith("left") else -1
            assert (
                outward * frame.force(Port("track", roller.name, roller.track_body), first_order=True)[..., 1]
            ).min() > -0.01
    assert lifted


def test_mirrored_load_gives_mirrored_forces():
    machine, loading, _ = describe(table())
    frame = analyse(machine, loading)
    left, right = (loading.index(name) for name in ("load left side, side force +y", "load right side, side force -y"))
    for pin in machine.pins[:3]:
        one, other = (frame.force(Port("seat", n, pin.owner)) for n in (pin.name, pin.name.replace("left", "right")))
        assert one[:, left] == pytest.approx(other[:, right] * (1, -1, 1), abs=0.5)


@pytest.mark.parametrize("mounting", [{}, {"cylinder_foot_offset": 40, "cylinder_head_offset": -20, "stages": 2}])
def test_critical_factor_on_soft_oil_is_that_of_the_rigid_linkage(monkeypatch, mounting):
    """The linkage snaps through when the second derivative of its energy is zero."""
    monkeypatch.setattr(constraints, "OIL_MODULUS", 0.5)
    machine, loading, _ = describe(table(cylinder_count=1, **mounting))
    length, deck, lifted = movement(machine)
    bore = machine.cylinders[0].bore
    spring = 0.5 * np.pi * bore**2 / 4 / bore
    push = energy_rate(loading, deck, lifted)[0, 0] / rate(length)[0]
    softening = push * rate(length, 2)[0] - energy_rate(loading, deck, lifted, 2)[0, 0]
    expected = spring * rate(length)[0] ** 2 / softening
    assert analyse(machine, loading).critical_factors[0, 0] == pytest.approx(expected, rel=0.005)


def test_critical_factor_is_the_lowest_that_arpack_finds(monkeypatch):
    pairs, search = [], analysis.critical_factors

    def both(system, state, weights, *limits):
        factors, _ = search(system, state, weights)
        case = len(pairs) % len(factors)
        looseness = system.looseness(state.of([case]))

        def softened(shape):
            loads = -system.sway.T @ (weights[:, [case]] * (system.sway @ shape.reshape(-1, 1)))
            return system.disturbed(looseness, loads).movements

        operator = LinearOperator((system.structure.size,) * 2, softened, dtype=float)
        pairs.append(
            (factors[case], 1 / eigs(operator, 3, which="LR", v0=np.ones(operator.shape[0]), tol=1e-6)[0].real.max())
        )
        return search(system, state, weights, *limits)

    monkeypatch.setattr(analysis, "critical_factors", both)
    for machine, loading in tables()[:3]:
        analyse(machine, loading)
    ours, theirs = np.transpose(pairs)
    assert ours == pytest.approx(theirs, rel=0.002)


@pytest.mark.parametrize("without", ["cylinders", "rollers"])
def test_mechanism_is_refused_even_when_no_load_moves_it(without):
    machine, loading, _ = describe(table())
    idle = replace(loading, basics=tuple(replace(basic, actions=(), gravity=(0, 0, 0)) for basic in loading.basics))
    for each in (loading, idle):
        with pytest.raises(DesignError, match="free to move in position P1"):
            analyse(replace(machine, **{without: ()}), each)
