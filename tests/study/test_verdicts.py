"""No verdict claims more than was checked: its scope, its duty and its rule set go wherever it goes."""

import json
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from tables import table

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.design.values import to_values, with_values
from liftbench.documents.duty_text import duty_text
from liftbench.documents.report import findings
from liftbench.documents.run.outputs import results_text
from liftbench.documents.summary import summary
from liftbench.loads.rule_changes import applied_rules
from liftbench.loads.rules import rule_set
from liftbench.machines import PRESETS, describe
from liftbench.study.pipeline import frame_study
from liftbench.study.results import Result

FULL = {"fea": "fast", "mesh": "normal"}
UNSOLVED = not_checked(Subject("stress", "fea", "deck", "whole part", "all FE checks"), "It was not run.")


def passing(kind):
    return Check(Subject(kind, "frame", "base", "rail", "it"), Place(), "", 1.0, 2.0, "", ())


def report_top(result):
    return next(findings.verdict(result)).text


@pytest.fixture(scope="module")
def eased():
    rules = {"yield_safety": "1", "dynamic_factor": "1", "side_force": "10%"}
    return frame_study(describe(table(rated_load="2,5", rules=rules)))


def test_frame_checks_never_give_a_bare_pass(eased):
    assert (eased.verdict, eased.scope, eased.to_json()["scope"]) == ("pass", "frame", "frame")
    assert "Verdict: frame checks pass" in summary(eased) and "PASS" not in summary(eased) + report_top(eased)
    assert replace(eased, settings=FULL).to_json()["scope"] == "full"


@pytest.mark.parametrize("shown", [summary, report_top])
def test_changed_rules_and_the_duty_are_shown_with_the_verdict(eased, shown):
    text = shown(replace(eased, settings=FULL))
    assert "Verdict: PASS, with modified rules" in text and "EN 1570-1 (modified)" in text
    assert "dynamic_factor = 1 (was 1.4)" in text and "yield_safety = 1 (was 1.5152)" in text
    assert "side_force" not in text and "rated load 2.5 kg" in text and "128000 lift cycles" in text
    assert "modified" not in shown(replace(eased, rules={"name": "EN 1570-1", "values": {}}))


@pytest.mark.parametrize(("settings", "scope"), [({}, "frame"), (FULL, "full")])
def test_results_of_earlier_releases_get_their_scope_and_changes(eased, settings, scope):
    stored = json.loads(results_text(replace(eased, settings=settings)))
    change = {"key": "rules.dynamic_factor", "value": 1, "was": 1.4, "unit": ""}
    assert stored["rules"]["modified"] is True and change in stored["rules"]["changes"]
    earlier = {**stored, "rules": {key: stored["rules"][key] for key in ("name", "values")}}
    del earlier["scope"]
    assert Result.from_json(earlier).scope == scope and Result.from_json(earlier).to_json() == stored


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rules.weld_method": "une14035"}, "weld_method = UNE 14035 (was EN 1993-1-8)"),
        ({"rules.person_mass": "0.07 t"}, "person_mass = 70 kg (was 80 kg)"),
        ({"combinations.Working in wind": "wind 0.5"}, "combination 'working in wind' = wind 0.5 (was wind 1)"),
        ({"combinations.moving": "class C"}, "combination 'moving' = class C (was class A)"),
        ({"combinations.parked": "off"}, "combination 'parked' = off (was class C, parked_wind 1, tilt 1, weight 1)"),
        ({"combinations.gust": "class B, wind 2"}, "combination 'gust' = class B, weight 1, wind 2 (was off)"),
        ({"combinations.working": "class A, payload 1, wind 0", "rules.person_mass": "80 kg"}, ""),
    ],
)
def test_every_way_of_changing_a_rule_set_is_named(changes, words):
    applied = applied_rules("EN 280", to_values(with_values(PRESETS.of_format_1("scissor-lift"), changes)))
    assert str(applied) == (f"EN 280 (modified): {words}" if words else "EN 280")


@given(st.sampled_from(["EN 1570-1", "factor of safety", "EN 280", "A1 to C2", "plain factor of safety"]), st.data())
def test_any_value_that_differs_is_a_change_and_no_other(name, data):
    key, rule = data.draw(st.sampled_from(list(rule_set(name).values.items())))
    value = data.draw(st.sampled_from([rule.value, *(rule.choices or rule.limits)]))
    changes = applied_rules(name, {"rules": {key: value if rule.choices else f"{value:.8f}"}}).changes
    expected = [(f"rules.{key}", value, rule.value)] * (value != rule.value)
    assert [(each.key, each.value, each.was) for each in changes] == expected


def test_duty_of_a_work_platform_has_its_persons_and_whatever_takes_loads_away():
    design = with_values(PRESETS.of_format_1("scissor-lift"), {"site": "indoors", "load_spectrum.50%": "70%"})
    text = duty_text("scissor-lift", to_values(design))
    assert all(words in text for words in ("600 kg", "height 10000 mm", "persons 4", "site indoors", "50%: 70%"))


@pytest.mark.parametrize(
    ("unmade", "settings", "statuses"),
    [
        ((), FULL, ["pass", "pass", "pass"]),
        ((), {}, ["frame only", "frame only", "pass"]),
        ((UNSOLVED,), FULL, ["incomplete", "incomplete", "pass"]),
        (
            (not_checked(Subject("pin", "frame", "pin", "shank", "shear"), "Why."),),
            FULL,
            ["pass", "pass", "incomplete"],
        ),
    ],
)
def test_kind_passes_only_if_all_its_checks_were_made(eased, unmade, settings, statuses):
    result = replace(eased, checks=(*map(passing, ("stress", "weld", "pin")), *unmade), settings=settings)
    rows = {kind: status for status, kind in re.findall(r"0\.50 ([a-z ]+?) +([A-Z]\w+)", summary(result))}
    assert [rows[kind] for kind in ("Stress", "Weld", "Pin")] == statuses
    by_kind = list(findings.governing(result, ()))[1].text
    assert by_kind.count(">pass<") == statuses.count("pass")
