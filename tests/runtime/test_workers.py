"""Jobs in other processes: they come back right, and nothing outlives a stop."""

import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path

import pytest

from liftbench.errors import DesignError, ToolError
from liftbench.runtime.pool import Workers
from liftbench.runtime.programs import ProgramStopped, allow_programs, run_program, stop_programs
from liftbench.runtime.scratch import Scratch
from liftbench.runtime.worker import LOAD_PACKAGE, PACKAGE_ENVIRONMENT

ROOT = Path(__file__).resolve().parents[2]
# As a user would write it, with no guard round it
SCRIPT = """
import sys, tempfile
from functools import partial
from pathlib import Path
from liftbench.runtime.programs import run_program
from liftbench.runtime.pool import Workers
with Workers(2) as workers:
    workers.run("", {0: partial(run_program, "ccx", [], Path.cwd(), timeout=100)})
"""


def refuse():
    raise DesignError("Too long.", "arm_length")


def gone(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def hanging(tmp_path, monkeypatch):
    """Makes CalculiX hang. The function waits until it does, and gives its process and its worker's."""
    script, note = tmp_path / "ccx", tmp_path / "processes"
    script.write_text(f"#!/bin/sh\necho $$ $PPID >'{note}.part'; mv '{note}.part' '{note}'\nexec sleep 100\n")
    script.chmod(0o755)
    monkeypatch.setenv("LIFTBENCH_CCX", str(script))
    return lambda: eventually(note.exists) or note.read_text().split()


def test_workers_answer_raise_are_used_again_and_end():
    with Workers(2) as workers:
        assert workers.run("", {n: partial(pow, n, 2) for n in range(9)}) == {n: n * n for n in range(9)}
        assert workers.call(partial(print, "noise")) is None
        with pytest.raises(DesignError, match="Too long") as caught:
            workers.call(refuse)
        assert caught.value.key == "arm_length"
        processes = set(workers.run("", dict.fromkeys(range(20), os.getpid)).values())
        assert len(processes) <= 2 and os.getpid() not in processes
    assert all(map(gone, processes))


def test_job_whose_process_dies_gives_the_cause_and_costs_no_other():
    with Workers(2) as workers:
        jobs = {"killed": partial(signal.raise_signal, signal.SIGKILL), "left": partial(os._exit, 7)}
        found = workers.run("", {**jobs, "sound": partial(abs, -1)})
    assert isinstance(found["killed"], ToolError) and "signal 9" in str(found["killed"])
    assert "status 7" in str(found["left"]) and found["sound"] == 1


def test_stop_ends_the_worker_and_its_program(hanging, tmp_path):
    stopper = threading.Thread(target=lambda: hanging() and stop_programs())
    stopper.start()
    try:
        with Workers(2) as workers, pytest.raises(ProgramStopped):
            workers.call(partial(run_program, "ccx", [], tmp_path, timeout=100))
    finally:
        stopper.join()
        allow_programs()
    eventually(lambda: all(map(gone, hanging())))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlives_a_script_that_is_interrupted_or_killed(number, hanging, tmp_path):
    (tmp_path / "script.py").write_text(f"import signal; signal.signal(2, signal.default_int_handler){SCRIPT}")
    (scratch := tmp_path / "scratch").mkdir()
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "TMPDIR": str(scratch)}
    with subprocess.Popen([sys.executable, "script.py"], cwd=tmp_path, env=environment) as parent:
        processes = hanging()
        parent.send_signal(number)
    eventually(lambda: all(map(gone, processes)))
    if number == signal.SIGKILL:
        Scratch(scratch).close()
    assert not list(scratch.iterdir())


def test_freecad_starts_workers_of_its_own_python(tmp_path):
    (tmp_path / "job.py").write_text(
        f"{LOAD_PACKAGE}from liftbench.runtime.pool import Workers\nimport platform\nwith Workers(2) as workers:\n"
        "    same = workers.call(platform.python_version) == platform.python_version()\n"
        "    open('answer', 'w').write(str((same, workers.call(os.getppid) == os.getpid())))\n"
    )
    run_program("freecadcmd", ["job.py"], tmp_path, timeout=120, environment=PACKAGE_ENVIRONMENT)
    assert (tmp_path / "answer").read_text() == "(True, True)"


def test_worker_that_dies_unheard_does_not_take_a_host_like_freecad_with_it():
    code = (
        "import signal; signal.signal(signal.SIGPIPE, signal.SIG_DFL)\n"
        "from liftbench.runtime.worker import call_in_freecad\ncall_in_freecad('', '', bytes(10**6))"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "LIFTBENCH_FREECAD": "/bin/false"}
    ran = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)
    assert ran.returncode == 1 and "FreeCAD (freecadcmd) failed with exit status 1" in ran.stderr
