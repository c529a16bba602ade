"""The designer's own features: plates, openings, welds, masses and solids that are put onto a built machine."""
