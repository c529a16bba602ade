"""A part's FEA takes every load case, with the forces of the deflected machine."""

import numpy as np
import pytest
from bench import by_builtin, meshed, stress_at
from hypothesis import given
from hypothesis import strategies as st
from lifts import lift
from studies import frame_of
from tables import table

from liftbench.checks.fea.findings import PartFindings
from liftbench.fea import rival_cases
from liftbench.fea.forces import PartForces
from liftbench.fea.prepare import prepare
from liftbench.fea.results import solved_whole
from liftbench.frame.bowing import Bowing, Stretch
from liftbench.model.placement import X

pytestmark = pytest.mark.slow


def test_slender_arm_has_the_stress_of_its_deflected_shape():
    frame = frame_of(
        table(
            outer_arm_section="RHS 140x40x4",
            inner_arm_section="RHS 160x50x5",
            rated_load=5000,
            **{"rules.second_order_below": "1000"},
        )
    )
    part, strength = frame.machine.part_of("left outer arm"), frame.loading.indices("strength")
    mesh, arm, section = meshed(part, "coarse"), part.member("arm"), part.member("arm").section.properties
    prepared = prepare(PartForces.of(frame, part), mesh)
    stations, second = frame.section_forces((prepared.loads.bodies[0], "arm"))
    first = frame.section_forces((prepared.loads.bodies[0], "arm"), first_order=True)[1]
    case = int(np.abs(second - first)[-1, strength, :, 5].max(axis=-1).argmax())
    solution, growth = by_builtin(prepared.model, prepared.loads.forces((0, 2, case))), []
    for station in np.array([0.25, 0.75]) * arm.length:
        bent, straight = (np.interp(station, stations[-1, case], each[-1, case, :, 5]) for each in (second, first))
        sides = [stress_at(mesh, solution, "arm", arm.at(station, y, 0), X, upper=1.0) for y in (-20, 20)]
        assert abs(sides[1] - sides[0]) / 2 == pytest.approx(abs(bent) / section.modulus_z, rel=0.04)
        growth.append(abs(bent / straight - 1))
    assert max(growth) > 0.06


@given(st.integers(0, 1000), st.floats(0, 10))
def test_bowing_keeps_each_cases_force_and_moment_however_much_is_left_out(seed, slight):
    random = np.random.default_rng(seed)
    centres, loads = random.normal(0, 1000, (5, 3)), random.normal(size=(1, 2, 9, 5, 6)) * np.repeat([1, 300], 3)
    bowing = Bowing.of(tuple(Stretch("", 0, 1, tuple(each)) for each in centres), loads.reshape(1, 2, 9, -1), slight)
    left = np.tensordot(bowing.factors, bowing.shapes, 1) - loads
    assert np.abs(left[..., :3].sum(axis=-2)).max() < 1e-4
    assert np.abs((left[..., 3:] + np.cross(centres, left[..., :3])).sum(axis=-2)).max() < 0.1


def test_search_among_all_cases_finds_what_trying_each_does(monkeypatch):
    frame = frame_of(lift(positions=3))
    part = frame.machine.part_of("left outer arm 1")
    result = solved_whole(prepare(PartForces.of(frame, part), meshed(part, "coarse")))[0]
    searched = PartFindings(result)
    monkeypatch.setattr(rival_cases, "FEW_CASES", 10**9)
    tried = PartFindings(result)
    assert len(tried.solved.rivals) > 20_000 > 20 * len(searched.solved.rivals)
    found, highest = ([each.check.utilisation for each in some.checks] for some in (searched, tried))
    assert found == pytest.approx(highest, abs=0.005)
