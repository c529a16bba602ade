"""The short report, and the setting of its pages."""

import math
import re
import subprocess
from dataclasses import replace
from itertools import combinations

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pit_tables import pit_table, solved

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.checks.frame import frame_checks
from liftbench.documents.dossier import Dossier
from liftbench.documents.graphics import Box, Text
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.report.by_hand import followed
from liftbench.documents.report.for_signing import ReportForSigning
from liftbench.documents.report.inputs import feature_rows
from liftbench.documents.report.pages import Heading, PageTable, Paragraph, typeset
from liftbench.documents.report.requirements import requirement_rows
from liftbench.machines import describe
from liftbench.study.pipeline import frame_study

WORDS = st.lists(st.text("aW1σ·<&$", min_size=1, max_size=150), min_size=1, max_size=8).map(" ".join)


def texts(pages):
    return [mark for page in pages for mark in page.marks if isinstance(mark, Text) and mark.text]


@pytest.fixture(scope="module")
def result():
    return frame_study(describe(pit_table()))


def report_of(result):
    pages = ReportForSigning(Dossier(pit_table(), load_prices(), solved()), result).pages()
    return pages, " ".join(each.text for each in texts(pages))


@settings(max_examples=20)
@given(st.lists(st.tuples(WORDS, WORDS, WORDS), min_size=1, max_size=6))
def test_any_text_is_set_whole_within_the_margins_and_apart(rows):
    blocks = [Heading(rows[0][0], 1), Paragraph(rows[0][1]), PageTable(("#", "#", "#"), rows, (1,))]
    pages = typeset(blocks)
    wanted = "".join((rows[0][0], rows[0][1], *(cell for row in rows for cell in row))).replace(" ", "")
    assert sorted("".join(each.text for each in texts(pages)).replace(" ", "").replace("#", "")) == sorted(wanted)
    for page in pages:
        boxes = [each.box for each in texts([page])]
        assert all(Box(19.9, 19, 195.1, 279).holds(box) for box in boxes)
        assert not any(one.meets(other) for one, other in combinations(boxes, 2))


@pytest.mark.slow
def test_report_has_what_an_engineer_signs_and_no_price(result):
    pages, text = report_of(result)
    first = " ".join(each.text for each in texts(pages[:1]))
    assert len(pages) <= 60 and all(
        each in first for each in ("Verdict: INCOMPLETE", "1030 mm", "Checked by", "Revision")
    )
    assert all(each in text for each in ("EN 1993-1-9 2005", "Overload 125% 2500 kg"))
    assert re.search(r"arm_length 1\d{3}(\.\d)? mm \(automatic\)", text)
    assert text.count("was NOT solved by finite elements") == 4 and "EUR" not in text
    # 2000 kg weigh 19.62 kN
    assert "1.4 × load centred [z -19.62 kN]" in text
    governing = max((each for each in result.checks if each.kind == "pin"), key=lambda each: each.utilisation)
    assert all(line.replace(" ", "") in text.replace(" ", "") for line in governing.working)


@pytest.mark.slow
def test_failure_and_what_was_not_checked_are_never_left_out(result):
    failed = Check(Subject("weld", "fea", "deck", "$x^2$ <b>", "throat"), Place(), "", 3.0, 2.0, "MPa", ("a < b",))
    missed = not_checked(Subject("pin", "frame", "prop", "pivot", "bearing"), "CalculiX crashed.")
    marred = replace(result, checks=(*result.checks, failed, missed))
    text = report_of(marred)[1]
    assert all(each in text for each in ("Verdict: FAIL", "$x^2$ <b>", "utilisation 1.50, FAIL", "CalculiX crashed."))
    found = {topic: rest for topic, *rest in requirement_rows(marred, carries_persons=False)}
    assert (found["Strength of welds"][1], found["Pins, bearings and bolts"][1]) == ("FAIL, at 1.50", "INCOMPLETE")


@pytest.mark.slow
def test_requirement_is_calculated_only_by_checks_that_were_made(result):
    def rows(each):
        return {topic: tuple(rest) for topic, *rest in requirement_rows(each, carries_persons=False)}

    assert rows(result)["Fatigue"] == ("calculated here", "INCOMPLETE")
    assert rows(result)["Trip device"][1].startswith("pass") and rows(result)["Noise"] == ("not covered", "")
    without_systems = rows(replace(result, checks=frame_checks(solved(), clearance=False)))
    assert without_systems["Trip device"] == without_systems["Descent after a hose has burst"] == ("not covered", "")


def test_word_document_has_the_words_of_the_pdf_and_a_users_text_as_text(result, tmp_path):
    odd = Check(
        Subject("stress", "frame", "deck", "<w:p>&\x0b</w:t>", "shear"), Place(), "", 3.0, 2.0, "MPa", ("a < b",)
    )
    report = ReportForSigning(
        Dossier(pit_table(), load_prices(), solved()), replace(result, checks=(*result.checks, odd))
    )
    report.save_docx(tmp_path / "report.docx")
    document = docx.Document(str(tmp_path / "report.docx"))
    words = " ".join(each.text or "" for each in document.element.body.iter("{*}t"))
    assert "Verdict: FAIL" in words and "<w:p>&" in words and len(document.inline_shapes) == 2
    assert set(words.split()) == {word for each in texts(report.pages()) for word in each.text.split()}


@pytest.mark.slow
def test_cylinders_pressure_can_be_worked_again_from_the_printed_loads(result):
    check, (_, table, closing) = followed(solved(), result.ranked())
    *loads, (*_, total) = table.rows
    by_calculator = sum(float(factor) * float(force) * float(travel) for _, factor, force, travel, _ in loads)
    assert by_calculator == pytest.approx(float(total), rel=1e-3) and "2 cylinders" in closing.text
    assert any(factor == "1.4" and force == "19620" for _, factor, force, *_ in loads)
    forces = [float(each) for each in re.findall(r"(\d+) N", closing.text.partition("frame solver gives")[2])]
    assert by_calculator / 2 == pytest.approx(forces[0], rel=0.005)
    assert forces[-1] / (0.9 * math.pi * 70**2 / 4) == pytest.approx(check.demand, rel=1e-4)


@pytest.mark.slow
def test_pdf_can_be_searched_for_symbols_and_prints_no_round_off(result, tmp_path):
    ReportForSigning(Dossier(pit_table(), load_prices(), solved()), result).save_pdf(tmp_path / "report.pdf")
    text = subprocess.run(
        ["pdftotext", "report.pdf", "-"], cwd=tmp_path, capture_output=True, check=True
    ).stdout.decode()
    assert "σadm" in text and "abs((" not in text and not re.search(r"e-(\d\d|[7-9])\s(N|MPa)", text)


def test_designers_features_are_listed_with_the_inputs():
    design = pit_table(**{"features.pump": "mass; body base; piece prop bar; face +z; x 200; mass 2 kg"})
    ((name, text),) = feature_rows(design)
    assert name == "pump" and text.startswith("mass; body base; piece prop bar") and "2 kg" in text
