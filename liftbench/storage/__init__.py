"""Reads what users have stored, as data and without FreeCAD: a design's source, and saved models."""
