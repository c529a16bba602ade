"""FreeCAD runs this when its window opens, with this folder on the path."""

from importlib import import_module

import_module("liftbench.commands.workbench").register()
