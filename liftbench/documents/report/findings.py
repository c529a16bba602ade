"""The report's verdict, its checks, and what was not checked."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from urllib.parse import quote

from liftbench.checks.check import Check
from liftbench.documents.duty_text import duty_of
from liftbench.documents.items import grouped
from liftbench.documents.report.markup import Content, Html, bullets, grid, joined, tag
from liftbench.study.captions import (
    amounts,
    capitalised,
    check_name,
    governing_by_kind,
    kind_title,
    tally,
    utilisation_text,
    when,
)
from liftbench.study.kind_status import kind_status
from liftbench.study.results import Result

_CSS = {"pass": "pass", "fail": "fail", "not checked": "doubt", "incomplete": "doubt", "frame only": "doubt"}
_MOST_FAILURES = 40
_FINDER = Html(
    '<form id="finder" hidden><input name="words" type="search" aria-label="Search the checks" '
    'placeholder="Search, such as: fatigue arm"> <select name="order" aria-label="Order">'
    '<option value="part">By part</option><option value="worst">Worst first</option>'
    '<option value="name">By name</option></select> <output name="count" class="small"></output></form>\n'
)
_NEVER_CHECKED = (
    "Conformity with any standard. No standard was read directly, and this report is no certificate.",
    "Positions and loads other than those listed here, such as collisions, snow, ice and temperature.",
    "Contact, residual stress and distortion from welding. The analysis is elastic, but for checks of plastic strain.",
    "Fatigue under any load but those of the duty cycle.",
    "Wear.",
    "The strength of bought items beyond their ratings, and the clamps of counterweights and equipment.",
    "Sliding on the floor, and the strength of the floor itself.",
    "Guards, wiring, the reliability of the controls, and any gap against crushing that has no check here.",
    "The quality of materials and workmanship, and corrosion.",
)


def verdict_lines(result: Result) -> list[str]:
    """The first is the heading. A pass of the frame's checks alone must not read as one of the machine."""
    word, rules = result.verdict, result.applied_rules
    lines = [f"Duty: {duty_of(result)}.", f"Checks to the rule set {rules.title}: {tally(result)}."]
    if rules.changes:
        lines.append(f"The design changes {rules.name}: {rules.changes_text}.")
    if result.scope == "frame":
        word = "incomplete" if word == "pass" else word
        lines.append("Only the frame-level checks were made. The FE checks were not run, and the design may fail them.")
    elif result.settings["mesh"] == "coarse":
        lines.append("The mesh was coarse, which can understate the stress at welds. Confirm with the normal mesh.")
    if unconfirmed := sum(not rule["confirmed"] for rule in result.rules["values"].values()):
        lines.append(f"{unconfirmed} of the rule set's values are unconfirmed. Have an engineer review the design.")
    return [f"Verdict: {word.upper()}" + ", with modified rules" * bool(rules.changes), *lines]


def verdict(result: Result) -> Iterator[Html]:
    heading, *lines = verdict_lines(result)
    css = "fail" if result.verdict == "fail" else "pass" if heading == "Verdict: PASS" else "doubt"
    yield tag("div", tag("b", heading), *(tag("p", line) for line in lines), css=f"verdict {css}")


def governing(result: Result, parts: Collection[str]) -> Iterator[Html]:
    ranked = result.ranked()
    yield tag("h3", "The worst of each kind")
    yield _overview(governing_by_kind(ranked), result, kind_status)
    if failures := [check for check in ranked if check.status == "fail"]:
        yield tag(
            "h3", "Failures" + f" (the worst {_MOST_FAILURES} of {len(failures)})" * (len(failures) > _MOST_FAILURES)
        )
        yield _overview(failures[:_MOST_FAILURES], result)
    yield tag("h3", "The worst of each fabricated part")
    worst = [checks[0] for checks in grouped(ranked, _group) if _group(checks[0]) in parts]
    yield _overview(worst, result, _part_status)


def every_check(result: Result) -> Iterator[Html]:
    yield tag("p", "By part, worst first. Each check is shown in its governing case, with the forces that act there.")
    ranked, listed = result.ranked(), []
    ranks = {check.id: rank for rank, check in enumerate(ranked)}
    for checks in grouped(ranked, _group):
        listed.append(tag("h3", capitalised(checks[0].subject.part)))
        listed += [_worked(check, result, ranks[check.id]) for check in checks]
    yield from (_FINDER, tag("div", *listed, id="checks"))


def finder_script() -> str:
    return Path(__file__).with_name("finder.js").read_text("utf-8")


def not_checked(result: Result) -> Iterator[Html]:
    missed = grouped((check for check in result.checks if check.status == "not checked"), lambda check: check.working)
    if missed:
        yield tag("h3", "Checks that could not be made")
        rows = [(joined(map(_link, checks), "; "), " ".join(checks[0].working)) for checks in missed]
        yield grid(("Check", "Why"), rows)
    yield tag("h3", "Outside this analysis")
    yield bullets(outside(result))


def outside(result: Result) -> tuple[str, ...]:
    unsolved = "The parts' FE checks: local stress, seam welds, plate buckling and the fatigue of welds."
    return *[unsolved] * (result.scope == "frame"), *_NEVER_CHECKED


def _group(check: Check) -> str:
    return check.subject.part


def _part_status(worst: Check, result: Result) -> str:
    return "frame only" if (worst.status, result.scope) == ("pass", "frame") else worst.status


def _overview(
    checks: list[Check], result: Result, status: Callable[[Check, Result], str] = lambda check, _: check.status
) -> Html:
    rows: list[list[Content]] = [
        [
            kind_title(check.kind),
            _link(check),
            when(check, result),
            utilisation_text(check),
            tag("span", status(check, result), css=_CSS[status(check, result)]),
        ]
        for check in checks
    ]
    return grid(("Kind", "Check", "Governing case", "Utilisation", "Status"), rows, (3,))


def _anchor(check: Check) -> str:
    return quote(check.id, safe="/")


def _link(check: Check) -> Html:
    return tag("a", check_name(check), href=f"#{_anchor(check)}")


def _worked(check: Check, result: Result, rank: int) -> Html:
    made = check.utilisation is not None
    state = tag("span", f"{utilisation_text(check)} " * made + check.status, css=f"state {_CSS[check.status]}")
    copy = check.place.body if check.place.body != check.subject.part else ""
    case = ", ".join(filter(None, (copy, when(check, result))))
    facts = filter(None, (check.clause, capitalised(amounts(check)) if made else "", case and f"Governs: {case}"))
    lines = [*(line for text in check.working for line in text.splitlines())]
    lines += [f"{name}: {value:.5g}" for name, value in check.figures]
    contents = (state, tag("code", check.id), tag("div", ". ".join(facts)), tag("pre", joined(lines, "\n")))
    return tag("div", *contents, css="check", id=_anchor(check), **{"data-rank": str(rank + 1)})
