"""A machine's verdict in words, for the 3D view, the status bar and the panels."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.cad.document import problem_of
from liftbench.cad.findings import findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.checks.frame.features import ASPECT
from liftbench.documents.display.colours import FAIL, HIGH, MIDDLE, NO_CHECK, NOT_CHECKED, Colour
from liftbench.documents.display.remembering import per_result
from liftbench.study.captions import kind_title, most_utilised, phrase, utilisation_text, where
from liftbench.study.results import Result

from .cards import ink_on
from .live import frame_checks_of
from .qt import tr

VERDICTS = {"pass": phrase("PASS"), "fail": phrase("FAIL"), "incomplete": phrase("INCOMPLETE")}
STATUSES = {"fail": phrase("fail"), "not checked": phrase("not checked"), "pass": phrase("pass")}
_COLOURS = {"pass": HIGH.colour, "fail": FAIL.colour, "incomplete": NOT_CHECKED.colour}


@dataclass(frozen=True)
class Verdict:
    heading: str
    colour: Colour
    lines: tuple[str, ...] = ()

    @property
    def style(self) -> str:
        """For a widget."""
        return f"background: rgb{self.colour}; color: rgb{ink_on(self.colour)}; border: none; padding: 3px 8px"


def verdict_of(machine: DocumentObject) -> Verdict:
    """The best that is known of the design as it stands."""
    if problem := problem_of(machine):
        return Verdict(tr("NOT REBUILT"), FAIL.colour, (problem,))
    if findings_of(machine).current is None and (frame := frame_verdict(machine)):
        return frame
    return run_verdict(machine) or Verdict(tr("not analysed yet"), NO_CHECK.colour)


def run_verdict(machine: DocumentObject) -> Verdict | None:
    findings = findings_of(machine)
    if findings.stale:
        return Verdict(tr("results STALE"), NO_CHECK.colour, (tr(findings.stale), tr("Run the analysis again.")))
    return None if findings.result is None else result_verdict(findings.result)


def frame_verdict(machine: DocumentObject) -> Verdict | None:
    if (checks := frame_checks_of(machine)) is None:
        return None
    if checks.error:
        return Verdict(tr("frame NOT CHECKED"), NOT_CHECKED.colour, (checks.error,))
    if (result := checks.result) is None:
        return Verdict(tr("checking the frame…"), NO_CHECK.colour)
    return result_verdict(result)


@per_result
def result_verdict(result: Result) -> Verdict:
    word, colour, lines = tr(VERDICTS[result.verdict]), _COLOURS[result.verdict], _details(result)
    if result.scope == "frame":
        word = tr("frame only: {verdict}").format(verdict=word)
        lines += (tr("Run the analysis for the parts' FEA."),)
        # A lighter blue than that of a whole analysis
        colour = MIDDLE.colour if result.verdict == "pass" else colour
    heading = _with_figure(word, result)
    if result.applied_rules.changes:
        heading = tr("{verdict}, with modified rules").format(verdict=heading)
    return Verdict(heading, colour, lines)


def tally(result: Result) -> str:
    statuses = [check.status for check in result.checks]
    return ", ".join(f"{statuses.count(status)} {tr(word)}" for status, word in STATUSES.items() if status in statuses)


def _with_figure(heading: str, result: Result) -> str:
    check = most_utilised(result.checks)
    return heading if check is None else f"{heading} ({utilisation_text(check)})"


def _details(result: Result) -> tuple[str, ...]:
    rules = result.applied_rules
    name = tr("{rule_set} (modified)").format(rule_set=rules.name) if rules.changes else rules.name
    lines = [f"{name}; {tally(result)}"]
    if rules.changes:
        form = tr("{rule} = {value} (was {was})")
        changes = (form.format(rule=c.name, value=c.text(c.value), was=c.text(c.was)) for c in rules.changes)
        lines.append("; ".join(changes))
    lines += dict.fromkeys(check.working[0] for check in result.checks if check.subject.aspect == ASPECT)
    if check := most_utilised(result.checks):
        subject = f"{tr(kind_title(check.kind))}, {check.subject.aspect}; {where(check)}"
        lines.append(tr("Governing: {check}").format(check=subject))
    return tuple(lines)
