"""The command sweep."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path

from liftbench.cli.console import (
    FAILED,
    TOOL_FAILED,
    Commands,
    add_command,
    add_design,
    add_study_options,
    say,
    show,
    study_settings,
)
from liftbench.cli.progress import TerminalProgress
from liftbench.cli.size import add_goal, goal_of
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings


def add(commands: Commands) -> None:
    parser = add_command(commands, "sweep", "tabulate and plot mass, cost and utilisation over parameters", _sweep)
    add_design(parser)
    meaning = 'a list, "rated_load=1 t, 2 t", or a range, "rated_load=1 t..3 t step 500 kg"; may be repeated'
    parser.add_argument("--vary", action="append", required=True, metavar="KEY=A,B,C", help=meaning)
    parser.add_argument("--out", metavar="DIR", help="the folder for the files (default: <design name>-sweep)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, such as tcp://HOST:8786")
    parser.add_argument("--size", action="store_true", help="size each variant; --vary then takes the limits too")
    add_goal(parser)
    add_full(parser)
    add_study_options(parser)


def add_full(parser: argparse.ArgumentParser) -> None:
    meaning = "make the FE checks, as --fea and --mesh say; --no-full makes the frame checks alone"
    parser.add_argument("--full", action=argparse.BooleanOptionalAction, default=True, help=meaning)


def settings_of(options: argparse.Namespace) -> Settings:
    """Whoever chooses a mesh expects FE checks, and must not be left to believe that they were made."""
    if not options.full and (options.fea, options.mesh) != (Settings.fea, Settings.mesh):
        raise DesignError("--fea and --mesh are for the FE checks, which --no-full leaves out. Drop it, or them.")
    return study_settings(options)


def closing(options: argparse.Namespace, files: Sequence[Path]) -> str:
    return (
        "Leave out --no-full to make the FE checks.\n" * (not options.full)
        + f"Wrote {', '.join(file.name for file in files)} into {files[0].parent}\n"
    )


def _sweep(options: argparse.Namespace) -> int:
    from liftbench.sizing.goal import Goal
    from liftbench.storage.sources import read_source
    from liftbench.sweeps.sweep_run import sweep_into
    from liftbench.sweeps.sweep_tables import sweep_listing
    from liftbench.sweeps.values import read_options
    from liftbench.sweeps.variant import Sizing

    source, vary = read_source(options.design, options.set).unchanged(), read_options(options.vary)
    if both := [key for key in vary if source.loaded.places.get(key) == "--set"]:
        raise DesignError(f"{both[0]} is given to both --set and --vary. Keep one of them.", both[0])
    sizing = Sizing(goal_of(options, source.design), options.quick)
    if not options.size and sizing != Sizing(Goal()):
        raise DesignError("The options of size have no effect without --size. Add it, or drop them.")
    choices = {
        "full": options.full,
        "sizing": sizing if options.size else None,
        "prices": options.prices,
        "scheduler": options.scheduler,
    }
    folder, settings = source.folder("sweep", options.out), settings_of(options)
    sweep, files = sweep_into(source.design, vary, folder, settings, TerminalProgress(), warn=say, **choices)
    show(f"{sweep_listing(sweep)}{closing(options, files)}")
    verdicts = {row.verdict for row in sweep.rows}
    # A hole in the table comes first: that some variants fail is what a sweep is for
    return TOOL_FAILED if verdicts & {"error", "incomplete"} else 0 if verdicts == {"pass"} else FAILED
