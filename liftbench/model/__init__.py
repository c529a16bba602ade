"""The one description of a machine, from which solids, frame, meshes and checks all derive.

The names below are the public interface for a machine of one's own. Lengths are in mm, masses in kg, forces in N,
pressures in MPa and movements in mm or degrees.
"""

from liftbench.catalog.designations import find_section
from liftbench.design.parameters import parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.model.builder import MachineBuilder
from liftbench.model.joints import Cylinder, Flange, Pin, RingRating
from liftbench.model.outline import Outline, circle, hull, polygon, rectangle
from liftbench.model.own_design import OwnDesign
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, plan_view, side_view
from liftbench.model.sliders import Pads
from liftbench.model.weldment import Weldment

__all__ = [
    "Cylinder",
    "DesignError",
    "Flange",
    "Kind",
    "MachineBuilder",
    "Member",
    "Outline",
    "OwnDesign",
    "Pads",
    "Piece",
    "Pin",
    "Placement",
    "Plate",
    "RingRating",
    "Weldment",
    "X",
    "Y",
    "Z",
    "circle",
    "find_section",
    "hull",
    "parameter",
    "plan_view",
    "polygon",
    "rectangle",
    "side_view",
]
