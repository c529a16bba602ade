"""Parameters with their units, limits and help, and the design files that hold them."""
