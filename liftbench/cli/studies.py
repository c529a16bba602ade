"""The commands new, check, run and gui."""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING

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
from liftbench.cli.progress import TerminalProgress
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings

if TYPE_CHECKING:
    from liftbench.design.parameters import Design
    from liftbench.loads.loading import LoadedMachine
    from liftbench.storage.sources import Source
    from liftbench.study.results import Result


def add(commands: Commands) -> None:
    add_design(add_command(commands, "new", "print a commented design file", _new))
    check = add_command(commands, "check", "make the frame-level checks only; needs no FreeCAD", _check)
    add_design(check)
    check.add_argument("--json", action="store_true", help="print the whole result as JSON")
    _add_fix(check)
    run = add_command(commands, "run", "make every check, and write the model, results, report, BOM and drawings", _run)
    add_design(run)
    run.add_argument("--out", metavar="DIR", help="the folder for the files (default: <design name>-results)")
    add_study_options(run)
    run.add_argument("--part", action="append", metavar="NAME", help="solve only this part; the rest are not checked")
    run.add_argument("--no-documents", action="store_true", help="write only the results and the model")
    _add_fix(run)
    add_design(add_command(commands, "gui", "open FreeCAD with the workbench", _gui), optional=True)


def _add_fix(parser: argparse.ArgumentParser) -> None:
    meaning = "find the smallest change that fixes each of the worst failures, or those whose id has TEXT"
    parser.add_argument("--fix", nargs="?", const="", metavar="TEXT", help=meaning)


def _fixes(options: argparse.Namespace, design: Design, result: Result, settings: Settings | None = None) -> str:
    from liftbench.documents.summary import MOST_LISTED, fixes_text
    from liftbench.sizing.fixes import smallest_fixes

    failing = [check for check in result.ranked() if check.status == "fail"]
    if not failing or options.fix is None:
        hint = "--fix finds the smallest change that fixes each failure, and 'liftbench size' fixes all.\n"
        return hint * bool(failing)
    chosen = [check for check in failing if options.fix.casefold() in check.id.casefold()][:MOST_LISTED]
    if not chosen:
        return f"No failing check has '{options.fix}' in its id.\n"
    fixes = smallest_fixes(design, chosen, settings, TerminalProgress())
    return fixes_text([(check, str(fixes[check.id] or "")) for check in chosen])


def _described(source: Source) -> LoadedMachine:
    """A refusal comes with those that wait behind it."""
    from liftbench.machines.refusals import with_the_rest

    try:
        return source.described()
    except DesignError as error:
        raise DesignError(f"{error}\n{with_the_rest(source.design, error)}".rstrip(), error.key) from error


def _new(options: argparse.Namespace) -> int:
    from liftbench.storage.changes import left_out
    from liftbench.storage.sources import read_source

    source = read_source(options.design, options.set)
    show(source.design_file())
    for note in left_out(source.changes, "The design file"):
        say(note)
    return 0


def _check(options: argparse.Namespace) -> int:
    from liftbench.documents.run.outputs import results_text
    from liftbench.documents.summary import summary
    from liftbench.storage.sources import read_source
    from liftbench.study.pipeline import frame_study

    if options.json and options.fix is not None:
        raise DesignError("--fix prints text, which would spoil the output of --json. Leave one out.")
    source = read_source(options.design, options.set)
    result = source.completed(frame_study(_described(source)))
    if options.json:
        show(results_text(result))
        say("frame-level checks only: the FE checks were not run.")
    else:
        show(summary(result))
        show(_fixes(options, source.design, result))
    return STATUS[result.verdict]


def _run(options: argparse.Namespace) -> int:
    from liftbench.documents.run.outputs import write_run
    from liftbench.documents.summary import summary, written_text
    from liftbench.storage.sources import read_source

    source = read_source(options.design, options.set)
    _described(source)
    parts = tuple(options.part) if options.part else None
    settings = replace(study_settings(options), parts=parts)
    written = write_run(
        source, options.out, settings, TerminalProgress(), options.prices, with_documents=not options.no_documents
    )
    show(summary(written.result) + written_text(written.files))
    for message in (*written.notes, *written.failures):
        say(message)
    show(_fixes(options, source.design, written.result, settings))
    return STATUS[written.result.verdict] or (TOOL_FAILED if written.failures else 0)


def _gui(options: argparse.Namespace) -> int:
    from liftbench.add_on.launching import open_freecad

    open_freecad(options.design, options.set)
    return 0
