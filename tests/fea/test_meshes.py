"""Any table that is accepted can be meshed, welded together and loaded in balance."""

import numpy as np
import pytest
from bench import along_line, by_builtin, meshed, plate, stress_at, sure
from frames import STEEL
from real_freecad import ROOT
from tables import varied_tables

from liftbench.catalog.designations import find_section
from liftbench.catalog.open_sections import FlatBar
from liftbench.fea.forces import PartForces
from liftbench.fea.mesher import MeshJob, export_shapes, mesh_together
from liftbench.fea.meshing import mesh_parts
from liftbench.fea.model import Model
from liftbench.fea.prepare import prepare, rest
from liftbench.fea.refining import refined
from liftbench.fea.settings import Settings
from liftbench.fea.settling import EFFORTS, first_targets
from liftbench.fea.sizing import Sizes
from liftbench.frame.analysis import analyse
from liftbench.machines import describe
from liftbench.model.parts import Part
from liftbench.model.pieces import Hole, Member
from liftbench.model.placement import Placement
from liftbench.runtime.progress import quiet
from liftbench.storage.sources import read_source

pytestmark = pytest.mark.slow


def check_table(machine, loading):
    frame = analyse(machine, loading)
    meshes = mesh_parts(machine.parts, Settings(mesh="coarse"), quiet)
    for part in machine.parts:
        mesh = refined(sure(meshes[part.name]), first_targets(part, EFFORTS["coarse"]))
        assert mesh.mass == pytest.approx(part.mass, rel=0.03), part.name
        prepared = prepare(PartForces.of(frame, part), mesh)

        motions = mesh.rigid_motions(np.zeros(3), 1000.0).T
        assert np.abs(prepared.welds.stretch @ motions).max() < 1e-7, f"{part.name} strains in rigid movement"

        resultants = prepared.loads.patterns @ motions
        factors = prepared.loads.factors.reshape(-1, len(resultants))
        largest = np.abs(factors[:, :, None] * resultants[:, :3]).max(axis=(1, 2))
        assert (np.abs(factors @ resultants).max(axis=1) < 1e-3 * largest).all(), part.name


@pytest.mark.parametrize(
    "pinned",
    [
        {"tie_section": "round 50", "deck_rail_section": "UPN 160", "supports": "wheels"},
        {"stages": 2, "cylinder_foot_on": "outer arm", "cylinder_head_on": "deck", "base_rail_section": "UPN 200"},
    ],
    ids=["bar and channel", "two stages"],
)
def test_random_table_is_meshed_and_balanced(pinned):
    ((_, machine, loading),) = varied_tables(11, 1, **pinned)
    check_table(machine, loading)


def test_users_own_gmsh_settings_change_no_mesh(tmp_path, monkeypatch):
    bar = Member("bar", find_section("round 50"), STEEL, Placement(), 100.0)
    job = MeshJob.of(bar, Sizes(30, 30, 0.5, 8))
    (shape,) = export_shapes([job], tmp_path)
    (home := tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.delenv("GMSH_HOME", raising=False)
    plain = mesh_together({job: shape})[job].nodes
    for name in (".gmsh-options", ".gmshrc"):
        for text in ("Mesh.CharacteristicLengthFactor = 0.5; Mesh.ScalingFactor = 2;", "damaged ("):
            (home / name).write_text(f"{text}\n")
            assert np.array_equal(mesh_together({job: shape})[job].nodes, plain), (name, text)
        (home / name).unlink()


@pytest.mark.parametrize("fineness", ["coarse", "normal"])
@pytest.mark.parametrize("is_bar", [True, False])
def test_narrow_strip_has_two_rows_and_carries_its_pull(is_bar, fineness):
    """A single row of elements would be a mechanism."""
    bar = Member("strip", FlatBar(10.0, 28.0), STEEL, Placement((-300.0, 0.0, 0.0)), 600.0)
    mesh = meshed(Part("strip", (bar if is_bar else plate(600, 28, 10, name="strip"),), ()), fineness)
    assert len(np.unique(mesh.nodes[:, 1].round(3))) >= 5
    forces = sum(along_line(mesh, "strip", (x, -14, 0), (x, 14, 0), (x * 28 * 10 / 300, 0, 0)) for x in (-300, 300))
    solution = by_builtin(Model(mesh, rest(mesh)), forces)
    assert stress_at(mesh, solution, "strip", (0, 0, 0), (1, 0, 0)) == pytest.approx(1, rel=0.01)


def test_plate_smaller_than_an_element_gets_several():
    design = read_source(ROOT / "examples/indoor-scissor-lift.yaml", values={"rest_post_section": "SHS 30x30x3"}).design
    machine, settings = describe(design).machine, Settings("builtin", "coarse", 1)
    chassis = machine.part_of("chassis")
    mesh = sure(mesh_parts([chassis], settings, quiet)[chassis.name])
    assert min(len(block.nodes) for block in mesh.blocks if "rest cap" in block.piece.name) >= 4


@pytest.mark.parametrize("fineness", ["coarse", "normal"])
@pytest.mark.parametrize("hole", [120, 124])
def test_hole_as_wide_as_the_flat_of_a_hot_finished_tube_is_meshed(hole, fineness):
    # The flat is 124 mm outside, and 118 mm in the middle of the wall
    tube = Member("tube", find_section("SHS 160x160x12 hot"), STEEL, Placement(), 600.0, (Hole(95.0, float(hole)),))
    mesh = meshed(Part("tie", (tube,)), fineness)
    surface = (4 * 118 + 2 * np.pi * 15) * 600 - 2 * np.pi * hole**2 / 4
    assert mesh.mass == pytest.approx(surface * 12 * 7.85e-6, rel=0.005)


@pytest.mark.parametrize("length", [8.0, 29.0, 33.0, 70.0])
def test_thin_peg_is_meshed(length):
    peg = Member("peg", find_section("round 12"), STEEL, Placement(), length, beam=False)
    assert meshed(Part("peg", (peg,)), "normal").mass == pytest.approx(np.pi * 36 * length * 7.85e-6, rel=0.005)
