"""FreeCAD runs this at every start. The document's objects load when a file names them, so there is nothing to do."""
