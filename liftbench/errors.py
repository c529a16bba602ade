"""The ways in which work stops early; the command line maps each to an exit status."""

from __future__ import annotations


class LiftBenchError(Exception):
    """Base of every error that carries a message for the user."""


class DesignError(LiftBenchError):
    """The input is wrong or cannot be assembled. `key` is the parameter to change, if one is to blame."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key


class ToolError(LiftBenchError):
    """FreeCAD, Gmsh or CalculiX is missing, failed, or gave an answer that cannot be trusted."""


class BlockedError(LiftBenchError):
    """Sizing found no design that passes. The message names the check or the limit in the way."""


class OutsideValidityError(LiftBenchError):
    """The method does not cover this input, so the check is `not checked`. The message says why."""
