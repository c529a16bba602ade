"""How the files of a run replace those of an earlier one, and what a killed process leaves. The files are samples."""

import json
import os
import signal
import stat
import tempfile
from contextlib import closing, suppress
from itertools import count
from pathlib import Path

import pytest

from liftbench.documents.run.folder import publish_run, require_replaceable, why_poorer
from liftbench.errors import DesignError, ToolError
from liftbench.runtime.replacing import staging_in, write_whole
from liftbench.runtime.scratch import Scratch, scratch_folder

NAMES = ["model.FCStd", "results.json", "report.html", "bom.csv", "bom.xlsx", "dxf"]


def contents(folder, hidden=False):
    names = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_text() for name, path in names.items() if hidden or "/." not in f"/{name}"}


def run(folder, text, *, lacking="", names=NAMES):
    with closing(staging_in(folder)) as staging:
        (staging.path / "dxf").mkdir()
        for name in (*NAMES[:-1], "dxf/both.dxf", f"dxf/{text}.dxf"):
            if name.partition("/")[0] in names:
                (staging.path / name).write_text(text)
        return publish_run(staging.path, folder, lacking)


def results(solved, unsolved=()):
    checks = [{"source": "fea", "status": "not checked", "part": part} for part in unsolved]
    return {"format": 1, "fea": [{"part": part} for part in solved], "checks": checks}


def was_killed(work):
    """Does the work in a process of its own."""
    if not (child := os.fork()):
        try:
            work()
        finally:
            os._exit(0)
    return os.WIFSIGNALED(os.waitpid(child, 0)[1])


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def interrupt():
    raise KeyboardInterrupt


def refuse():
    raise PermissionError("Another program has the file open")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("fault", [die, interrupt, refuse])
@pytest.mark.slow
def test_fault_at_any_move_mixes_no_runs_and_loses_nothing(fault, tmp_path, monkeypatch):
    run(tmp_path, "old")
    (tmp_path / "bom.csv").write_text("edited")
    before, rename = contents(tmp_path, hidden=True), os.rename
    for fatal in count():
        moves = count()

        def work(fatal=fatal, moves=moves):
            with monkeypatch.context() as patch, suppress(KeyboardInterrupt, PermissionError):
                patch.setattr(os, "rename", lambda *paths: fault() if next(moves) == fatal else rename(*paths))
                run(tmp_path, "new")

        killed = was_killed(work) if fault is die else work()
        seen = contents(tmp_path)
        assert not {"old", "new"} <= set(seen.values())
        if seen.get("results.json") == "new":
            break
        if killed:
            staging_in(tmp_path).close()
        assert contents(tmp_path, hidden=True) == before
    # Seven files and their record leave, and as many come
    assert fatal == 16 and seen.pop("bom.edited.csv") == "edited" and list(seen.values()) == ["new"] * 7


def test_whatever_the_user_has_edited_or_added_is_kept_for_good(tmp_path):
    run(tmp_path, "first")
    for name in ("model.FCStd", "bom.xlsx", "dxf/first.dxf", "dxf/mine.dxf", "notes.txt"):
        (tmp_path / name).write_text("mine")
    assert "The edited model.FCStd is kept as model.edited.FCStd." in run(tmp_path, "second")
    (tmp_path / "model.FCStd").write_text("mine")
    run(tmp_path, "third")
    assert run(tmp_path, "fourth") == []
    kept = {name for name, text in contents(tmp_path).items() if text != "fourth"}
    edited = {"model.edited.FCStd", "model.edited-2.FCStd", "bom.edited.xlsx", "dxf/first.edited.dxf"}
    assert kept == {*edited, "dxf/mine.dxf", "notes.txt"}


def test_file_of_unknown_origin_or_without_a_successor_is_renamed(tmp_path):
    (tmp_path / "model.FCStd").write_text("unknown")
    run(tmp_path, "first")
    run(tmp_path, "second", names=[name for name in NAMES if name != "bom.xlsx"])
    kept = {name: text for name, text in contents(tmp_path).items() if text != "second"}
    assert kept == {"model.earlier.FCStd": "unknown", "bom.earlier.xlsx": "first"}


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.slow
def test_kill_at_any_move_loses_no_file_of_a_fuller_run(tmp_path, monkeypatch):
    run(tmp_path, "whole")
    before, rename = contents(tmp_path, hidden=True), os.rename
    for fatal in count():
        moves = count()

        def work(fatal=fatal, moves=moves):
            monkeypatch.setattr(os, "rename", lambda *paths: die() if next(moves) == fatal else rename(*paths))
            run(tmp_path, "poor", lacking="a part")

        if not was_killed(work):
            break
        staging_in(tmp_path).close()
        assert contents(tmp_path, hidden=True) == before
    assert contents(tmp_path / "earlier", hidden=True) == before and contents(tmp_path)["results.json"] == "poor"


