"""FreeCAD runs this when its window opens, after Init.py."""

from importlib import import_module

import_module("liftbench.commands.workbench").register()
