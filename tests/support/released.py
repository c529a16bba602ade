"""The files that releases 0.2.0 and 0.3.0 wrote with FreeCAD 0.20. They are never made again.

Each model is of its design file, run with `--mesh coarse --part PART`.
"""

from pathlib import Path
from typing import NamedTuple

FOLDERS = {each: Path(__file__).parents[1] / "fixtures" / f"release-{each}" for each in ("0.2.0", "0.3.0")}


class Shown(NamedTuple):
    """What that release showed of a model."""

    part: str
    checks: int
    rated_load: float
    stress: float
    displacement: float
    buckling_factor: float


MODELS = {
    ("0.2.0", "lift-table"): Shown("outer arm", 318, 1500, 130.916, 19.9542, 41.7160),
    ("0.2.0", "scissor-lift"): Shown("outer arm", 528, 230, 140.968, 45.5527, 141.234),
    ("0.2.0", "boom-lift"): Shown("timing link", 606, 200, 285.965, 110.576, 31.1301),
    ("0.3.0", "lift-table"): Shown("outer arm", 318, 1200, 119.635, 18.1347, 46.0111),
    ("0.3.0", "scissor-lift"): Shown("outer arm", 601, 450, 296.961, 163.884, 50.0807),
    ("0.3.0", "boom-lift"): Shown("timing link", 606, 210, 272.993, 110.272, 32.068),
}
