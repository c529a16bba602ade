"""A self-propelled scissor lift: a scissor stack between a wheeled chassis and a work platform."""

from liftbench.machines.scissor_lift.builder import build
from liftbench.machines.scissor_lift.design import ScissorLift
from liftbench.machines.scissor_lift.loads import loading
from liftbench.machines.scissor_lift.space import ScissorSpace

__all__ = ["ScissorLift", "ScissorSpace", "build", "loading"]
