"""HTML from text. All text is escaped here, so nothing that a user has named can become markup."""

from __future__ import annotations

import base64
import hashlib
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from liftbench.documents.graphics import printable
from liftbench.documents.plots import new_figure, own_style
from liftbench.documents.table import Table, shown


@dataclass(frozen=True)
class Html:
    text: str


Content = str | Html

_PLOTS: dict[str, object] = {
    "font.size": 7.5,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.linewidth": 0.5,
    "grid.color": "#d9d9d9",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 2.5,
    "legend.frameon": False,
    # Text stays text, and the same report comes out the same
    "svg.fonttype": "none",
    "svg.hashsalt": "LiftBench",
}
STYLE = """
@page { size: A4; margin: 16mm 14mm; }
body { font: 10pt/1.4 system-ui, "Segoe UI", "DejaVu Sans", sans-serif; color: #111; background: #fff;
  max-width: 190mm; margin: 1.5em auto; padding: 0 1em; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
h1 { font-size: 19pt; margin: 0; } h2 { font-size: 14pt; border-bottom: 1px solid #888; margin-top: 1.6em; }
h3 { font-size: 11pt; margin: 1.3em 0 .3em; } h2, h3 { break-after: avoid; }
table { border-collapse: collapse; width: 100%; font-size: 8.5pt; margin: .4em 0 1em; }
th, td { border-bottom: 1px solid #ccc; padding: 2px 5px; text-align: left; vertical-align: top; }
th { border-bottom-color: #333; } tr, figure, .check { break-inside: avoid; }
.number { text-align: right; font-variant-numeric: tabular-nums; } td.number { white-space: nowrap; }
.total td { font-weight: bold; border-top: 1px solid #333; }
figure { margin: .8em 0; text-align: center; } figcaption, .small { font-size: 8.5pt; color: #444; }
figure svg, figure img { max-width: 100%; height: auto; max-height: 235mm; }
.pictures img { max-width: 47%; max-height: 115mm; margin: 0 1% 2mm; vertical-align: bottom; }
.verdict { border: 2px solid; padding: .5em .9em; margin: 1em 0; } .verdict b { font-size: 16pt; display: block; }
.verdict p { color: #111; margin: .2em 0; }
.pass { color: #14469f; } .fail { color: #b53200; font-weight: bold; } .doubt { color: #7a5600; font-weight: bold; }
.verdict.fail p, .verdict.doubt p { font-weight: normal; }
.check { border-top: 1px solid #ccc; padding: 3px 0; font-size: 8pt; overflow-wrap: anywhere; }
.check .state { float: right; margin-left: 1em; } .check code { font-weight: bold; }
code, pre { font-family: "DejaVu Sans Mono", Consolas, monospace; }
pre { white-space: pre-wrap; font-size: 7.3pt; margin: 2px 0 2px 1.5em; }
.key, td .pass, td .fail { white-space: nowrap; }
.swatch { display: inline-block; width: 1em; height: 1em; margin: 0 .3em -.15em 1em; }
.bar { display: inline-block; width: 50mm; height: 1em; margin: 0 .4em -.15em; }
.inputs table { table-layout: fixed; } .inputs th:nth-child(1) { width: 31%; } .inputs th:nth-child(2) { width: 19%; }
#finder { position: sticky; top: 0; background: #fff; padding: .4em 0; } #finder input { width: 45%; }
.check { scroll-margin-top: 3.5em; }
a { color: inherit; } nav a { margin-right: .9em; white-space: nowrap; display: inline-block; font-size: 9pt; }
@media print { body { margin: 0; padding: 0; max-width: none; } a { text-decoration: none; }
  nav, #finder input, #finder select { display: none; } }
"""


def joined(contents: Iterable[Content], between: str = "") -> Html:
    texts = (each.text if isinstance(each, Html) else escape(printable(each), quote=False) for each in contents)
    return Html(between.join(texts))


def tag(name: str, *contents: Content, css: str = "", **attributes: str) -> Html:
    pairs = "".join(f' {key}="{escape(value)}"' for key, value in {"class": css, **attributes}.items() if value)
    end = "" if name in ("b", "a", "span", "code", "td", "th") else "\n"
    return Html(f"<{name}{pairs}>{joined(contents).text}</{name}>{end}")


def bullets(lines: Iterable[Content]) -> Html:
    return tag("ul", *(tag("li", line) for line in lines))


def grid(
    header: Sequence[str], rows: Iterable[Sequence[Content]], numeric: Sequence[int] = (), totals: Sequence[str] = ()
) -> Html:
    def row(cell: str, contents: Sequence[Content], css: str = "") -> Html:
        cells = (tag(cell, each, css="number" * (index in numeric)) for index, each in enumerate(contents))
        return tag("tr", *cells, css=css)

    body = [*(row("td", each) for each in rows), *([row("td", totals, "total")] if totals else [])]
    return tag("table", tag("thead", row("th", header)) if any(header) else "", tag("tbody", *body))


def from_table(table: Table, without: Sequence[str] = ()) -> Html:
    kept = [index for index, column in enumerate(table.columns) if column.key not in without]
    rows = [[shown(row[index], table.columns[index]) for index in kept] for row in (*table.rows, table.totals) if row]
    numeric = [place for place, index in enumerate(kept) if table.columns[index].decimals is not None]
    totals = rows.pop() if table.totals else ()
    flagged = ([tag("span", cell, css="doubt") if "NO PRICE" in cell else cell for cell in row] for row in rows)
    return joined([tag("h3", table.title), grid([table.columns[i].title for i in kept], flagged, numeric, totals)])


def figure(picture: Html, *caption: Content, css: str = "") -> Html:
    return tag("figure", picture, tag("figcaption", *caption), css=css)


def plotted(size: tuple[float, float], draw: Callable[[Any], object]) -> Html:
    """A matplotlib figure of that size in inches, which `draw` fills."""
    with own_style(_PLOTS):
        draw(plot := new_figure(*size))
        plot.savefig(text := io.StringIO(), format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return Html("<svg" + text.getvalue().partition("<svg")[2])


def image(png: bytes, description: str) -> Html:
    return Html(f'<img alt="{escape(description)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">')


def page(title: str, *body: Content, script: str = "") -> str:
    """The browser is told to run no script but this one."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    head = Html(
        '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"""<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-{digest}'">\n"""
    )
    whole = tag("body", *body, tag("script", Html(script)) if script else "")
    content = tag("html", tag("head", head, tag("title", title), tag("style", Html(STYLE))), whole, lang="en")
    return f"<!DOCTYPE html>\n{content.text}"
