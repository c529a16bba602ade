"""What is left of a result when some of the designer's changes are not in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from liftbench.checks.check import Check, not_checked
from liftbench.checks.frame.features import change_checks
from liftbench.model.changes import Change
from liftbench.study.results import Result


def with_changes(result: Result, changes: Sequence[Change]) -> Result:
    """No check of a part passes while a change to it is left out. A failure stands."""
    if not changes:
        return result
    missing = [each for each in changes if not each.analysed]
    reasons = {name: change.text for change in missing for pair in change.bodies for name in pair}
    # What belongs to no part may weigh on any
    for_all = next((change.text for change in missing if not change.bodies), "")

    def judged(check: Check) -> Check:
        reason = reasons.get(check.subject.part) or reasons.get(check.place.body, for_all)
        return not_checked(check.subject, reason, check.place) if reason and check.status == "pass" else check

    own = {check.id: check for check in change_checks(result.machine, changes)}
    return replace(result, checks=(*own.values(), *(judged(check) for check in result.checks if check.id not in own)))
