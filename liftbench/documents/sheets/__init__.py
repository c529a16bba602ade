"""Lays out the drawing sheets. `cad/drawings` makes them in TechDraw, and `pdf.py` prints them."""
