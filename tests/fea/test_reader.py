"""The reader of CalculiX's files, on what CalculiX writes for a shell and a solid plate."""

import re
import subprocess
import sys

import numpy as np
import pytest
from bench import held, plate
from hypothesis import given
from hypothesis import strategies as st
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from liftbench.fea.deck import Deck
from liftbench.fea.mesh import join
from liftbench.fea.mesher import MeshJob
from liftbench.fea.meshing import mesh_pieces
from liftbench.fea.model import Model
from liftbench.fea.reader import buckling_factors, printed_movements, read_frd
from liftbench.fea.settings import Settings
from liftbench.fea.sizing import Sizes
from liftbench.runtime.programs import run_program
from liftbench.runtime.progress import quiet

TITLE = " displacements (vx,vy,vz) for set GAUGES and time  0.1000000E+01\n\n"


def long_exponents(text):
    """As Windows prints them: a positive number loses the space before it, and a negative one gains a column."""
    return re.sub(rb" ?(\d\.\d{5}E[+-])(\d\d)(?!\d)", rb"\g<1>0\2", text).replace(b"\n", b"\r\n")


def decimal_commas(text):
    return re.sub(rb"(?<=\d)\.(?=\d)", b",", text)


def short_form(text):
    """With node and element numbers of five columns."""
    mesh, results = text.split(b"    1PSTEP", 1)
    mesh = re.sub(rb"(?m)(?<=^ -2).*", lambda row: b"".join(b"%5s" % node for node in row[0].split()), mesh)
    text = re.sub(rb"(?m)^ -1     ", b" -1", mesh + b"    1PSTEP" + results)
    return re.sub(rb"(?m)^((?:    [23]C|  100C).*)1$", rb"\g<1>0", text)


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("frd")
    pieces = (plate(100, 40, 4, name="shell"), plate(100, 40, 20, name="solid", solid=True))
    jobs = [MeshJob.of(piece, Sizes(20, 20, 0.5, 16)) for piece in pieces]
    meshes = mesh_pieces(jobs, Settings(jobs=1), quiet)
    mesh = join([(piece, meshes[job]) for piece, job in zip(pieces, jobs, strict=True)])
    model = Model(mesh, held(mesh, mesh.nodes[:, 0] < -25, (0, 1, 2)))
    forces = np.random.default_rng(1).normal(0, 50, mesh.size)
    for name in ("text", "binary"):
        (folder / f"{name}.inp").write_text(Deck(model).static(forces, binary=name == "binary"))
        run_program("ccx", ["-i", name], folder, timeout=120)
    return folder


def read(path):
    elements, *fields = read_frd(path)
    return elements, {field.name: field for field in fields}


def assert_same(found, expected, tolerance=0.0):
    assert found[0].keys() == expected[0].keys() and found[1].keys() == expected[1].keys() == {"DISP", "STRESS"}
    assert all(np.array_equal(found[0][number], nodes) for number, nodes in expected[0].items())
    for name, field in expected[1].items():
        assert np.array_equal(found[1][name].nodes, field.nodes)
        np.testing.assert_allclose(found[1][name].values, field.values, rtol=tolerance, atol=0)


def test_text_agrees_with_ccx2paraview_and_binary_with_text(solved):
    subprocess.run([sys.executable, "-m", "ccx2paraview", "text.frd", "vtu"], cwd=solved, check=True)
    converted = vtkXMLUnstructuredGridReader()
    converted.SetFileName(str(solved / "text.vtu"))
    converted.Update()
    grid, (elements, fields) = converted.GetOutput(), read(solved / "text.frd")
    for ours, theirs in (("DISP", "U"), ("STRESS", "S")):
        assert np.array_equal(fields[ours].values, vtk_to_numpy(grid.GetPointData().GetArray(theirs)))
    assert grid.GetNumberOfCells() == len(elements) and {len(nodes) for nodes in elements.values()} >= {10, 20}
    for index, nodes in enumerate(elements.values()):
        # VTK orders the nodes in the middles of edges otherwise, and has no quadratic wedge here
        corners = {10: 4, 15: 6, 20: 8}[len(nodes)]
        theirs = [grid.GetCell(index).GetPointId(corner) for corner in range(corners)]
        assert set(fields["DISP"].nodes[theirs]) == set(nodes[:corners])
    assert b"E+00" not in (solved / "binary.frd").read_bytes()
    assert re.search(rb"E[+-]\d\d-\d\.", (solved / "text.frd").read_bytes()), "no numbers touch"
    # Text has six digits
    assert_same(read(solved / "binary.frd"), (elements, fields), 6e-6)


