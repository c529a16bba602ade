"""One variant of a sweep: the job that holds all it depends on, and what comes of it."""

from __future__ import annotations

import json
import math
import os
import threading
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple

from liftbench.catalog.store import catalogue_files
from liftbench.checks.check import Check, worst
from liftbench.checks.fea import part_not_checked
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import PriceList
from liftbench.errors import BlockedError, DesignError, LiftBenchError
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import FrameResult
from liftbench.machines import describe
from liftbench.runtime.programs import ProgramStopped
from liftbench.runtime.scratch import scratch_folder
from liftbench.sizing.goal import Goal, read_goal
from liftbench.sizing.sized import obstacle_text
from liftbench.sizing.sizer import search_design
from liftbench.study.captions import source_title, utilisation_text, where
from liftbench.study.pipeline import fe_checks, frame_stage

_CATALOGUE = "LIFTBENCH_CATALOG"
_ONE_CATALOGUE = threading.Lock()
"""For a FreeCAD that has no Python program, where variants run in threads."""


class Sizing(NamedTuple):
    goal: Goal
    quick: bool = False

    @staticmethod
    def read(design: Design, *, quick: bool = False, **goal: Any) -> Sizing:
        return Sizing(read_goal(design, **goal), quick)


@dataclass(frozen=True)
class Job:
    """It names no file, since a worker may have none of ours."""

    design: Design
    prices: PriceList
    catalogue: Mapping[str, bytes]
    """The files of the user's own catalogue, by name."""
    settings: Settings | None
    """None for the frame-level checks alone."""
    sizing: Sizing | None = None


@dataclass(frozen=True)
class VariantOutcome:
    verdict: Literal["pass", "fail", "incomplete", "refused", "error"]
    """A study's verdict; or the design cannot be built; or its study did not end."""
    mass_kg: float | None = None
    cost: float | None = None
    """Of one machine, before margin and VAT. None while a price is lacking."""
    utilisation: float | None = None
    """The highest of the checks that were made."""
    utilisation_text: str = ""
    check: str = ""
    """That check's id."""
    check_title: str = ""
    note: str = ""
    """Why it was refused, did not end, is incomplete or has no cost."""
    unchecked: int = 0
    """How many checks could not be made."""
    sized: Mapping[str, Any] | None = None
    """The values that sizing changed."""

    def to_text(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def from_text(text: str | bytes) -> VariantOutcome:
        return VariantOutcome(**json.loads(text))


def own_catalogue() -> dict[str, bytes]:
    try:
        return {path.name: path.read_bytes() for path in catalogue_files()}
    except OSError as error:
        raise DesignError(f"{error.filename}: the catalogue cannot be read: {error.strerror}.") from error


def evaluate(job: Job) -> VariantOutcome:
    """Whatever goes wrong, short of a cancel, is the outcome."""
    try:
        with _ONE_CATALOGUE, _catalogue(job.catalogue):
            return _studied(job)
    except ProgramStopped:
        raise
    except LiftBenchError as error:
        return VariantOutcome("refused" if isinstance(error, DesignError | BlockedError) else "error", note=str(error))
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        cause = f"Unexpected {type(error).__name__} in {Path(place.filename).name}:{place.lineno}: {error}"
        return VariantOutcome("error", note=cause)


def all_fe_checks(frame: FrameResult, settings: Settings) -> Iterator[Check]:
    """A part that the settings leave out is not checked."""
    found = fe_checks(frame, settings)
    for part in frame.machine.parts:
        yield from found.get(part.name) or (part_not_checked(frame.machine, part, None),)


def _studied(job: Job) -> VariantOutcome:
    sized = job.sizing and search_design(job.design, job.sizing.goal, job.prices, job.settings, quick=job.sizing.quick)
    design = sized.design if sized else job.design
    frame, result = frame_stage(describe(design))
    costing = Dossier(design, job.prices, frame).costing
    if sized and sized.result:
        result = sized.result
    elif job.settings:
        result = replace(result, checks=(*result.checks, *all_fe_checks(frame, job.settings)))
    notes = [obstacle_text(sized, job.sizing.goal)] if sized and job.sizing and sized.obstacle else []
    verdict = "fail" if notes else result.verdict
    if left := [check for check in result.checks if check.status == "not checked"]:
        more = f" and {len(left) - 1} more" * (len(left) > 1)
        notes.append(f"Not checked: {left[0].id}{more}. {' '.join(left[0].working)}")
    if lacking := costing.lacking("materials", "fabrication", "bought", "assembly", "commissioning"):
        notes.append(f"There is no price for: {', '.join(lacking)}.")
    cost = None if lacking or not math.isfinite(costing.unit.cost) else costing.unit.cost
    top = worst([check for check in result.checks if check.utilisation is not None])
    title = f"{where(top)}: {top.subject.aspect} ({source_title(top)})"
    governing = (top.utilisation, utilisation_text(top), top.id, title)
    before = to_values(job.design)
    changed = {key: value for key, value in to_values(design).items() if value != before[key]} if sized else None
    return VariantOutcome(verdict, result.mass_kg, cost, *governing, " ".join(notes), len(left), changed)


@contextmanager
def _catalogue(files: Mapping[str, bytes]) -> Iterator[None]:
    """The job's catalogue in place of this computer's, which may be another, or may have been edited since."""
    before = os.environ.pop(_CATALOGUE, None)
    try:
        with scratch_folder() as folder:
            for name, content in files.items():
                (folder / name).write_bytes(content)
            os.environ[_CATALOGUE] = str(folder) if files else ""
            yield
    finally:
        os.environ.pop(_CATALOGUE, None)
        if before is not None:
            os.environ[_CATALOGUE] = before
