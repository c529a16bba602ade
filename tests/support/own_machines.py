"""Machines written on the public model API, as a user would write them."""

from functools import cache
from pathlib import Path

from liftbench.machines import describe
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import frame_stage

CRANE = Path(__file__).parents[2] / "examples" / "workshop_crane.py"
JIB, SAMPLER = (Path(__file__).parent / "own" / name for name in ("slewing_jib.py", "sampler.py"))


def own(path, **values):
    return read_source(path, values=values).design


@cache
def staged(design):
    """Its frame, and its checks by their ids."""
    frame, result = frame_stage(describe(design))
    return frame, {check.id: check for check in result.checks}
