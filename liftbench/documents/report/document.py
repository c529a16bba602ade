"""Puts the report together, with the verdict first."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator

from liftbench.documents.diagrams.systems import diagrams, tables
from liftbench.documents.dossier import Dossier
from liftbench.documents.report import findings, forces, inputs, pictures
from liftbench.documents.report.markup import Html, figure, grid, page, tag
from liftbench.runtime.cache import Cache
from liftbench.study.results import Result
from liftbench.systems.checks import Systems


def report_html(dossier: Dossier, result: Result, cache: Cache) -> str:
    design, frame, product = dossier.design, dossier.frame, dossier.product
    sections: dict[str, Iterable[Html]] = {
        "Governing checks": findings.governing(result, [part.name for part in frame.machine.parts]),
        "Inputs": inputs.design_values(dossier, result.taken_from_preset),
        "Rule set": inputs.rule_values(result, frame),
        "Loads": inputs.loads(frame),
        "Mesh": inputs.mesh(result),
        "The machine": [*pictures.machine_pictures(product, result), *forces.envelope_plot(frame.machine)],
        "Stress": pictures.stress_pictures(result),
        "Forces": [*forces.joint_plots(design, frame), *forces.link_plots(frame, result)],
        **({"Systems": _systems(dossier.systems)} if dossier.systems else {}),
        "Every check": findings.every_check(result),
        "Not checked": findings.not_checked(result),
        "Programs": inputs.versions(cache),
    }
    title = f"{product.title}: calculation report"
    facts = f"Own mass {result.mass_kg:.0f} kg. Model reference {product.reference[:8]}, as on the drawings."
    body = [tag("h1", title), tag("p", f"{facts} Written on {datetime.date.today().isoformat()}.", css="small")]
    body += findings.verdict(result)
    body.append(tag("nav", *(tag("a", name, href=f"#{_anchor(name)}") for name in sections)))
    for number, (name, contents) in enumerate(sections.items(), start=1):
        body.append(tag("section", tag("h2", f"{number}. {name}"), *contents, id=_anchor(name)))
    return page(title, *body, script=findings.finder_script())


def _anchor(name: str) -> str:
    return name.lower().replace(" ", "-")


def _systems(systems: Systems) -> Iterator[Html]:
    for diagram in diagrams(systems):
        yield figure(Html(diagram.svg), diagram.title)
    for table in tables(systems):
        yield from (tag("h3", table.title), grid(table.header, table.rows))
