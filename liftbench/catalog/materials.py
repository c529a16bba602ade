"""Structural materials."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.catalog.store import squeezed, table
from liftbench.errors import DesignError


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
    for known, entry in table("materials").items():
        if squeezed(known) == squeezed(name):
            try:
                correlation = entry.get("weld_correlation")
                material = Material(
                    known,
                    tuple(sorted((float(t), float(fy), float(fu)) for t, fy, fu in entry["strengths"])),
                    None if correlation is None else float(correlation),
                    float(entry.get("young", Material.young)),
                    float(entry.get("poisson", Material.poisson)),
                    float(entry.get("density", 7850)) * 1e-9,
                )
            except (AttributeError, KeyError, TypeError, ValueError) as error:
                raise DesignError(f"The catalogue entry for {known} is incomplete or not numeric: {error}") from error
            numbers = [material.young, material.density, *(n for row in material.strengths for n in row)]
            if not material.strengths or not all(0 < number < float("inf") for number in numbers):
                raise DesignError(f"The catalogue entry for {known} needs positive strengths, modulus and density.")
            if any(fu < fy for _, fy, fu in material.strengths):
                raise DesignError(f"The catalogue entry for {known} yields above its ultimate strength. Swap the two.")
            if not 0 <= material.poisson < 0.5:
                raise DesignError(f"The catalogue entry for {known} needs a poisson ratio from 0 to below 0.5.")
            if material.weld_correlation is not None and not 0 < material.weld_correlation < float("inf"):
                raise DesignError(f"The catalogue entry for {known} needs a positive weld_correlation, or none.")
            return material
    raise DesignError(f"'{name}' is not in the catalogue. Choose from {', '.join(material_names())}.")
