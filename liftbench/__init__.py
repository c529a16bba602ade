"""LiftBench models, analyses and checks lifting machines. The names below are its whole public interface."""

from liftbench.api import check, doctor, gui, install_workbench, new, run
from liftbench.errors import DesignError, LiftBenchError, ToolError
from liftbench.version import VERSION as __version__

__all__ = [
    "DesignError",
    "LiftBenchError",
    "ToolError",
    "__version__",
    "check",
    "doctor",
    "gui",
    "install_workbench",
    "new",
    "run",
]
