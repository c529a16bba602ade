"""An articulated boom lift: a slewing turret, a riser of two parallelograms, a telescopic boom and a basket."""

from liftbench.machines.boom_lift.assembly import build, working_range
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.loads import loading

__all__ = ["BoomLift", "build", "loading", "working_range"]
