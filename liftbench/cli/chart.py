"""The command chart."""

from __future__ import annotations

import argparse

from liftbench.cli.console import STATUS, Commands, add_command, add_design, add_study_options, show
from liftbench.cli.progress import TerminalProgress
from liftbench.cli.sweep import add_full, closing, settings_of


def add(commands: Commands) -> None:
    parser = add_command(commands, "chart", "chart the permissible load against height or outreach", _chart)
    add_design(parser)
    parser.add_argument("--out", metavar="DIR", help="the folder for the files (default: <design name>-chart)")
    parser.add_argument("--points", type=int, default=6, metavar="N", help="heights or outreaches (default: 6)")
    add_full(parser)
    add_study_options(parser, prices=False)


def _chart(options: argparse.Namespace) -> int:
    from liftbench.storage.sources import read_source
    from liftbench.sweeps.chart_run import chart_into
    from liftbench.sweeps.chart_tables import chart_listing

    source, settings = read_source(options.design, options.set).unchanged(), settings_of(options)
    design, folder = source.buildable(), source.folder("chart", options.out)
    chart, files = chart_into(design, folder, settings, TerminalProgress(), options.full, options.points)
    show(f"{chart_listing(chart)}{closing(options, files)}")
    return STATUS[chart.verdict]
