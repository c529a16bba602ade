"""The frame-level checks that follow each edit. They are filed under the design, so none can be shown for another."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from liftbench.cad.document import problem_of
from liftbench.cad.drawn import design_of
from liftbench.cad.findings import as_changed, findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.runtime.programs import ProgramStopped
from liftbench.study.results import Result

from .background import Background
from .preferences import checks_after_edits
from .qt import QtCore, QtWidgets

on_change: list[Callable[[], None]] = []
"""Called when checks have come in."""
_POLL_MS, _REMEMBERED = 150, 12


@dataclass(frozen=True)
class FrameChecks:
    """With neither a result nor an error, they are under way."""

    result: Result | None = None
    error: str = ""


def frame_checks_of(machine: DocumentObject) -> FrameChecks | None:
    """None where there is nothing to check, or no need to: the stored results hold the frame's checks too."""
    design = _unchecked_design(machine)
    checks = None if design is None else _checker().done.get(design, FrameChecks())
    return FrameChecks(as_changed(checks.result, machine)) if checks and checks.result else checks


def keep_checked(machines: Sequence[DocumentObject]) -> None:
    _checker().want([design for machine in machines if (design := _unchecked_design(machine))])


def _unchecked_design(machine: DocumentObject) -> Design | None:
    if not checks_after_edits() or problem_of(machine) or findings_of(machine).current:
        return None
    try:
        return design_of(machine)
    except DesignError:
        return None


def _read(results_text: str) -> FrameChecks:
    return FrameChecks(Result.from_json(json.loads(results_text)))


@cache
def _checker() -> _Checker:
    return _Checker()


class _Checker:
    """One design at a time. One that is no longer wanted is given up."""

    def __init__(self) -> None:
        self.done: dict[Design, FrameChecks] = {}
        self._wanted: Sequence[Design] = ()
        self._under_way: tuple[Design, Background] | None = None
        self._timer = QtCore.QTimer(interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        QtWidgets.QApplication.instance().aboutToQuit.connect(self._quit)

    def want(self, designs: Sequence[Design]) -> None:
        self._wanted = designs
        if self._under_way and self._under_way[0] not in designs:
            self._under_way[1].close()
            self._under_way = None
        if not self._timer.isActive():
            self._timer.start()

    def _poll(self) -> None:
        if self._under_way:
            if not self._under_way[1].finished:
                return
            self._collect(*self._under_way)
        if design := next((design for design in self._wanted if design not in self.done), None):
            self._under_way = (design, Background("check_frame", design))
        else:
            self._timer.stop()

    def _collect(self, design: Design, worker: Background) -> None:
        self._under_way = None
        worker.close()
        # Cancelling the Doctor stops every worker, and this design then has another turn
        if isinstance(worker.error, ProgramStopped):
            return
        self.done[design] = FrameChecks(error=str(worker.error)) if worker.error else _read(worker.answer)
        for old in [each for each in self.done if each not in self._wanted][:-_REMEMBERED]:
            del self.done[old]
        for listener in on_change:
            listener()

    def _quit(self) -> None:
        self._timer.stop()
        if self._under_way:
            self._under_way[1].close()
