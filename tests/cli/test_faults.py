"""Faults, through the command line. Each run solves one arm, into a folder that holds an earlier run.

Every folder has an awkward name, the installation's too, and the locale is C.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from real_freecad import ROOT, environment, processes_of, wait_until

from liftbench.runtime.programs import find_program

pytestmark = pytest.mark.slow

AWKWARD = "año подъём"
RUN = ["run", f"{AWKWARD}.yaml", "--mesh", "coarse", "--jobs", "1", "--part", "outer arm"]
IMPATIENT = (
    "import sys, liftbench.cli, liftbench.fea.solver as solver; "
    "solver.time_allowed = lambda *_: 1; sys.exit(liftbench.cli.main())"
)
HANG = 'touch "$LIFTBENCH_TEST_FOLDER/hanging"; sleep 600'
AS_TEXT = 'sed -i "s/^.NODE OUTPUT/*NODE FILE/; s/^.ELEMENT OUTPUT/*EL FILE/" job.inp; "$real" "$@"'
# In a namespace of its own, so that the mount ends with it. What the disk holds afterwards is copied out.
ON_A_SMALL_DISK = """set -e
disk=$1 room=$2; shift 2
mv "$disk" "$disk.before"; mkdir "$disk"; mount -t tmpfs -o size=16m none "$disk"; cp -a "$disk.before/." "$disk"
head -c "$room" /dev/zero > "$disk/room"; cat /dev/zero > "$disk/filling" 2> /dev/null || rm "$disk/room"
status=0; "$@" || status=$?
rm "$disk/filling"; cp -a "$disk" "$disk.after"; umount "$disk"; rmdir "$disk"; mv "$disk.after" "$disk"
exit $status"""
UNSHARE = ["unshare", "--mount", *["--map-root-user"] * (os.geteuid() != 0)]


@dataclass
class Bench:
    folder: Path
    variables: dict

    @property
    def out(self):
        return self.folder / f"{AWKWARD}-results"

    def start(self, before=(), python=("-m", "liftbench")):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        # Whatever the suite was started with, such as nohup
        command = ["env", "--default-signal", *before, sys.executable, *python, *RUN]
        return subprocess.Popen(command, cwd=self.folder, env=self.variables, start_new_session=True, **streams)

    def finish(self, process):
        """The status and both streams, once no process of the run is left."""
        shown, said = process.communicate(timeout=600)
        wait_until(lambda: not processes_of(self.folder), 10)
        assert "Traceback" not in said and "unexpected" not in said and "PASS" not in shown, said
        return process.returncode, shown, said

    def run(self, **options):
        outcome = self.finish(self.start(**options))
        assert not self.litter()
        return outcome

    def litter(self):
        return [*Path(self.variables["TMPDIR"]).iterdir(), *self.out.glob(".unfinished*")]

    def files(self):
        """Those that the user sees in the folder."""
        paths = (*self.out.glob("[!.]*"), *self.out.glob("dxf/*"))
        return {path: path.read_bytes() for path in paths if path.is_file()}

    def cached(self):
        """A program's version is kept too, in a few bytes."""
        return {path for path in Path(self.variables["LIFTBENCH_CACHE"]).iterdir() if path.stat().st_size > 10_000}

    def inject(self, program, command):
        """The program is as good as another to the cache, which therefore holds none of its results."""
        script = self.folder / program
        lines = (f"real={shlex.quote(str(find_program(program)))}", '[ $# = 1 ] && exec "$real" "$@"', command)
        script.write_text("#!/bin/sh\nulimit -c 0\n" + "\n".join(lines) + "\n", encoding="utf-8")
        script.chmod(0o755)
        self.variables[f"LIFTBENCH_{program.upper()}"] = str(script)


def bench_in(parent, installation):
    (folder := parent / AWKWARD).mkdir()
    (folder / f"{AWKWARD}.yaml").write_text("machine: lift-table\npositions: 3\nrated_load: 600\n", encoding="utf-8")
    # Not the suite's own, which other tests fill meanwhile
    (cache := installation.parent / "cache").mkdir(exist_ok=True)
    (folder / "cache").symlink_to(cache)
    own = {"PYTHONPATH": installation, "LIFTBENCH_CACHE": folder / "cache", "LC_ALL": "C", "LANG": "C"}
    return Bench(folder, environment(folder, **own))


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    installation = tmp_path_factory.mktemp("installation") / AWKWARD
    for folder in ("liftbench", "commands"):
        shutil.copytree(ROOT / folder, installation / folder)
    bench = bench_in(tmp_path_factory.mktemp("first"), installation)
    return bench, bench.run()


@pytest.fixture
def bench(first, tmp_path):
    bench = bench_in(tmp_path, Path(first[0].variables["PYTHONPATH"]))
    shutil.copytree(first[0].out, bench.out)
    return bench


def fe_utilisations(folder):
    checks = json.loads((folder / "results.json").read_bytes())["checks"]
    return {c["id"]: c["utilisation"] for c in checks if c["source"] == "fea" and c["part"] == "outer arm"}


def test_awkward_folders_work_in_the_c_locale(first):
    bench, (status, shown, said) = first
    assert status == 3 and "3 not checked" in shown and "liftbench:" not in said
    assert f"Wrote {AWKWARD}-results/model.FCStd" in shown and "report.html" in shown and "drawings.pdf" in shown
    assert min(fe_utilisations(bench.out).values()) >= 0


