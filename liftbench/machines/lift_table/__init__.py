"""A lift table: a scissor stack between a base frame and a deck."""

from liftbench.machines.lift_table.builder import build
from liftbench.machines.lift_table.design import LiftTable
from liftbench.machines.lift_table.loads import loading

__all__ = ["LiftTable", "build", "loading"]
