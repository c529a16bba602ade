"""Makes the folder `commands/` importable as `liftbench.commands`, since another add-on may own the bare name."""

from liftbench.runtime.layout import COMMANDS

__path__ = [str(COMMANDS)]
