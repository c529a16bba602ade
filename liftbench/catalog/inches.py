"""Recognises sizes in inches, and writes them as the trade does."""

from __future__ import annotations

from fractions import Fraction

INCH = 25.4
_PRINTED = 1e-4
"""In mm: how far a size may have been rounded in a section's name."""


def are_inches(*sizes: float) -> bool:
    """Whether all are whole thousandths or thirty-seconds of an inch. Of whole millimetres, only one in 127 is."""
    return all(_is_whole(size, 1000) or _is_whole(size, 32) for size in sizes)


def american_sizes(*sizes: float, fractions: bool = True) -> str:
    """`5x2-1/2x1/8`, or in mm where they are no round sizes in inches."""
    if not are_inches(*sizes):
        return "x".join(f"{size:g}" for size in sizes) + " mm"
    return "x".join(_fraction(size) if fractions and _is_whole(size, 32) else f"{size / INCH:g}" for size in sizes)


def _is_whole(size: float, parts: int) -> bool:
    return abs(size - round(size / INCH * parts) * INCH / parts) < _PRINTED


def _fraction(size: float) -> str:
    whole, rest = divmod(Fraction(round(size / INCH * 32), 32), 1)
    return "-".join(str(each) for each in (whole, rest) if each)
