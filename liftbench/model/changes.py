"""What has become of the designer's own changes to a machine."""

from __future__ import annotations

from typing import Any, NamedTuple

from liftbench.model.pieces import Piece
from liftbench.model.placement import Placement

FEATURES = "features"
"""The key of the table that holds them in a design."""


class Change(NamedTuple):
    """One that keeps the machine from passing."""

    name: str
    """Of its object in a document, if it has one."""
    label: str
    text: str
    bodies: tuple[tuple[str, str], ...]
    """Each with its part. There are none for one that bears on the machine as a whole."""
    analysed: bool = False
    """It is in the model all the same, so the other checks of its part stand."""


class OwnShape(NamedTuple):
    """An object of a document that FreeCAD's own tools have built on one body."""

    name: str
    label: str
    solid: str
    """The name of that body's object."""
    body: str
    placement: Placement
    """In the body's axes."""
    replaces: bool
    """It is the body with its changes, and not only an addition."""
    settings: tuple[tuple[str, Any], ...]
    pieces: tuple[Piece, ...] = ()
    """The body's, as they are drawn."""


class Applied(NamedTuple):
    anchors: tuple[tuple[str, str, Placement], ...] = ()
    """Of each feature: its name, its body, and the axes there from which it is placed."""
    doubts: tuple[Change, ...] = ()
    proposals: tuple[tuple[str, str, float], ...] = ()
    """Of each weld that a solid could have: the feature's name, the weld's, and its length."""
