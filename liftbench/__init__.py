"""LiftBench models, analyses and checks lifting machines. The names below are its whole public interface."""

from liftbench.api import chart, check, doctor, fix, gui, install_workbench, new, run, size, sweep
from liftbench.errors import BlockedError, DesignError, LiftBenchError, ToolError
from liftbench.version import VERSION as __version__

__all__ = [
    "BlockedError",
    "DesignError",
    "LiftBenchError",
    "ToolError",
    "__version__",
    "chart",
    "check",
    "doctor",
    "fix",
    "gui",
    "install_workbench",
    "new",
    "run",
    "size",
    "sweep",
]
