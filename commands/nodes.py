"""Short ways to make Coin's nodes, and to hang them in a view."""

from __future__ import annotations

from typing import Any

from pivy import coin


def node(kind: Any, **fields: object) -> Any:
    made = kind()
    for name, value in fields.items():
        getattr(made, name).setValue(value)
    return made


def group(*children: Any, kind: Any = coin.SoSeparator) -> Any:
    made = kind()
    for child in children:
        made.addChild(child)
    return made


def place(transform: Any, placement: Any) -> None:
    """Gives a transform a FreeCAD placement."""
    transform.translation.setValue(*placement.Base)
    transform.rotation.setValue(*placement.Rotation.Q)


class Graft:
    """Keeps a node under a host of FreeCAD's, which comes and goes with its object."""

    def __init__(self, root: Any) -> None:
        self.root, self._host = root, None
        root.ref()

    def hang(self, host: Any) -> None:
        if host is None or host.findChild(self.root) < 0:
            if self._host is not None:
                self._host.removeChild(self.root)
                self._host.unref()
            self._host = host
            if host is not None:
                host.ref()
                host.addChild(self.root)
