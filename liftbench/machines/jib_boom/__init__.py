"""An articulated boom with a jib, which folds low, and is laid out from its height and its reach."""

from liftbench.machines.jib_boom.builder import build, working_range
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.loads import loading
from liftbench.machines.jib_boom.space import JibSpace

__all__ = ["JibBoom", "JibSpace", "build", "loading", "working_range"]
