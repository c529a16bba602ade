"""Asks FreeCAD about the real solids of a model."""

import pickle
import tempfile
from pathlib import Path

from liftbench.runtime.programs import run_program

TESTS = Path(__file__).parents[1]


def ask_freecad(calls):
    """Each call is the name of a function in `oracles/freecad_solids.py`, then its arguments."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "request.pickle").write_bytes(pickle.dumps(list(calls), protocol=4))
        script, environment = str(TESTS / "oracles" / "freecad_solids.py"), {"LIFTBENCH_CHECKOUT": str(TESTS.parent)}
        output = run_program("freecadcmd", [script], folder, timeout=900, environment=environment)
        assert (folder / "answer.pickle").exists(), output
        return pickle.loads((folder / "answer.pickle").read_bytes())
