"""Solids and mid-surfaces from the model's pieces, by FreeCAD."""
