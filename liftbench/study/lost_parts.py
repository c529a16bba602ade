"""Which parts' FE checks would be lost if one run's results took the place of another's. Both are in stored form."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

Stored = Mapping[str, Any]


def parts_lost(earlier: Stored, later: Stored) -> list[str]:
    """None if the later run is complete, since it may be of a design with other parts."""
    if not _unmade(later):
        return []
    solved = _solved(later)
    try:
        return [part for part in _solved(earlier) if part not in solved]
    except (LookupError, TypeError):
        # What cannot be read may hold anything
        return list(dict.fromkeys(check["part"] for check in _unmade(later)))


def is_covered(stored: Stored, by: Stored) -> bool:
    """Whether these are partial results, of no part that the others lack."""
    try:
        return bool(_unmade(stored)) and set(_solved(stored)) <= set(_solved(by))
    except (LookupError, TypeError):
        return False


def failures_of(stored: Stored, parts: Collection[str] | None) -> list[str]:
    """Why FE checks could not be made, for the parts that were asked for: all of them if None."""
    unmade = (check for check in _unmade(stored) if parts is None or check["part"] in parts)
    return list(dict.fromkeys("\n".join(check["working"]) for check in unmade))


def _unmade(stored: Stored) -> list[Stored]:
    return [check for check in stored["checks"] if (check["source"], check["status"]) == ("fea", "not checked")]


def _solved(stored: Stored) -> list[str]:
    unsolved = {check["part"] for check in _unmade(stored)}
    return [each["part"] for each in stored["fea"] if each["part"] not in unsolved]
