"""What the doctor finds, and its report."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby
from typing import Literal

Status = Literal["ok", "note", "problem", "not checked"]


@dataclass(frozen=True)
class Finding:
    topic: str
    name: str
    status: Status
    """A `note` is worth knowing, but keeps no study from running."""
    text: str
    fix: str = ""


@dataclass(frozen=True)
class Diagnosis:
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        return all(each.status in ("ok", "note") for each in self.findings)

    @property
    def conclusion(self) -> str:
        if self.ok:
            return "LiftBench is ready."
        problems = sum(each.status == "problem" for each in self.findings)
        return f"LiftBench is not ready: {problems} problem{'s' * (problems != 1)} to fix."

    def __str__(self) -> str:
        statuses = max(len(each.status) for each in self.findings)
        names = max(len(each.name) for each in self.findings)
        lines = []
        for topic, findings in groupby(self.findings, lambda each: each.topic):
            lines.append(topic)
            for each in findings:
                status = each.status.upper() if each.status == "problem" else each.status
                head = f"  {status:{statuses}}  {each.name:{names}}  "
                first, *rest = (each.text + f"\nFix: {each.fix}" * bool(each.fix)).splitlines()
                lines += [head + first, *(" " * len(head) + line for line in rest)]
        return "\n".join([*lines, "", self.conclusion])
