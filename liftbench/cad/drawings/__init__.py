"""The drawing sheets and the bill of materials as FreeCAD objects."""
