"""An articulated boom lift: a slewing turret, a riser of two parallelograms, a telescopic boom and a basket."""

from liftbench.machines.boom_lift.assembly import build, working_range
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.loads import loading
from liftbench.machines.boom_lift.space import BoomSpace

__all__ = ["BoomLift", "BoomSpace", "build", "loading", "working_range"]