@pytest.mark.parametrize(
    "changes",
    [(long_exponents,), (decimal_commas,), (long_exponents, decimal_commas), (short_form,)],
    ids=lambda changes: " and ".join(change.__name__ for change in changes),
)
def test_other_builds_text_reads_the_same(solved, tmp_path, changes):
    text = plain = (solved / "text.frd").read_bytes()
    for change in changes:
        text = change(text)
    (tmp_path / "other.frd").write_bytes(text)
    assert text != plain
    assert_same(read(tmp_path / "other.frd"), read(solved / "text.frd"))


@pytest.mark.parametrize("name", ["text.frd", "binary.frd"])
def test_file_cut_off_anywhere_is_refused(solved, tmp_path, name):
    whole = (solved / name).read_bytes().rstrip()
    headers = [found.start() + step for found in re.finditer(rb"    [23]C|  100C", whole) for step in (6, 30, 74, 90)]
    for size in (*headers, *range(0, len(whole), len(whole) // 20), len(whole) - 1):
        (tmp_path / name).write_bytes(whole[:size])
        with pytest.raises(ValueError, match="cut off"):
            read(tmp_path / name)


@pytest.mark.parametrize("word", [b"NaN", b"-nan(ind)", b"INF", b"-1.#IND0E+000", b"1.#QNANE+000", b"*" * 12, b""])
def test_text_that_is_no_number_is_refused(solved, tmp_path, word):
    before, _, after = (solved / "text.frd").read_bytes().rpartition(b"\n -3")
    (tmp_path / "bad.frd").write_bytes(before[:-12] + word.rjust(12) + b"\n -3" + after)
    with pytest.raises(ValueError, match="not a number" if word else "lack results"):
        read(tmp_path / "bad.frd")


def test_binary_nan_is_refused(solved, tmp_path):
    before, _, after = (solved / "binary.frd").read_bytes().rpartition(b" 9999")
    (tmp_path / "bad.frd").write_bytes(before[:-4] + np.float32("nan").tobytes() + b" 9999" + after)
    with pytest.raises(ValueError, match="not a number"):
        read(tmp_path / "bad.frd")


@given(
    st.lists(st.floats(-1e200, 1e200, allow_subnormal=False), min_size=8, max_size=8),
    st.sampled_from([bytes, long_exponents, decimal_commas]),
)
def test_any_numbers_come_back_from_a_record_of_two_lines(tmp_path_factory, numbers, change):
    words = [f"{number:12.5E}" for number in numbers]
    header = f"{'  100CL  101 1.000000000':24}{1:12}{1:39}\n -4  SDV         8    1\n" + " -5  SDV1\n" * 8
    record = f" -1{1234567890:10}{''.join(words[:6])}\n -2{'':10}{''.join(words[6:])}\n"
    path = tmp_path_factory.getbasetemp() / "record.frd"
    path.write_bytes(change(f"{header}{record} -3\n 9999\n".encode()))
    (field,) = read_frd(path)
    assert (field.nodes.tolist(), field.values.tolist()) == ([1234567890], [list(map(float, words))])


def test_printed_numbers_may_touch(tmp_path):
    rows = "        12-1,500000E+001-2.500000-1003.000000E-002\n" * 2
    (tmp_path / "job.dat").write_bytes((TITLE + rows).replace("\n", "\r\n").encode())
    assert printed_movements(tmp_path / "job.dat").tolist() == [[[-15.0, -2.5e-100, 0.03]] * 2]


def test_printed_file_that_is_cut_off_gives_no_wrong_number(tmp_path):
    path, row = tmp_path / "job.dat", "        12  1.500000E+01  2.500000E+01  3.500000E+01\n"
    path.write_text((TITLE + 2 * row + "\n") + TITLE + row + row[:-2])
    with pytest.raises(ValueError, match="cut off"):
        printed_movements(path)
    path.write_text("B U C K L I N G   F A C T O R\n\n      1   0,2500000E+004\n      2   0.3000000E+0")
    assert buckling_factors(path).tolist() == [2500.0]
