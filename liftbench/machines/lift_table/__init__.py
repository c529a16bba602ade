"""A lift table: a scissor stack between a base frame and a deck."""

from liftbench.machines.lift_table.builder import build, loading
from liftbench.machines.lift_table.design import LiftTable
from liftbench.machines.lift_table.space import TableSpace

__all__ = ["LiftTable", "TableSpace", "build", "loading"]
