"""Keeps our top-level folders out of other add-ons' way."""

import os
import sys

from liftbench.runtime.layout import PACKAGE


def withdraw() -> None:
    """Takes the add-on's folder off the path. The package is loaded by now, and finds its own modules without it.

    Left there, our `commands`, `tests` or `scripts` would merge with another add-on's folder of that name, unless that
    has an __init__.py, and a file of ours could be imported in place of theirs.
    """
    ours = str(PACKAGE.parent)
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != ours]
