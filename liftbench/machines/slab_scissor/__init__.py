"""A slab scissor lift: a stack that closes flat, between a compact chassis and a platform with a roll-out deck."""

from liftbench.machines.slab_scissor.builder import build
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.machines.slab_scissor.loads import loading
from liftbench.machines.slab_scissor.space import SlabSpace

__all__ = ["SlabScissor", "SlabSpace", "build", "loading"]
