"""The stored stress plots, the exported decks, and loads that move along a track."""

import numpy as np
import pytest
from bench import meshed
from hypothesis import given
from hypothesis import strategies as st
from real_freecad import ROOT
from scipy.spatial import cKDTree
from studies import frame_of
from tables import table

from liftbench.documents.display.plots import plot_for
from liftbench.errors import DesignError
from liftbench.fea.deck import Deck
from liftbench.fea.fields import PartField
from liftbench.fea.forces import PartForces
from liftbench.fea.loads import track_stations
from liftbench.fea.peaks import von_mises
from liftbench.fea.prepare import prepare
from liftbench.fea.refining import refined
from liftbench.fea.settings import Settings
from liftbench.fea.settling import EFFORTS, first_targets
from liftbench.fea.solver import solve_static
from liftbench.machines import describe
from liftbench.model.joints import Spot
from liftbench.storage.sources import read_source
from liftbench.study.handoff import write_case
from liftbench.study.pipeline import full_study

pytestmark = pytest.mark.slow

ARM, BODY = "outer arm", "right outer arm"
SETTINGS = Settings("builtin", "coarse", parts=(ARM,))


@pytest.fixture(scope="module")
def stored():
    frame, result = frame_of(table()), full_study(describe(table()), SETTINGS)
    return frame, PartField.from_bytes(result.fields[ARM].to_bytes())


def test_stored_stress_is_that_of_a_complete_solve(stored):
    frame, field = stored
    part = frame.machine.part_of(BODY)
    prepared = prepare(
        PartForces.of(frame, part), refined(meshed(part, "coarse"), first_targets(part, EFFORTS["coarse"]))
    )
    solved = von_mises(solve_static(Deck(prepared.model), prepared.loads.forces((1, 1, 14))).stresses)
    at_nodes = np.zeros(len(prepared.mesh.nodes))
    np.maximum.at(at_nodes, prepared.mesh.point_nodes, solved)
    drawn = field.stress(BODY, "P2", field.combinations[14])
    wanted = at_nodes[cKDTree(prepared.mesh.nodes).query(field.nodes)[1]]
    assert np.abs(drawn - wanted).max() < 0.02 * field.envelope.max() < 0.1 * wanted.max()
    assert field.stress() == pytest.approx(field.envelope, abs=0.02 * float(field.envelope.max()))


def test_drawn_part_moves_with_the_frame(stored):
    frame, field = stored
    rotation = frame.machine.positions[0].placements[BODY].rotation
    drawn = field.movement(BODY, "P1", field.combinations[2]) @ rotation.T
    chosen = [field.nodes[:, 0].argmin(), np.abs(field.nodes[:, 0] - 700).argmin(), field.nodes[:, 0].argmax()]
    wanted = np.array([frame.movement(Spot(BODY, "arm", tuple(field.nodes[node])))[0, 2] for node in chosen])
    assert np.abs(drawn[chosen] - wanted).max() < 0.05 * np.abs(wanted).max()


def test_buckling_mode_names_its_case(stored):
    _, field = stored
    body, position, combination = field.mode_case
    assert body in field.bodies and position in field.positions and combination in field.combinations
    assert 0.9 < np.linalg.norm(field.mode, axis=1).max() <= 1.001 < field.mode_factor


def test_exported_deck_stands_alone_and_is_solved_to_text(stored, tmp_path):
    path, combination = tmp_path / "brazo ñ.inp", stored[1].combinations[0]
    write_case(describe(table()), SETTINGS, BODY, "P1", combination, path, solve=True)
    assert "*INCLUDE" not in path.read_text() and " -4  STRESS" in path.with_suffix(".frd").read_text("ascii")
    with pytest.raises(DesignError, match="no position 'P9'"):
        write_case(describe(table()), SETTINGS, BODY, "P9", combination, path)


@given(st.lists(st.floats(0, 3000).map(lambda x: round(x, 1)), min_size=1, max_size=60))
def test_load_on_a_track_keeps_its_size_and_its_moment(places):
    stations, shares = track_stations(np.array(places))
    assert len(stations) <= 9 and (stations.min(), stations.max()) == (min(places), max(places))
    assert shares.sum(axis=1) == pytest.approx(1) and shares @ stations == pytest.approx(places, abs=1e-6)
    assert (shares.max(axis=1) == 1).all(), "the whole load must bear at one place"


@pytest.mark.thorough
def test_case_that_only_the_fea_takes_is_stored_for_the_check_that_it_governs():
    """The frame's checks take few of the places at which a person may lean on the rails."""
    loaded = read_source(ROOT / "examples/indoor-scissor-lift.yaml").described()
    result = full_study(loaded, Settings("builtin", "coarse", parts=("platform",)))
    field = PartField.from_bytes(result.fields["platform"].to_bytes())
    own = [each for each in result.checks if each.id.startswith("stress/fea/platform/") and each.clause]
    spare = [each for each in own if each.place.combination not in field.combinations]
    assert spare and all(plot_for({"": field}, each) for each in own)
    for check in spare:
        (surface,) = plot_for({"": field}, check).surfaces
        near = np.linalg.norm(surface.nodes - check.place.point, axis=1) < 40
        assert 0.5 < surface.values[near].max() / check.demand < 2, check.id
