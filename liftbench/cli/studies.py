"""The commands new, check, run and gui."""

from __future__ import annotations

import argparse
from dataclasses import replace

from liftbench.cli.console import (
    STATUS,
    TOOL_FAILED,
    Commands,
    add_command,
    add_design,
    add_study_options,
    say,
    show,
    study_settings,
)
from liftbench.terminal_progress import TerminalProgress


def add(commands: Commands) -> None:
    add_design(add_command(commands, "new", "print a commented design file", _new))
    check = add_command(commands, "check", "make the frame-level checks only; needs no FreeCAD", _check)
    add_design(check)
    check.add_argument("--json", action="store_true", help="print the whole result as JSON")
    run = add_command(commands, "run", "make every check, and write the model, results, report, BOM and drawings", _run)
    add_design(run)
    run.add_argument("--out", metavar="DIR", help="the folder for the files (default: <design name>-results)")
    add_study_options(run)
    run.add_argument("--part", action="append", metavar="NAME", help="solve only this part; the rest are not checked")
    add_design(add_command(commands, "gui", "open FreeCAD with the workbench", _gui), optional=True)


def _new(options: argparse.Namespace) -> int:
    from liftbench.design.files import write_design
    from liftbench.sources import read_source

    show(write_design(read_source(options.design, options.set).design))
    return 0


def _check(options: argparse.Namespace) -> int:
    from liftbench.outputs import results_text
    from liftbench.sources import read_source
    from liftbench.study import frame_study
    from liftbench.summary import summary

    result = frame_study(read_source(options.design, options.set).buildable())
    show(results_text(result) if options.json else summary(result))
    if options.json:
        say("frame-level checks only: the FE checks were not run.")
    return STATUS[result.verdict]


def _run(options: argparse.Namespace) -> int:
    from liftbench.outputs import write_run
    from liftbench.sources import read_source
    from liftbench.summary import summary, written_text

    source = read_source(options.design, options.set)
    parts = tuple(options.part) if options.part else None
    settings = replace(study_settings(options), parts=parts)
    written = write_run(source, options.out, settings, TerminalProgress(), options.prices)
    show(summary(written.result) + written_text(written.files))
    for message in (*written.notes, *written.failures):
        say(message)
    return STATUS[written.result.verdict] or (TOOL_FAILED if written.failures else 0)


def _gui(options: argparse.Namespace) -> int:
    from liftbench.launcher import open_freecad

    open_freecad(options.design, options.set)
    return 0