def test_poorer_run_takes_the_folder_and_every_fuller_one_is_kept_with_its_edits(tmp_path):
    (tmp_path / "incomplete").mkdir()
    (tmp_path / "incomplete" / "results.json").write_text("of 0.3.0")
    for number, aside in enumerate(("earlier", "earlier-2")):
        run(tmp_path, f"whole {number}")
        for name in ("model.FCStd", "dxf/mine.dxf"):
            (tmp_path / name).write_text("mine")
        notes = run(tmp_path, "poor", lacking="the deck")
        assert notes == [f"This run lacks the deck, so the earlier run's files are kept in {tmp_path / aside}."]
    run(tmp_path, "poor again")
    for number, aside in enumerate(("earlier", "earlier-2")):
        kept = contents(tmp_path / aside)
        assert kept.pop("model.FCStd") == "mine" and list(kept.values()) == [f"whole {number}"] * 6
    others = {name: text for name, text in contents(tmp_path).items() if text != "poor again" and "earlier" not in name}
    assert others == {"incomplete/results.json": "of 0.3.0", "dxf/mine.dxf": "mine"}


@pytest.mark.parametrize(
    ("kept", "earlier", "lacking"),
    [
        (results("ab"), results("a", "b"), ""),
        (results("ab"), results("ab"), "the FE checks of a"),
        (results("b", "a"), results("a", "b"), "the FE checks of a"),
    ],
)
def test_partial_run_is_not_kept_beside_one_that_has_all_its_parts(kept, earlier, lacking, tmp_path):
    (tmp_path / "earlier").mkdir()
    (tmp_path / "earlier" / "results.json").write_text(json.dumps(kept))
    (tmp_path / "results.json").write_text(json.dumps(earlier))
    assert why_poorer(results("b", "a"), [], tmp_path) == lacking


@pytest.mark.parametrize(
    ("earlier", "new", "lacking"),
    [
        (results("ab"), results("a", "b"), "the FE checks of b"),
        (results("ab"), results("ab", "b"), "the FE checks of b"),
        (results("a", "b"), results("b", "a"), "the FE checks of a"),
        (results("xy"), results("a", "b"), "the FE checks of x, y"),
        ("no results", results("a", "b"), "the FE checks of b"),
        (results("a", "b"), results("a", "b"), ""),
        (results("", "ab"), results("a", "b"), ""),
        (results("xy"), results("ab"), ""),
    ],
)
def test_run_is_poorer_if_it_lacks_a_part_that_the_earlier_has(earlier, new, lacking, tmp_path):
    assert why_poorer(new, ["report.html"], tmp_path) == ""
    (tmp_path / "results.json").write_text(json.dumps(earlier))
    assert why_poorer(new, ["report.html"], tmp_path) == lacking


@pytest.mark.parametrize("name", ["results.json", ".liftbench-run.json"])
def test_folder_of_a_newer_release_is_refused(name, tmp_path):
    (tmp_path / name).write_text('{"format": 2}')
    with pytest.raises(DesignError, match=f"{name} has format 2.*Update LiftBench"):
        require_replaceable(tmp_path)


@pytest.mark.parametrize("name", ["bom.xlsx", "dxf/both.dxf"])
@pytest.mark.parametrize("refused", [(os, "rename"), (Path, "read_bytes")], ids=["moving", "reading"])
def test_file_that_is_open_elsewhere_is_named_and_nothing_changes(name, refused, tmp_path, monkeypatch):
    run(tmp_path, "old")
    before, real = contents(tmp_path, hidden=True), getattr(*refused)
    monkeypatch.setattr(*refused, lambda path, *to: refuse() if path == tmp_path / name else real(path, *to))
    with pytest.raises(PermissionError) as caught:
        run(tmp_path, "new")
    assert caught.value.strerror.startswith(f"{Path(name).name} is open in another program")
    assert contents(tmp_path, hidden=True) == before


def test_export_over_a_file_that_is_open_elsewhere_says_to_close_it(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "replace", lambda *_: refuse())
    with pytest.raises(ToolError, match=r"bom\.xlsx is open in another program.*Close it"):
        write_whole(tmp_path / "bom.xlsx", Path.touch)


def test_only_folders_among_the_temporary_files_are_private(tmp_path, monkeypatch):
    """Windows makes a folder private for the mode 0o700 alone, and with it every file that is made there."""
    modes, mkdir = {}, os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode: (modes.update({Path(path): mode}), mkdir(path, mode)))
    with closing(staging_in(tmp_path)) as staging, scratch_folder() as private:
        assert modes[staging.path] == 0o777 and stat.S_IMODE(private.stat().st_mode) == 0o700


def test_export_that_fails_midway_leaves_the_earlier_file(tmp_path):
    def half(draft):
        draft.write_text("half")
        raise OSError(28, "No space left on device")

    write_whole(tmp_path / "case.inp", lambda draft: draft.write_text("whole"))
    with pytest.raises(ToolError, match=f"{tmp_path} is full"):
        write_whole(tmp_path / "case.inp", half)
    assert contents(tmp_path, hidden=True) == {"case.inp": "whole"}


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_working_folder_of_a_killed_process_goes_and_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (tmp_path / "liftbench-main").mkdir()

    def work():
        with scratch_folder() as folder:
            (folder / "job.frd").write_text("large")
            die()

    with scratch_folder() as live:
        assert was_killed(work) and len(list(tmp_path.glob("*/job.frd"))) == 1
        Scratch().close()
        assert set(tmp_path.iterdir()) == {live, tmp_path / "liftbench-main"}
    assert not live.exists()
