"""The files that release 0.2.0 wrote with FreeCAD 0.20. They are never made again.

Each model is of its design file, run with `--mesh coarse --part PART`.
"""

from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent / "fixtures" / "release-0.2.0"


class Shown(NamedTuple):
    """What that release showed of a model."""

    part: str
    checks: int
    rated_load: float
    stress: float
    displacement: float
    buckling_factor: float


MODELS = {
    "lift-table": Shown("outer arm", 318, 1500, 130.916, 19.9542, 41.7160),
    "scissor-lift": Shown("outer arm", 528, 230, 140.968, 45.5527, 141.234),
    "boom-lift": Shown("timing link", 606, 200, 285.965, 110.576, 31.1301),
}
