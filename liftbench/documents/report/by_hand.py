"""One check, followed from its loads to its verdict."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check
from liftbench.checks.frame.cylinders import moving_forces
from liftbench.documents.report.pages import Block, PageTable, Paragraph
from liftbench.frame.analysis import FrameResult
from liftbench.model.joints import Cylinder
from liftbench.study.virtual_work import VirtualWork, virtual_work


def followed(frame: FrameResult, ranked: Sequence[Check]) -> tuple[Check, list[Block]] | None:
    """The highest pressure of a cylinder that drives a movement, and how its force comes from the loads."""
    cylinders = {each.name: each for each in frame.machine.cylinders}
    positions, combinations = (
        [each.name for each in some] for some in (frame.machine.positions, frame.loading.combinations)
    )
    for check in (each for each in ranked if (each.kind, each.subject.aspect) == ("cylinder", "pressure")):
        cylinder, place = cylinders.get(check.subject.item), check.place
        if cylinder and place.position in positions and place.combination in combinations:
            case = positions.index(place.position), combinations.index(place.combination)
            if work := virtual_work(frame, cylinder, *case):
                return check, list(_steps(frame, cylinder, case, work))
    return None


def _steps(frame: FrameResult, cylinder: Cylinder, case: tuple[int, int], work: VirtualWork) -> Iterator[Block]:
    (first, last), (short, long), unit = work.values, work.lengths, work.movement.unit
    yield Paragraph(
        f"The force of the {cylinder.name} follows from virtual work, without the frame solver. As the "
        f"{work.movement.name} goes from {first:.2f} to {last:.2f} {unit}, its length goes from {short:.3f} to "
        f"{long:.3f} mm. The table gives how far each load is then moved against its own direction, for each mm of "
        "that stroke. Pose the model to measure these."
    )
    rows = [
        (
            each.name,
            f"{each.factor:.4g}",
            f"{each.force:.0f}",
            f"{round(each.travel, 4) + 0.0:.4f}",
            str(round(each.push)),
        )
        for each in work.works
    ]
    rows.append(("Sum", "", "", "", str(round(work.push * work.sharing))))
    yield PageTable(("Load", "Factor", "Force, N", "mm for each mm", "Their product, N"), rows, (1, 2, 3, 4))
    solved, cases = float(frame.push(cylinder.name)[case]), Cases(frame.machine, frame.loading, classes="AB")
    first_order = float(frame.first_order.pushes[case][frame.machine.cylinders.index(cylinder)])
    moving = moving_forces(frame, cylinder, cases)[:, case[0], list(cases.indices).index(case[1])]
    friction = float(abs(moving - solved).max())
    yield Paragraph(
        f"{work.sharing} cylinders share that, and each takes {work.push:.0f} N. " * (work.sharing > 1)
        + f"The frame solver gives {first_order:.0f} N"
        + f", and {solved:.0f} N once it is deflected" * (abs(solved - first_order) >= 1)
        + ". "
        + f"The friction of the pins and pads adds {friction:.0f} N. " * (friction >= 0.5)
        + "That is F in the check."
    )
