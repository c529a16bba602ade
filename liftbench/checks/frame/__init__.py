"""The checks that need only the model and the frame's forces."""

from __future__ import annotations

from liftbench.checks.check import Check
from liftbench.frame.analysis import FrameResult


def frame_checks(frame: FrameResult) -> tuple[Check, ...]:
    raise NotImplementedError
