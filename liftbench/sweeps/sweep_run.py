"""A whole sweep, from the user's words to its files."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from liftbench.design.parameters import Design
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.run.outputs import check_settings
from liftbench.fea.settings import Settings
from liftbench.runtime.progress import Progress
from liftbench.sizing.goal import GOAL_NUMBERS
from liftbench.sweeps.files import prepare_folder, write_files
from liftbench.sweeps.sweep import Sweep, run_sweep
from liftbench.sweeps.sweep_plot import sweep_figure
from liftbench.sweeps.sweep_tables import sweep_table
from liftbench.sweeps.values import Vary, read_varied
from liftbench.sweeps.variant import Sizing

KEPT = ".variants"
"""The folder, within the sweep's own, of the finished variants."""


def sweep_into(
    design: Design,
    vary: Vary,
    folder: Path,
    settings: Settings,
    progress: Progress,
    *,
    full: bool,
    sizing: Sizing | None = None,
    prices: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    warn: Callable[[str], None] | None = None,
) -> tuple[Sweep, list[Path]]:
    check_settings(settings)
    varied, price_list = read_varied(design, vary, GOAL_NUMBERS if sizing else None), load_prices(prices)
    prepare_folder(folder, "sweep", (prices,))
    run = partial(run_sweep, full=full, kept=folder / KEPT, scheduler=scheduler, progress=progress, warn=warn)
    sweep = run(design, varied, price_list, settings, sizing=sizing)
    return sweep, write_sweep(sweep, folder)


def write_sweep(sweep: Sweep, folder: Path) -> list[Path]:
    return write_files(folder, "sweep", sweep_table(sweep), sweep.to_json(), partial(sweep_figure, sweep))
