"""What the commands share: their common options, their two streams and their exit statuses."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, get_args

from liftbench.errors import ToolError
from liftbench.fea.settings import Fineness, Method, Settings

FAILED, BAD_INPUT, TOOL_FAILED = 1, 2, 3
STATUS = {"pass": 0, "fail": FAILED, "incomplete": TOOL_FAILED}
Command = Callable[[argparse.Namespace], int]
Commands = Any
"""What `add_subparsers` returns, whose class is private."""


def add_command(commands: Commands, name: str, purpose: str, command: Command) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
    parser.set_defaults(command=command, command_name=name)
    return parser


def add_design(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    meaning = "a preset such as lift-table, a design file, an .FCStd, or a machine of your own in a .py file"
    parser.add_argument("design", metavar="DESIGN", nargs="?" if optional else None, help=meaning)
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help='change a parameter: "rated_load=1.5 t"'
    )


def add_study_options(parser: argparse.ArgumentParser, fea: Method = Settings.fea, *, prices: bool = True) -> None:
    parser.add_argument("--fea", choices=get_args(Method), default=fea, help="default: %(default)s")
    parser.add_argument("--mesh", choices=get_args(Fineness), default=Settings.mesh, help="default: %(default)s")
    parser.add_argument("--jobs", type=int, metavar="N", help="programs run side by side (default: one for each core)")
    parser.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")
    if prices:
        parser.add_argument("--prices", metavar="FILE", help="your price list, as CSV or xlsx")


def study_settings(options: argparse.Namespace) -> Settings:
    return Settings(options.fea, options.mesh, options.jobs, not options.no_cache)


def say(message: str) -> None:
    with suppress(OSError):
        print(f"liftbench: {message}", file=sys.stderr)


def show(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Or Python fails again as it flushes on exit, and changes the status
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise ToolError(f"The result could not be printed: {error.strerror}.") from error
