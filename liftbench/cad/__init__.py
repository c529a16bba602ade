"""The only code here that imports FreeCAD. `remote` lets any Python call it."""
