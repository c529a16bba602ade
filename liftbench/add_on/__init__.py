"""Brings the workbench into a FreeCAD from outside: for one start, or for good."""
