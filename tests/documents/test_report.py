"""The calculation report, read back by an HTML parser."""

import base64
import hashlib
import io
from dataclasses import replace
from html.parser import HTMLParser
from unittest.mock import patch
from urllib.parse import unquote

import numpy as np
import pytest
from document_samples import AWKWARD, awkwardly_named
from PIL import Image
from tables import LIGHTLY_LOADED

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.design.values import with_values
from liftbench.documents.dossier import Dossier
from liftbench.documents.poses import product_of
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.report.costs import costs_html
from liftbench.documents.report.document import report_html
from liftbench.documents.report.findings import verdict
from liftbench.documents.report.forces import envelope_plot
from liftbench.documents.report.strokes import strokes
from liftbench.frame.analysis import analyse
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.hardware import all_placements, cylinder_lengths, hardware
from liftbench.runtime.cache import Cache
from liftbench.study.pipeline import frame_study
from liftbench.units import GRAVITY

DESIGN = with_values(
    PRESETS.of_format_1("lift-table"), LIGHTLY_LOADED | {"positions": 3, "development.<i>tests": "900"}
)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(html)
        self.text = " ".join(self.words)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words.append(data)

    def attributes(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


@pytest.fixture(scope="module")
def result():
    return frame_study(describe(DESIGN))


@pytest.fixture(scope="module")
def marred(result):
    failed = Check(
        Subject("stress", "fea", AWKWARD[1], AWKWARD[0], '"><i>'), Place(), "<i>", 3.0, 2.0, "MPa", ("a < b",)
    )
    missed = not_checked(Subject("weld", "fea", "deck", "seam", "throat"), "CalculiX crashed.")
    return replace(result, checks=(*result.checks, failed, missed))


@pytest.fixture(scope="module")
def dossier():
    found = Dossier(DESIGN, load_prices())
    found.product = product_of(awkwardly_named(found.frame.machine), "Lift table")
    with patch("liftbench.documents.dossier.list_items", lambda _: found.product.entries):
        assert found.costing
    return found


@pytest.fixture(scope="module")
def page(dossier, marred):
    return Page(report_html(dossier, marred, Cache()))


@pytest.mark.slow
def test_report_needs_no_other_file_and_every_link_leads_somewhere(page):
    assert not {tag for tag, _ in page.tags} & {"link", "iframe", "object"}
    assert {href.removeprefix("#") for href in page.attributes("href")} <= set(page.attributes("id"))
    for source in page.attributes("src"):
        picture = np.array(Image.open(io.BytesIO(base64.b64decode(source.removeprefix("data:image/png;base64,")))))
        assert 0.1 < (picture.min(axis=2) < 250).mean() < 0.9
    assert len(page.attributes("src")) == 2


def test_only_the_reports_own_script_may_run_and_it_is_given_each_checks_rank(page, marred):
    assert [attributes for tag, attributes in page.tags if tag == "script"] == [{}]
    script = next(each for each in page.words if "getElementById" in each)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    assert f"script-src 'sha256-{digest}'" in page.attributes("content")
    ranks = {int(each["data-rank"]): unquote(each["id"]) for _, each in page.tags if "data-rank" in each}
    assert [ranks[each] for each in sorted(ranks)] == [check.id for check in marred.ranked()]


def test_verdict_comes_first_and_the_sections_follow_in_order(page):
    titles = ["Verdict: FAIL", "1. Governing checks", "2. Inputs", "3. Rule set", "4. Loads", "5. Mesh", "8. Forces"]
    titles += ["10. Every check", "11. Not checked", "12. Programs"]
    places = [page.words.index(title) for title in titles]
    assert places == sorted(places) and "CalculiX crashed." in page.words[places[-2] : places[-1]]
    versions = page.words[places[-1] :]
    assert all(versions[versions.index(name) + 1][0].isdigit() for name in ("FreeCAD", "Gmsh", "CalculiX"))


def test_every_check_is_there_once_with_its_working(page, marred):
    for check in marred.checks:
        assert page.words.count(check.id) == 1
        block = " ".join(page.words[(start := page.words.index(check.id)) : start + 4])
        assert all(text in block for text in (check.clause, check.place.combination, *check.working)), check.id


def test_costs_and_margins_are_in_a_document_of_their_own(page):
    costs = Page(costs_html(Dossier(with_values(DESIGN, {"costs.margin": "37 %"}), load_prices())))
    assert {"Margin", "37 %", "Cash flow", "Bill of materials"} <= set(costs.words)
    assert not {"Margin", "Cash flow", "Bill of materials", "costs", "development"} & set(page.words)
    assert "EUR" not in page.text.replace("EURO", "")


def test_each_unconfirmed_rule_is_flagged(page, result):
    rules = page.words[page.words.index("3. Rule set") : page.words.index("4. Loads")]
    assert rules.count("unconfirmed") == sum(not rule["confirmed"] for rule in result.rules["values"].values()) > 0


def test_awkward_names_stay_text(page, dossier):
    costs = Page(costs_html(dossier))
    assert set(AWKWARD) | {"<i>tests"} <= set(costs.words) and all(name in page.text for name in AWKWARD)
    assert "i" not in {tag for tag, _ in (*page.tags, *costs.tags)}


@pytest.mark.parametrize(
    ("settings", "word", "caution"),
    [({}, "INCOMPLETE", "FE checks were not run"), ({"fea": "fast", "mesh": "coarse"}, "PASS", "mesh was coarse")],
)
def test_pass_of_the_frame_or_of_a_coarse_mesh_is_qualified(result, settings, word, caution):
    text = Page(next(verdict(replace(result, settings=settings))).text).text
    assert result.verdict == "pass" and f"Verdict: {word}" in text and caution in text


@pytest.mark.slow
def test_cylinder_forces_over_the_strokes_of_the_boom_do_the_work_of_lifting():
    design = PRESETS.of_format_1("boom-lift")
    machine, _, _ = describe(design)
    machine = replace(machine, positions=machine.positions[:1])
    loading = MACHINES[design.machine].loading(design, machine)
    loading = replace(
        loading, combinations=(loading.combinations[loading.indices("deflection")[0]],), spares=None, for_positions=None
    )
    found = strokes(design, analyse(machine, loading))
    assert [stroke.title for stroke in found] == ["Riser, °", "Boom, °", "Telescope, mm"]
    assert "Outreach from the slewing axis, m</text>" in next(envelope_plot(machine)).text

    items = hardware(machine)

    def energy(position):
        at = all_placements(machine, items, position)
        own = sum(b.part.mass * at[b.name].to_parent(b.part.centroid)[2] for b in (*machine.bodies, *items))
        return GRAVITY * (own + design.rated_load * at[machine.platform.body].to_parent(machine.platform.point)[2])

    for stroke, name in zip(found, ("riser", "boom", "telescope"), strict=True):
        held = next(position.values for position in machine.sweep if position.name == name)
        poses = tuple(machine.pose({**held, name: stroke.values[3] + step}) for step in (-0.05, 0.05))
        work = sum(
            stroke.pushes[c.name][3, 0] * np.diff(cylinder_lengths(machine, c, poses))[0] for c in machine.cylinders
        )
        assert work == pytest.approx(energy(poses[1]) - energy(poses[0]), rel=0.02, abs=1)
