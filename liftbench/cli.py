"""The command line. Standard output carries only the result."""

# The commands import what they need, so that help is quick and Ctrl-C is clean from the first moment.

from __future__ import annotations

import argparse
import io
import os
import signal
import sys
import threading
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import get_args

from liftbench.errors import DesignError, LiftBenchError, ToolError
from liftbench.fea.settings import Fineness, Method, Settings
from liftbench.programs import stop_programs
from liftbench.terminal_progress import TerminalProgress
from liftbench.version import VERSION

BAD_INPUT, TOOL_FAILED = 2, 3
_STATUS = {"pass": 0, "fail": 1, "incomplete": TOOL_FAILED}
_DESIGN = "a preset such as lift-table, a design file, or an .FCStd"


class _Stopped(KeyboardInterrupt):
    def __init__(self, signal_number: int) -> None:
        self.signal_number = signal_number


def main(arguments: Sequence[str] | None = None) -> int:
    # Before numpy loads: its idle threads spin, and take the cores from the solvers
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    try:
        options = _parser().parse_args(arguments)
        return int(options.command(options))
    except _Stopped as stopped:
        _say("stopped.")
        return 128 + stopped.signal_number
    except LiftBenchError as error:
        _say(str(error))
        return BAD_INPUT if isinstance(error, DesignError) else TOOL_FAILED
    except Exception as error:
        # Python's own status for this is 1, which here means that a check fails
        place = traceback.extract_tb(error.__traceback__)[-1]
        _say(f"unexpected {type(error).__name__} in {Path(place.filename).name}:{place.lineno}: {error}")
        return TOOL_FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="liftbench",
        description="Models, analyses and checks lifting machines.",
        epilog="Exit status: 0 all pass, 1 a check fails, 2 bad input, 3 a tool failed or a check could not be made.",
    )
    parser.add_argument("--version", action="version", version=f"liftbench {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    new, check, run, gui = (
        commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        for name, purpose in (
            ("new", "print a commented design file"),
            ("check", "make the frame-level checks only; needs no FreeCAD"),
            ("run", "make every check, and write the model, results, report, BOM and drawings"),
            ("gui", "open FreeCAD with the workbench"),
        )
    )
    for subparser, command in ((new, _new), (check, _check), (run, _run), (gui, _gui)):
        subparser.set_defaults(command=command)
        subparser.add_argument("design", metavar="DESIGN", nargs="?" if subparser is gui else None, help=_DESIGN)
        subparser.add_argument(
            "--set", action="append", default=[], metavar="KEY=VALUE", help='change a parameter: "rated_load=1.5 t"'
        )
    check.add_argument("--json", action="store_true", help="print the whole result as JSON")
    run.add_argument("--out", metavar="DIR", help="the folder for the files (default: <design name>-results)")
    run.add_argument("--fea", choices=get_args(Method), default=Settings.fea, help="default: %(default)s")
    run.add_argument("--mesh", choices=get_args(Fineness), default=Settings.mesh, help="default: %(default)s")
    run.add_argument("--jobs", type=int, metavar="N", help="programs run side by side (default: one for each core)")
    run.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")
    run.add_argument("--prices", metavar="FILE", help="your price list, as CSV or xlsx")
    run.add_argument("--part", action="append", metavar="NAME", help="solve only this part; the rest are not checked")
    return parser


def _new(options: argparse.Namespace) -> int:
    from liftbench.design.files import write_design
    from liftbench.sources import read_source

    _print(write_design(read_source(options.design, options.set).design))
    return 0


def _check(options: argparse.Namespace) -> int:
    from liftbench.outputs import results_text
    from liftbench.sources import read_source
    from liftbench.study import frame_study
    from liftbench.summary import summary

    result = frame_study(read_source(options.design, options.set).buildable())
    _print(results_text(result) if options.json else summary(result))
    if options.json:
        _say("frame-level checks only: the FE checks were not run.")
    return _STATUS[result.verdict]


def _run(options: argparse.Namespace) -> int:
    from liftbench.outputs import write_run
    from liftbench.sources import read_source
    from liftbench.summary import summary, written_text

    source = read_source(options.design, options.set)
    parts = tuple(options.part) if options.part else None
    settings = Settings(options.fea, options.mesh, options.jobs, not options.no_cache, parts=parts)
    written = write_run(source, options.out, settings, TerminalProgress(), options.prices)
    _print(summary(written.result) + written_text(written.files))
    for message in (*written.notes, *written.failures):
        _say(message)
    return _STATUS[written.result.verdict] or (TOOL_FAILED if written.failures else 0)


def _gui(options: argparse.Namespace) -> int:
    from liftbench.launcher import open_freecad

    open_freecad(options.design, options.set)
    return 0


def _stop(signal_number: int, _: object) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    # In a thread, because the code that was interrupted may hold the lock that this takes
    threading.Thread(target=stop_programs).start()
    raise _Stopped(signal_number)


def _say(message: str) -> None:
    with suppress(OSError):
        print(f"liftbench: {message}", file=sys.stderr)


def _print(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Or Python fails again as it flushes on exit, and changes the status
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise ToolError(f"The result could not be printed: {error.strerror}.") from error
