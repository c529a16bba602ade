"""The command size."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from liftbench.cli.console import (
    FAILED,
    Commands,
    add_command,
    add_design,
    add_study_options,
    say,
    show,
    study_settings,
)
from liftbench.cli.progress import TerminalProgress
from liftbench.errors import BlockedError

if TYPE_CHECKING:
    from liftbench.design.parameters import Design
    from liftbench.sizing.goal import Goal


def add(commands: Commands) -> None:
    size = add_command(commands, "size", "find a light or cheap design that passes, and write its design file", _size)
    add_design(size)
    size.add_argument("--out", required=True, metavar="FILE", help="the design file to write")
    add_goal(size)
    add_study_options(size)


def add_goal(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--height", metavar="H", help='of the raised floor, such as "4.6 m" (default: as it is)')
    parser.add_argument("--outreach", metavar="R", help="of a boom, at least")
    parser.add_argument("--least", choices=("mass", "cost"), default="mass", help="default: %(default)s")
    parser.add_argument("--lock", action="append", default=[], metavar="KEY,...", help="leave these as they are")
    parser.add_argument("--only", action="append", default=[], metavar="KEY,...", help="change nothing but these")
    parser.add_argument("--max-stowed-height", metavar="H", help="over everything, the guardrail included")
    parser.add_argument("--max-width", metavar="W", help="over everything")
    parser.add_argument("--max-length", metavar="L", help="over everything, stowed")
    parser.add_argument("--max-utilisation", metavar="U", help="such as 0.9 (default: 1)")
    parser.add_argument("--quick", action="store_true", help="fewer rounds, and no item gets a size of its own")


def goal_of(options: argparse.Namespace, design: Design) -> Goal:
    from liftbench.sizing.goal import GOAL_NUMBERS, read_goal

    numbers = {key: getattr(options, key) for key in GOAL_NUMBERS}
    return read_goal(design, options.least, options.lock, options.only, **numbers)


def _size(options: argparse.Namespace) -> int:
    from liftbench.documents.prices.price_list import load_prices
    from liftbench.documents.summary import summary
    from liftbench.sizing.sized import size_to_file
    from liftbench.storage.sources import read_source

    source = read_source(options.design, options.set).unchanged()
    goal = goal_of(options, source.design)
    prices, settings = load_prices(options.prices), study_settings(options)
    try:
        sized = size_to_file(source, goal, prices, settings, TerminalProgress(), Path(options.out), quick=options.quick)
    except BlockedError as error:
        say(str(error))
        return FAILED
    assert sized.result
    show(f"{sized.listing}\n{summary(sized.result)}")
    show(f"Wrote {options.out}. 'liftbench run' makes its model, drawings and costed BOM.\n")
    return 0
