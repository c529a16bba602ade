"""Structural materials."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from liftbench.catalog.reading import Node, squeezed
from liftbench.catalog.store import number_in, table, user_folder
from liftbench.design.wording import quoted, same_name, suggestion
from liftbench.errors import DesignError

# Wide enough for any material, but a value in Pa, psi or g/cm³ lies outside
_ROW = (("thickness", "mm", (0.01, 1e9)), ("yield", "MPa", (0.1, 1e4)), ("ultimate strength", "MPa", (0.1, 1e4)))
_NUMBERS = {
    "weld_correlation": ("", (0.1, 10.0)),
    "young": ("MPa", (500.0, 2e6)),
    "poisson": ("", (0.0, 0.499)),
    "density": ("kg/m3", (30.0, 30_000.0)),
}
_KEYS = ("strengths", *_NUMBERS)
_NOTHING = ("", "~", "null", "none")


@dataclass(frozen=True)
class Material:
    """A grade, whose strength falls with thickness."""

    name: str
    strengths: tuple[tuple[float, float, float], ...]
    """Rows of (greatest thickness, yield strength, ultimate strength), thinnest first."""
    weld_correlation: float | None = None
    """βw of EN 1993-1-8; None for a grade that is not welded."""
    young: float = 210_000.0
    poisson: float = 0.3
    density: float = 7.85e-6
    """kg/mm³."""

    @property
    def shear_modulus(self) -> float:
        return self.young / (2 * (1 + self.poisson))

    def yield_strength(self, thickness: float) -> float:
        return self._row(thickness)[1]

    def ultimate_strength(self, thickness: float) -> float:
        return self._row(thickness)[2]

    def _row(self, thickness: float) -> tuple[float, float, float]:
        for row in self.strengths:
            if thickness <= row[0]:
                return row
        raise DesignError(
            f"The catalogue has no strength for {self.name} at {thickness:g} mm; it ends at {row[0]:g} mm."
        )


def material_names() -> tuple[str, ...]:
    return tuple(table("materials"))


def find_material(name: str) -> Material:
    """The catalogue's material of that name, in any letter case."""
    return _material(name, user_folder())


@cache
def _material(name: str, folder: str) -> Material:
    """Each `folder` has materials of its own in the cache."""
    for known, entry in table("materials").items():
        if squeezed(known) == squeezed(name):
            return _read(known, entry)
    names = material_names()
    raise DesignError(
        f"{quoted(name)} is not in the catalogue. {suggestion(name, names)}Choose from {', '.join(names)}."
    )


def _read(name: str, entry: Node) -> Material:
    what = f"the entry for {name}"
    given = _known_keys(what, entry)
    if "strengths" not in given:
        raise entry.error(f"{what} needs strengths, such as 'strengths: [[16, 355, 490]]'.")
    if "weld_correlation" in given and str(given["weld_correlation"].value).casefold() in _NOTHING:
        del given["weld_correlation"]
    numbers = {key: number_in(given[key], f"{key} in {what}", *_NUMBERS[key]) for key in _NUMBERS if key in given}
    return Material(
        name,
        _strengths(what, given["strengths"]),
        numbers.get("weld_correlation"),
        numbers.get("young", Material.young),
        numbers.get("poisson", Material.poisson),
        numbers.get("density", 7850) * 1e-9,
    )


def _known_keys(what: str, entry: Node) -> dict[str, Node]:
    """A note in words may stand beside them. A number may not: steel's value would silently be taken for it."""
    given = {}
    for typed, node in entry.value.items() if isinstance(entry.value, dict) else ():
        if key := same_name(typed, _KEYS):
            given[key] = node
        elif isinstance(node.value, str) and not any(map(str.isalpha, node.value[:1])):
            way_out = f"{suggestion(typed, _KEYS)}The keys are {', '.join(_KEYS)}."
            if typed.isdigit():
                way_out = "In braces, a comma ends a value. Write a decimal point."
            raise node.error(f"{quoted(typed)} is not a key of {what}. {way_out}")
    return given


def _strengths(what: str, node: Node) -> tuple[tuple[float, float, float], ...]:
    rows = []
    for row in node.value if isinstance(node.value, list) and node.value else [node]:
        if not isinstance(row.value, list) or len(row.value) != len(_ROW):
            raise row.error(f"strengths in {what} must be rows of [thickness, yield, ultimate], as [[16, 355, 490]].")
        thickness, fy, fu = (
            number_in(cell, f"a {label} in {what}", unit, limits)
            for cell, (label, unit, limits) in zip(row.value, _ROW, strict=True)
        )
        if fu < fy:
            raise row.error(f"{what} yields above its ultimate strength. Swap the two.")
        rows.append((thickness, fy, fu))
    return tuple(sorted(rows))
