"""Keeps what is worked out from a result, which is asked for again at every change of pose. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

from liftbench.study.results import Result

F = TypeVar("F", bound=Callable[..., Any])
_KEPT = 8


def per_result(function: F) -> F:
    """As `lru_cache`, for a function whose first argument is a result, which has no hash."""
    # Each entry holds its result, so that no other can come to have its id
    known: dict[Hashable, tuple[Result, object]] = {}

    @wraps(function)
    def remembered(result: Result, *others: Hashable) -> object:
        if (key := (id(result), others)) not in known:
            if len(known) >= _KEPT:
                del known[next(iter(known))]
            known[key] = result, function(result, *others)
        return known[key][1]

    return cast("F", remembered)