@pytest.mark.parametrize(
    ("program", "command", "cause"),
    [
        ("ccx", None, "LIFTBENCH_CCX names .* missing"),
        ("ccx", "kill -SEGV $$", "CalculiX .* signal 11"),
        ("ccx", HANG, "CalculiX .* did not finish"),
        pytest.param("ccx", "exit 0", "CalculiX .*no .*result", marks=pytest.mark.thorough),
        ("ccx", '"$real" "$@"; truncate -s -2000 job.frd', "CalculiX .* cut off"),
        pytest.param(
            "ccx",
            f'{AS_TEXT}; sed -i "/^ -4  STRESS/,\\$s/.\\.[0-9]*E...$/        NaN/" job.frd',
            "not a number",
            marks=pytest.mark.thorough,
        ),
        ("gmsh", "kill -SEGV $$", "Gmsh .* signal 11"),
    ],
    ids=["missing", "crashes", "hangs", "does not solve", "cuts off", "writes NaN", "mesher crashes"],
)
def test_faulty_program_is_named_and_spoils_neither_results_nor_cache(bench, program, command, cause):
    bench.inject(program, command or "")
    if command is None:
        (bench.folder / program).unlink()
    files, cached = bench.files(), bench.cached()
    status, shown, said = bench.run(**{"python": ("-c", IMPATIENT)} if command == HANG else {})
    assert status == 3 and re.search(f"outer arm failed.*{cause}", said), said
    kept = {path: (bench.out / "earlier" / path.relative_to(bench.out)).read_bytes() for path in files}
    assert kept == files and bench.cached() == cached and "the earlier run's files are kept in" in said
    assert "Verdict: INCOMPLETE" in shown and json.loads((bench.out / "results.json").read_bytes())["fea"] == []


@pytest.mark.parametrize(
    ("number", "stage"),
    [(signal.SIGINT, "Solving"), (signal.SIGHUP, "Frame"), (signal.SIGTERM, "Writing")],
    ids=["Ctrl-C", "closed terminal", "SIGTERM"],
)
def test_signal_to_the_whole_group_stops_the_run_cleanly(bench, number, stage):
    files = bench.files()
    status, shown, said = bench.finish(signalled(bench, number, stage))
    assert (status, shown) == (128 + number, "") and said.endswith("stopped.\n")
    assert bench.files() == files and not bench.litter()


def signalled(bench, number, stage):
    if stage == "Solving":
        bench.inject("ccx", HANG)
    process = bench.start()
    if stage == "Solving":
        wait_until((bench.folder / "hanging").exists, 300)
    else:
        assert any(line.startswith(stage) for line in process.stderr)
    os.killpg(process.pid, number)
    return process


def test_run_after_a_kill_clears_up_and_a_solver_that_writes_text_gives_the_same_checks(bench):
    files, expected = bench.files(), fe_utilisations(bench.out)
    assert bench.finish(signalled(bench, signal.SIGKILL, "Solving"))[0] == -signal.SIGKILL
    assert bench.files() == files and len(bench.litter()) >= 2
    as_on_windows = r"s/ \?\([0-9]\)\.\([0-9]\{5\}E[-+]\)/\1,\20/g; s/$/\r/"
    bench.inject("ccx", f'{AS_TEXT}; sed -i "{as_on_windows}" job.frd; cp job.frd "$LIFTBENCH_TEST_FOLDER"')
    assert "liftbench:" not in bench.run()[2] and re.search(rb",\d{5}E\+00\d", (bench.folder / "job.frd").read_bytes())
    assert bench.files() != files and fe_utilisations(bench.out) == pytest.approx(expected, abs=1e-3)


def on_a_small_disk(folder, room):
    probe = [*UNSHARE, "mount", "-t", "tmpfs", "none", folder]
    if not shutil.which("unshare") or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("No disk may be mounted here. The limit on a file's size stands in for it.")
    return [*UNSHARE, "sh", "-c", ON_A_SMALL_DISK, "sh", folder, str(room)]


@pytest.mark.parametrize(("disk", "room"), [("out", 600_000), ("tmp", 200_000)])
def test_full_disk_is_named_and_costs_no_earlier_file(bench, disk, room):
    files, folder = bench.files(), bench.out if disk == "out" else bench.folder / "tmp"
    status, _, said = bench.run(before=on_a_small_disk(folder, room))
    assert status == 3 and f"{folder.name} is full" in said, said
    assert bench.files() == files


def test_limit_on_a_files_size_costs_no_earlier_file(bench):
    files = bench.files()
    status, _, said = bench.run(before=["sh", "-c", 'ulimit -f 200; exec "$@"', "sh"])
    assert status == 3 and re.search("File too large|File size limit", said), said
    assert bench.files() == files


@pytest.mark.thorough
def test_full_cache_costs_only_time(bench):
    cache, expected = bench.folder / "cache", fe_utilisations(bench.out)
    entries = list(cache.resolve().iterdir())
    cache.unlink()
    cache.mkdir()
    for entry in entries:
        (cache / entry.name).symlink_to(entry)
    bench.inject("ccx", 'exec "$real" "$@"')
    assert "liftbench:" not in bench.run(before=on_a_small_disk(cache, 100_000))[2]
    assert fe_utilisations(bench.out) == pytest.approx(expected, abs=1e-6) and not list(cache.glob("*.part"))
