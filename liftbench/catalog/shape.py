"""What every cross-section tells.

Section axes go through the centroid: z runs along the depth and y along the width, so `inertia_y` resists bending
in the depth plane.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass


@dataclass(frozen=True)
class Properties:
    """What a beam formula needs to know of a section."""

    area: float
    inertia_y: float
    inertia_z: float
    torsion_constant: float
    modulus_y: float
    modulus_z: float
    plastic_modulus_y: float
    plastic_modulus_z: float
    torsion_modulus: float
    shear_area_y: float
    """Shear force along y over the peak elastic shear stress it causes."""
    shear_area_z: float


class Shape(ABC):
    """What every section tells."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def thickness(self) -> float:
        """The thickest wall, which sets the material's strength."""

    @property
    @abstractmethod
    def properties(self) -> Properties: ...

    @property
    def nominal_area(self) -> float:
        """By which it is weighed and sold."""
        return self.properties.area

    @property
    def principal_angle(self) -> float:
        """In radians from y towards z: by how much the axes of its `properties` are turned."""
        return 0.0

    @property
    def twist_centre(self) -> tuple[float, float]:
        """Its shear centre, in those axes."""
        return 0.0, 0.0
