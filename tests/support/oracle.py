"""Asks an independent program for an answer. The oracles have their own environment, which `scripts/test` makes."""

from __future__ import annotations

import json
import os
import subprocess
from pathlib import Path
from typing import Any

SCRIPTS = Path(__file__).parents[1] / "oracles"
PYTHON = os.environ.get("LIFTBENCH_ORACLE_PYTHON")


def ask(script_name: str, request: Any) -> Any:
    """Runs `oracles/<script_name>.py` with `request` as JSON on its standard input, and returns the JSON it prints."""
    if not PYTHON:
        raise RuntimeError("LIFTBENCH_ORACLE_PYTHON is not set. Run the tests with scripts/test.")
    # -I: an oracle must not see the code under test, and its file's name must not shadow the library it calls.
    finished = subprocess.run(
        [PYTHON, "-I", str(SCRIPTS / f"{script_name}.py")],
        input=json.dumps(request),
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1"},
        timeout=900,
    )
    if finished.returncode != 0:
        raise RuntimeError(f"The oracle {script_name} failed:\n{finished.stderr}")
    return json.loads(finished.stdout)
