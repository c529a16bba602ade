"""The features that a document's tree holds, whether it is open or saved. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted
from liftbench.model.changes import FEATURES
from liftbench.model.features.kinds import KINDS, OwnSolids, feature_text, new_feature
from liftbench.storage.stored import from_stored

KIND = "FeatureKind"
"""The property by which a feature is known."""
SETTING = "LiftBench_"
"""Begins the properties that say how a shape, which FreeCAD's own tools have built on a body, is welded to it."""
SETTINGS = tuple(
    each for each in OwnSolids.parameters() if each.key in ("material", "throat", "weld_type", "welded", "unwelded")
)
Reader = Callable[[str], Any]
"""Gives an object's property as it is stored, or None."""


class FeatureObject(NamedTuple):
    name: str
    """Of the object."""
    title: str
    """Of its feature."""
    kind: str
    values: tuple[tuple[str, Any], ...]
    fault: str
    """Why its sketch or its solid could not be read."""
    seen: str
    """JSON: the figures and the placement that its sketch or its solid had when it was."""

    @staticmethod
    def of(name: str, read: Reader) -> FeatureObject:
        if (kind := read(KIND)) not in KINDS:
            raise DesignError(f"This LiftBench does not know the feature {quoted(kind)}. Update LiftBench.")
        stored = ((each, read(each.key)) for each in KINDS[kind].parameters())
        values = tuple((each.key, from_stored(each, value)) for each, value in stored if value is not None)
        return FeatureObject(
            name, tidy_name(read("FeatureName") or name), kind, values, read("Fault") or "", read("Seen") or ""
        )


def tidy_name(label: str) -> str:
    return (
        " ".join("".join(each if each.isprintable() else " " for each in label).replace("/", "-").split())[:150]
        or "feature"
    )


def distinct(features: Iterable[FeatureObject]) -> list[FeatureObject]:
    """A copy of one has its name, until it is given another."""
    found: dict[str, FeatureObject] = {}
    for each in features:
        title = f"{each.title} ({each.name})" if each.title in found else each.title
        found[title] = each._replace(title=title)
    return list(found.values())


def entries_in(features: Iterable[FeatureObject]) -> tuple[tuple[str, str], ...]:
    return tuple((each.title, _text(each.title, each.kind, each.values)) for each in features if not each.fault)


def settings_of(read: Reader) -> tuple[tuple[str, Any], ...]:
    stored = ((each, read(SETTING + each.key)) for each in SETTINGS)
    return tuple((each.key, from_stored(each, value)) for each, value in stored if value is not None)


@lru_cache(maxsize=1024)
def _text(title: str, kind: str, values: tuple[tuple[str, Any], ...]) -> str:
    held: Mapping[str, Any] = dict(values)
    try:
        return feature_text(new_feature(KINDS[kind], held))
    except DesignError as error:
        raise DesignError(f"'{title}': {error}", f"{FEATURES}.{title}") from error
