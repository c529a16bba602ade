"""Frame studies that several tests read. Each is made once in a run, whichever process asks first."""

import fcntl
import os
import pickle
from dataclasses import replace
from functools import cache
from pathlib import Path

from liftbench.machines import describe
from liftbench.runtime.cache import key_of
from liftbench.study.pipeline import frame_stage


@cache
def _stage(design):
    path = Path(os.environ["LIFTBENCH_TEST_STUDIES"], key_of(design))
    with path.open("a+b") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        if not path.stat().st_size:
            file.write(pickle.dumps(frame_stage(describe(design))))
        file.seek(0)
        return pickle.load(file)


def frame_of(design):
    return _stage(design)[0]


def study_of(design):
    return _stage(design)[1]


def without_spares(design):
    """The machine in the few load cases that the frame always takes, which is several times as quick."""
    loaded = describe(design)
    return loaded._replace(loading=replace(loaded.loading, spares=None))
