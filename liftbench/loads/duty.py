"""Reads the load spectrum of a design."""

from __future__ import annotations

from collections.abc import Iterable

from liftbench.errors import DesignError
from liftbench.loads.rules import limited_number


def load_spectrum(entries: Iterable[tuple[str, str]]) -> tuple[tuple[float, float], ...]:
    """Pairs of (load over the rated load, share of the cycles). Cycles not accounted for carry the rated load."""
    spectrum = []
    for load, share in entries:
        key = f"load_spectrum.{load}"
        spectrum.append((limited_number(key, load, (0, 2)), limited_number(key, share, (0, 1))))
    remainder = 1 - sum(share for _, share in spectrum)
    if remainder < -1e-9:
        raise DesignError(f"The shares in load_spectrum add up to {1 - remainder:.0%}, over 100%.", "load_spectrum")
    return (*spectrum, (1.0, remainder)) if remainder > 1e-9 else tuple(spectrum)
