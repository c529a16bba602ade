"""A chassis for hard, level floors: a box of plate with the wheels in its corners."""
