"""Section properties by finite elements, from sectionproperties. Its x is our y, and its y our z.

Takes a list of {shape, sizes, wall, probes}. A probe is a point measured from the section's lower left corner.
"""

import json
import math
import sys

from sectionproperties.analysis import Section
from sectionproperties.pre import Material, library

# Steel's Poisson ratio shapes the shear stress. With unit modulus and strength, the results are purely geometric.
UNIT = Material("unit", elastic_modulus=1, poissons_ratio=0.3, yield_strength=1, density=1, color="grey")


def analysed(request):
    geometry = getattr(library, request["shape"])(**request["sizes"], material=UNIT)
    left, _, bottom, _ = geometry.calculate_extents()
    geometry = geometry.shift_section(-left, -bottom)
    section = Section(geometry.create_mesh(mesh_sizes=request["wall"] ** 2 / 8))
    section.calculate_geometric_properties()
    section.calculate_plastic_properties()
    section.calculate_warping_properties()

    def per_unit_stress(probe, **load):
        _, shear_x, shear_y = section.get_stress_at_points([request["probes"][probe]], **load)[0]
        return 1 / math.hypot(shear_x, shear_y)

    return {
        "area": section.get_area(),
        "inertia_y": section.get_eic()[0],
        "inertia_z": section.get_eic()[1],
        "modulus_y": min(section.get_ez()[:2]),
        "modulus_z": min(section.get_ez()[2:]),
        "plastic_modulus_y": section.get_mp()[0],
        "plastic_modulus_z": section.get_mp()[1],
        "torsion_constant": section.get_ej(),
        "torsion_modulus": per_unit_stress("torsion", mzz=1.0),
        "shear_area_y": per_unit_stress("shear_y", vx=1.0),
        "shear_area_z": per_unit_stress("shear_z", vy=1.0),
    }


json.dump([analysed(request) for request in json.load(sys.stdin)], sys.stdout)
