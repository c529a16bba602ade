"""FreeCAD runs this at every start, having put this folder on the path."""

from importlib import import_module

import_module("liftbench.runtime.search_path").withdraw()
import_module("liftbench.cad.dormant").stand_by()
import_module("liftbench.cad.reviving")
import_module("liftbench.cad.own_machines").recall()
