"""The short report that an engineer signs: what governs, worked in full, and what is left to tests and to others."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import zip_longest
from pathlib import Path

from liftbench.checks.check import Check
from liftbench.checks.frame.platform_overturning import TEST_MOMENT, TEST_SLOPE
from liftbench.documents.diagrams.systems import tables
from liftbench.documents.dossier import Dossier
from liftbench.documents.items import grouped
from liftbench.documents.report import findings, inputs
from liftbench.documents.report.by_hand import followed
from liftbench.documents.report.forces import peak_forces
from liftbench.documents.report.pages import Block, Heading, Page, PageTable, Paragraph, Pictures, print_pages, typeset
from liftbench.documents.report.pictures import machine_images, stress_images
from liftbench.documents.report.requirements import requirement_rows, standards_cited
from liftbench.documents.report.word import write_docx
from liftbench.study.captions import (
    amounts,
    capitalised,
    check_name,
    governing_by_kind,
    kind_title,
    utilisation_text,
    when,
)
from liftbench.study.data_sheet import TITLES
from liftbench.study.kind_status import kind_status
from liftbench.study.places import MOVED
from liftbench.study.results import PartSummary, Result
from liftbench.version import VERSION

MOST_PAGES = 60
_WORKED = (4, 3, 2, 1)
"""Checks of different kinds for each part: the most that keep the report to its length."""
_MOST_LISTED = 25
_HIGHLY_USED, _HARDLY_USED = 0.5, 0.3
_FUNCTION_TEST = 1.1
_ANCHORED = "The machine is anchored, so the pull on its anchors is checked in place of overturning."
_SYMBOLS = (
    "Each worked check gives its method, its case and that case's loads, and then each step in symbols and in numbers. "
    "A load's sum is in square brackets, without its factor. x runs along the machine, y to its left and z up.",
    "(frame) marks a check on the beam model of the whole machine, and (FEA) one on the part's mesh. γ is the case's "
    "safety on the resistance. It is fy over the permissible stress, which the ultimate strength may limit.",
    "Fatigue counts the whole duty cycle, and its case is the most stressed step. S3 and S5 are the sums of Δσ³ and "
    "Δσ⁵ over the ranges of one mean lift, on each slope of the S-N curve. d is that lift's damage, of which dσ is "
    "from direct stress and dτ from shear.",
)
_APART = {"stability": "Stability", "pin": "Pins, bearings and bolts", "cylinder": "Cylinders", "system": "Systems"}


class ReportForSigning:
    def __init__(self, dossier: Dossier, result: Result) -> None:
        self.dossier, self.result, self.title = dossier, result, f"{dossier.product.title}: calculation report"
        verdict = findings.verdict_lines(result)[0]
        self._footer = f"{self.title}. Model reference {dossier.product.reference[:8]}. {verdict}."
        self._made = [each for each in result.ranked() if each.utilisation is not None]
        self._combinations = {each.name: each for each in dossier.frame.whole.combinations}
        self._machine = machine_images(dossier.product, result)
        self._stresses = {part: stress_images(result, part) for part in result.fields}

    def pages(self) -> list[Page]:
        return self._set[1]

    def save_pdf(self, path: Path) -> None:
        print_pages(self.pages(), self.title, self._footer, path)

    def save_docx(self, path: Path) -> None:
        write_docx(self._set[0], self.title, self._footer, path)

    @cached_property
    def _set(self) -> tuple[list[Block], list[Page]]:
        for count in _WORKED:
            if len(pages := typeset(blocks := list(self._blocks(count)))) <= MOST_PAGES:
                break
        return blocks, pages

    def _blocks(self, count: int) -> Iterator[Block]:
        yield from self._first_page()
        sections = {
            "What governs": self._governing(),
            "What was not checked": self._not_checked(),
            "Standards and rule values": self._standards(),
            "Inputs": self._inputs(),
            "Loads and duty cycle": self._loads(),
            "One check, from the loads to the verdict": self._by_hand(),
            "The fabricated parts": self._parts(count),
            **{title: self._of_kind(kind, count) for kind, title in _APART.items()},
            "Requirements": self._requirements(),
            "Tests at commissioning": self._tests(),
        }
        for number, (title, blocks) in enumerate(sections.items(), start=1):
            yield from (Heading(f"{number}. {title}", 1), *blocks)

    def _first_page(self) -> Iterator[Block]:
        product, (heading, *lines) = self.dossier.product, findings.verdict_lines(self.result)
        yield Heading(self.title, 0)
        yield Paragraph(
            f"Model reference {product.reference[:8]}, as on the drawings. Written by LiftBench {VERSION} on "
            f"{datetime.date.today()}. Every check is in the HTML report of the same run.",
            small=True,
        )
        yield Heading(heading, 1)
        yield from map(Paragraph, lines)
        yield Pictures(self._machine, 62)
        yield Paragraph(
            "Stowed and raised. Blue passes, the darker the nearer to 1. Red fails, and yellow is not checked.",
            small=True,
        )
        sheet = [(TITLES[key], f"{value:.0f} {key.rpartition('_')[2]}") for key, value in product.data_sheet.items()]
        yield Heading("Data sheet", 2)
        yield _two_abreast(("Figure", "Value"), [*sheet, ("Own mass", f"{self.result.mass_kg:.0f} kg")])
        yield Heading("Approval", 2)
        rows = [(each, "", "", "", "") for each in ("Prepared by", "Checked by")]
        yield PageTable(("", "Name", "Signature", "Date", "Revision"), rows, to_fill_in=True)

    def _governing(self) -> Iterator[Block]:
        yield Paragraph("Utilisation is demand over capacity, rounded up. A check fails above 1.")
        kinds = governing_by_kind(self.result.checks)
        yield self._overview(kinds, [kind_status(each, self.result) for each in kinds])
        if failures := [each for each in self._made if each.status == "fail"]:
            yield Heading(f"The worst {min(len(failures), _MOST_LISTED)} of the {len(failures)} failures", 2)
            yield self._overview(failures[:_MOST_LISTED])

    def _not_checked(self) -> Iterator[Block]:
        missed = grouped(
            (each for each in self.result.checks if each.status == "not checked"), lambda each: each.working
        )
        if missed:
            rows = [
                (check_name(own[0]), str(len(own) - 1 or ""), " ".join(own[0].working).partition("\n")[0])
                for own in missed
            ]
            yield PageTable(("Check that could not be made", "Others like it", "Why"), rows[:_MOST_LISTED], (1,))
            if more := sum(map(len, missed[_MOST_LISTED:])):
                yield Paragraph(f"{more} more could not be made. The HTML report has them all.")
        yield Paragraph("These are outside the analysis:")
        yield from (Paragraph(f"• {each}", small=True, indent=3) for each in findings.outside(self.result))

    def _standards(self) -> Iterator[Block]:
        applied, known = self.result.applied_rules, self.dossier.frame.loading.rules.values
        yield Paragraph(
            f"The rule set is {applied.title}. No standard was read directly: its methods and values come from "
            "secondary sources and from memory. An edition is given where the clause numbers here are its own."
        )
        yield _two_abreast(("Standard", "Edition"), list(standards_cited(self.result)))
        if applied.changes:
            rows = [(each.key, each.text(each.value), each.text(each.was)) for each in applied.changes]
            yield PageTable(("Changed in the design", "Value", f"In {applied.name}"), rows)

        def row(key: str, value: str | float, confirmed: bool) -> tuple[str, str]:
            text = value if isinstance(value, str) else f"{value:g} {known[key].unit if key in known else ''}"
            return key + " *" * (not confirmed), text

        yield Paragraph("A value with * is unconfirmed: hold it against the standard before you sign.")
        values = self.result.rules["values"].items()
        yield _two_abreast(("Rule", "Value"), [row(key, rule["value"], rule["confirmed"]) for key, rule in values])

    def _inputs(self) -> Iterator[Block]:
        design = self.dossier.design
        yield Paragraph("LiftBench has chosen the values that are marked as automatic, from the others.")
        rows = [(each.key, inputs.used_value(self.dossier, each)) for each in inputs.technical(design)]
        yield _two_abreast(("Parameter", "Value"), rows)
        if features := inputs.feature_rows(design):
            yield Paragraph("The designer has added these features. The drawings show them.")
            yield PageTable(("Feature", "What and where it is"), features)

    def _loads(self) -> Iterator[Block]:
        frame = self.dossier.frame
        positions = [(each.name, each.description) for each in frame.machine.positions]
        yield Paragraph(
            f"{len(frame.whole.combinations)} combinations of {len(frame.whole.basics)} basic loads are solved in each "
            f"of {len(positions)} positions. Each worked check gives the loads of the one that governs it."
        )
        yield _two_abreast(("Position", "Description"), positions)
        yield Paragraph("The combinations of one kind differ in the place and the direction of their loads.")
        yield PageTable(*inputs.kinds_of_combination(frame), (3,))
        if frame.loading.duty:
            sentence, header, rows = inputs.duty_cycle(frame)
            yield from (Paragraph(sentence), PageTable(header, rows, (1, 2)))

    def _by_hand(self) -> Iterator[Block]:
        if found := followed(self.dossier.frame, self._made):
            yield from (*found[1], *self._worked(found[0]))
        else:
            yield Paragraph("This machine has no cylinder whose force follows from its loads alone.")
        yield Heading("The greatest force at each joint", 2)
        yield PageTable(*peak_forces(self.dossier.frame), (1,))

    def _parts(self, count: int) -> Iterator[Block]:
        yield from (Paragraph(each, small=True) for each in _SYMBOLS)
        meshes = {each.part: each for each in self.result.fea}
        for part in self.dossier.frame.machine.parts:
            own = [each for each in self._made if each.subject.part == part.name and each.kind not in _APART]
            own = [each for each in own if each.kind != "clearance" or each.status == "fail"]
            yield Heading(f"{capitalised(part.name)}, {part.mass:.0f} kg", 2)
            if part.name in self._stresses:
                limit, files = self._stresses[part.name]
                yield Pictures(files, 44)
                yield Paragraph(
                    f"The highest von Mises stress in any case, from dark blue at 0 to yellow at {limit:.0f} MPa. "
                    "Red is more, which is no failure at a weld's singular corner or under an exceptional load.",
                    small=True,
                )
            yield Paragraph(_settling(meshes.get(part.name), own), small=True)
            for rank, check in enumerate(governing_by_kind(own)[:count]):
                if not rank or (check.utilisation or 0.0) > _HARDLY_USED:
                    yield from self._worked(check)

    def _of_kind(self, kind: str, count: int) -> Iterator[Block]:
        own = [each for each in self._made if each.kind == kind]
        if not own:
            anchored = kind == "stability" and any(each.anchored for each in self.dossier.frame.machine.supports)
            yield Paragraph(_ANCHORED if anchored else "No such check was made.")
        if worst := [each[0] for each in grouped(own, lambda check: check.subject.aspect)]:
            yield self._overview(worst[:_MOST_LISTED])
        critical = [each for each in self._made if kind == "stability" and each.id.startswith("eigen_buckling/frame/")]
        for check in (*worst[:count], *critical):
            yield from self._worked(check)
        if kind == "system" and self.dossier.systems:
            for table in tables(self.dossier.systems):
                yield from (Heading(table.title, 2), PageTable(table.header, table.rows))

    def _requirements(self) -> Iterator[Block]:
        yield Paragraph("These topics are listed from memory, and are no substitute for the standard's own clauses.")
        rows = requirement_rows(self.result, carries_persons=self.dossier.frame.loading.service is not None)
        yield PageTable(("Requirement", "Answered", "Found"), list(rows))

    def _tests(self) -> Iterator[Block]:
        rated, values = self.dossier.product.data_sheet.get("rated_load_kg", 0.0), self.result.rules["values"]
        tests = [
            ("Speeds and deflection", 1.0, "Within the limits above"),
            ("Function", _FUNCTION_TEST, "Every movement and safety device works"),
        ]
        if "overload_factor" in values:
            tests.append(("Overload", values["overload_factor"]["value"], "No permanent set, and no crack"))
        rows = [(name, f"{share:.0%}", f"{share * rated:.0f} kg", criterion, "") for name, share, criterion in tests]
        yield Paragraph("The function test's load is from memory. The overload is the rule set's.")
        yield PageTable(("Test", "Of the rated load", "Load", "Passes if", "Result"), rows, to_fill_in=True)
        tipping = (each for each in self._made if TEST_MOMENT in dict(each.figures))
        if worst := [each[0] for each in grouped(tipping, lambda check: check.subject.aspect)]:
            yield Paragraph(
                "For stability, pose and load the machine as in the case, with a restraint that stops it short of "
                "falling. Slope the ground down to the line, and pull it that way with the moment given, which "
                "stands for the wind, the manual force and the inertia with their factors. It must not tip."
            )
            stances = [
                (
                    each.subject.item,
                    when(each, self.result),
                    f"{own[TEST_SLOPE]:.1f}°",
                    f"{own[TEST_MOMENT]:.2f} kNm",
                    "",
                )
                for each in worst
                for own in [dict(each.figures)]
            ]
            yield PageTable(("Tipping line", "Case", "Slope", "Moment", "Result"), stances, to_fill_in=True)

    def _overview(self, checks: Sequence[Check], statuses: Sequence[str] = ()) -> PageTable:
        rows = [
            (
                kind_title(each.kind),
                check_name(each),
                when(each, self.result),
                utilisation_text(each),
                status or each.status,
            )
            for each, status in zip_longest(checks, statuses)
        ]
        return PageTable(("Kind", "Check", "Governing case", "Utilisation", "Status"), rows, (3,))

    def _worked(self, check: Check) -> Iterator[Block]:
        yield Heading(f"{kind_title(check.kind)}: {check_name(check)}", 3)
        lines = [check.clause, *[f"Case: {when(check, self.result)}"] * bool(when(check, self.result))]
        if combination := self._combinations.get(check.place.combination):
            lines.append(f"Loads: {inputs.loads_text(self.dossier.frame, combination, check.place.position)}")
        lines += [each for text in check.working for each in text.splitlines()]
        lines.append(f"{capitalised(amounts(check))}: utilisation {utilisation_text(check)}, {check.status.upper()}")
        yield from (Paragraph(each, small=True, indent=3) for each in lines if each)


def _two_abreast(header: Sequence[str], rows: Sequence[Sequence[str]]) -> PageTable:
    half = (len(rows) + 1) // 2
    pairs = zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(header))
    return PageTable((*header, *header), [(*left, *right) for left, right in pairs])


def _settling(mesh: PartSummary | None, checks: Sequence[Check]) -> str:
    if mesh is None:
        return "This part was NOT solved by finite elements. Only the frame's checks follow."
    moves = [(each.utilisation or 0.0, abs(move)) for each in checks for name, move in each.figures if name == MOVED]
    high = [move for used, move in moves if used > _HIGHLY_USED]
    refined = (
        f"Its {len(high)} FE checks above {_HIGHLY_USED:g} that were refined moved by at most {max(high):.3f} in their "
        "last refinement."
        if high
        else f"No FE check above {_HIGHLY_USED:g} needed refining."
    )
    if low := [used + move for used, move in moves if used <= _HIGHLY_USED]:
        refined += (
            f" The {len(low)} lower ones that were refined would reach {max(low):.2f} if they moved as far again."
        )
    return (
        f"{mesh.nodes} nodes, {mesh.cases} cases, out of balance by at most {mesh.equilibrium_residual:.0e}. {refined}"
    )
