"""Sizing as the command line, the Python API and the workbench ask for it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from liftbench.design.files import write_design
from liftbench.design.parameters import Design
from liftbench.design.values import validate
from liftbench.documents.listing import Listing
from liftbench.documents.prices.price_list import PriceList
from liftbench.documents.run.outputs import check_settings
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings, programs_for
from liftbench.machines import MACHINES
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.replacing import renamed, replace_together, staging_beside
from liftbench.sizing.comparison import ComparedValue, Figures, changed_lines, figure_lines
from liftbench.sizing.goal import Goal
from liftbench.sizing.sizer import search_design
from liftbench.sizing.trials import Trials
from liftbench.storage.sources import Source, is_model
from liftbench.study.results import Result

_UNSURE_TOE = 0.85
_OF_BOUGHT_ITEMS = ("_rating", "_torque", "cylinder_dead_length")


@dataclass(frozen=True)
class Sized:
    start: Design
    design: Design
    result: Result
    """The full study that the design passed."""
    before: Figures | None
    after: Figures
    kept: tuple[str, ...] = ()
    """Says where a file that was in the way has gone."""

    @property
    def text(self) -> str:
        """Of the design file."""
        return write_design(self.design)

    @property
    def changes(self) -> list[ComparedValue]:
        return changed_lines(self.start, self.design)

    @property
    def listing(self) -> Listing:
        rows = [ComparedValue("", "Before", "After"), *figure_lines(self.before, self.after), *self.changes]
        bought = [line.name for line in self.changes if line.name.endswith(_OF_BOUGHT_ITEMS)]
        notes = [f"What you buy must meet the new {', '.join(bought)}."] * bool(bought)
        if (rules := self.result.applied_rules).changes:
            notes.append(f"It is sized to {rules}.")
        toes = (each.utilisation or 0 for each in self.result.checks if each.subject.aspect == "weld toe")
        if self.result.settings["mesh"] != "fine" and max(toes, default=0) > _UNSURE_TOE:
            notes.append(f"A weld toe is above {_UNSURE_TOE}, and may move with the mesh. Confirm on the fine mesh.")
        return Listing(f"{MACHINES[self.design.machine].title}, sized", rows, (False,) * 3, [*notes, *self.kept])


def size_to_file(
    source: Source, goal: Goal, prices: PriceList, settings: Settings, progress: Progress, out: Path, *, quick: bool
) -> Sized:
    """A file that is there already is kept, with `.earlier` in its name, unless it says the same."""
    if out.is_dir() or is_model(out):
        raise DesignError(
            f"{out} is a {'folder' if out.is_dir() else 'model'}. Name a design file, such as sized.yaml."
        )
    try:
        with staging_beside(out):
            pass
    except ToolError as error:
        raise DesignError(f"{error} Choose another --out.") from error
    try:
        sized = size_design(source.design, goal, prices, settings, progress, quick=quick)
    except DesignError as error:
        raise source.loaded.locate(error) from error
    content = sized.text.encode()
    with staging_beside(out) as staging:
        (staging / out.name).write_bytes(content)
        kept = renamed(out, "earlier") if out.exists() and out.read_bytes() != content else None
        replace_together(staging, {out: staging / out.name}, lambda _: kept)
    return replace(sized, kept=(f"The earlier {out.name} is kept as {kept.name}.",) if kept else ())


def size_design(
    start: Design, goal: Goal, prices: PriceList, settings: Settings, progress: Progress = quiet, *, quick: bool = False
) -> Sized:
    """Raises `BlockedError` if it finds no design that passes."""
    # Whatever can be refused is refused before the long wait
    check_settings(settings)
    validate(start)
    if (
        goal.height
        and goal.height != vars(start).get("platform_height", goal.height)
        and "platform_height" in goal.locked
    ):
        raise DesignError(
            "platform_height is locked, so the height cannot be changed. Leave one out.", "platform_height"
        )
    programs_for(settings.fea)
    design, result = search_design(start, Trials(goal, prices), settings, progress, quick=quick)
    after = Figures.of(design, prices)
    assert after
    return Sized(start, design, result, Figures.of(start, prices), after)
