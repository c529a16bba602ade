"""Sweeps on a real Dask scheduler and real workers, which share no folder with the client or with each other."""

import json
import os
import shutil
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack
from dataclasses import replace

import pytest
from real_freecad import ROOT, processes_of, wait_until
from tables import table

from liftbench.documents.prices.price_list import load_prices
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.sweeps import cluster as sweep_cluster
from liftbench.sweeps.sweep import run_sweep
from liftbench.sweeps.values import read_varied

pytestmark = pytest.mark.slow

ON_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
OWN_STEEL = "Works steel: {strengths: [[200, 355, 490]], weld_correlation: 0.9}\n"


class Cluster:
    def __init__(self, folder, cleanup):
        self.folder, self._cleanup = folder, cleanup
        file = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", None, "dask_scheduler", "--port", "0", "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"), 120)
        self.address = json.loads(file.read_text())["address"]

    def worker(self, name, package=ROOT):
        worker = self._start(name, package, "dask_worker", self.address, "--nthreads", "1", "--no-nanny")
        wait_until(lambda: "Registered to" in (self.folder / name / "log").read_text(), 120)
        return worker

    def variants_on(self, name):
        """The ids of the processes that a worker has started."""
        return sorted(processes_of(self.folder / name))[1:]

    def _start(self, name, package, module, *arguments):
        home = self.folder / name
        home.mkdir()
        variables = dict.fromkeys(("HOME", "TMPDIR", "LIFTBENCH_CACHE", "LIFTBENCH_TEST_FOLDER"), str(home))
        variables |= {"PATH": os.environ["PATH"], "PYTHONPATH": str(package or ""), "OPENBLAS_NUM_THREADS": "1"}
        # Dask's own monitors would take more processor time than the variants
        variables |= {
            "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
            "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
        }
        command = [sys.executable, "-m", f"distributed.cli.{module}", *map(str, arguments), *ON_LOOPBACK]
        with (home / "log").open("w") as log:
            process = subprocess.Popen(command, cwd=home, env=variables, stdout=log, stderr=log)
        self._cleanup.callback(process.wait)
        self._cleanup.callback(process.kill)
        return process


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as cleanup:
        yield Cluster(tmp_path, cleanup)


def sweep(address, loads, design=None, prices=None, **options):
    design = design or table()
    varied = read_varied(design, {"rated_load": loads})
    return run_sweep(design, varied, load_prices(prices), Settings(), full=False, scheduler=address, **options)


def test_sweep_outlives_a_killed_worker_and_takes_its_catalogue_and_prices_along(cluster, tmp_path, monkeypatch):
    own = tmp_path / "own"
    own.mkdir()
    (own / "Materials.yml").write_text(OWN_STEEL)
    (own / "prices.csv").write_text("item,price,unit\nWorks steel,9,kg\n")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(own))
    design, loads = table(material="Works steel"), [500, 600, 700, 9000]
    here = sweep(None, [9000], design)
    doomed, _ = cluster.worker("doomed"), cluster.worker("lasting")
    killed = []

    def kill_at_work():
        wait_until(lambda: cluster.variants_on("doomed"), 120)
        killed.extend(cluster.variants_on("doomed"))
        doomed.kill()

    def progress(stage, done, total):
        if (stage, done) == ("Variants", 0):
            # The workers are on this disk after all, so what they must do without is taken away
            shutil.rmtree(own)
            killer.start()

    killer = threading.Thread(target=kill_at_work)
    there = sweep(cluster.address, loads, design, progress=progress)
    killer.join()
    assert killed and [row.verdict for row in there.rows] == ["pass", "pass", "pass", "fail"]
    # A worker's numpy may sum in another order
    assert there.rows[-1] == replace(here.rows[0], utilisation=pytest.approx(here.rows[0].utilisation, rel=1e-8))
    assert there.rows[0].cost > 9 * 0.5 * there.rows[0].mass_kg
    wait_until(lambda: not processes_of(tmp_path / "doomed"), 30)


def test_cluster_that_cannot_do_the_work_is_told_clearly(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(sweep_cluster, "SECONDS_WITHOUT_WORKERS", 0.3)
    with pytest.raises(ToolError, match=f"{cluster.address} has had no worker"):
        sweep(cluster.address, [500])

    other = tmp_path / "other"
    shutil.copytree(ROOT / "liftbench", other / "liftbench")
    rules = other / "liftbench" / "loads" / "rule_sets" / "en-1570-1.yaml"
    rules.write_text(rules.read_text().replace("value: 1.4\n", "value: 1.0\n"))
    cluster.worker("bare", None), cluster.worker("altered", other)
    with pytest.raises(ToolError, match="No worker can run") as refusal:
        sweep(cluster.address, [500])
    assert "has no LiftBench" in str(refusal.value) and "but this is" in str(refusal.value)

    cluster.worker("fit")
    swept = sweep(cluster.address, [500])
    assert swept.rows[0].verdict == "pass"
    assert len(swept.warnings) == 2 and all("tcp://127.0.0.1" in each and "left out" in each for each in swept.warnings)


def test_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(sweep_cluster, "SECONDS_TO_ANSWER", 0.5)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(ToolError, match=f"No Dask scheduler answers at {address}"):
            sweep(address, [500])


def test_bad_address_and_absent_dask_are_told(monkeypatch):
    with pytest.raises(DesignError, match="empty"):
        sweep(" ", [500])
    for address in ("nonsense://", "127.0.0.1", "tcp://127.0.0.1:port"):
        with pytest.raises(DesignError, match="not a scheduler's address"):
            sweep(address, [500])
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ToolError, match="needs Dask"):
        sweep("never used", [500])
