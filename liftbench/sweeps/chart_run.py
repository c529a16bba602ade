"""A whole load chart, from the user's design to its files."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from liftbench.design.parameters import Design
from liftbench.documents.run.outputs import check_settings
from liftbench.fea.settings import Settings, programs_for
from liftbench.runtime.progress import Progress
from liftbench.sweeps.chart import Chart, load_chart
from liftbench.sweeps.chart_plot import chart_figure
from liftbench.sweeps.chart_tables import chart_table
from liftbench.sweeps.files import prepare_folder, write_files


def chart_into(
    design: Design, folder: Path, settings: Settings, progress: Progress, full: bool, points: int
) -> tuple[Chart, list[Path]]:
    # Whatever can be refused is refused before the long wait
    check_settings(settings)
    programs_for(settings.fea if full else None)
    prepare_folder(folder, "chart")
    chart = load_chart(design, settings if full else None, progress, points)
    return chart, write_chart(chart, folder)


def write_chart(chart: Chart, folder: Path) -> list[Path]:
    return write_files(folder, "chart", chart_table(chart), chart.to_json(), partial(chart_figure, chart))
