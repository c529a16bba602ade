"""Finds the size that a case asks for from the product's own check."""

from scipy.optimize import brentq


def just_passing(check, smallest, largest):
    """The size at which `check(size)` reaches a utilisation of 1."""
    return brentq(lambda size: float(check(size).utilisation.max()) - 1, smallest, largest)
