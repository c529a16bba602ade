"""What a machine carries its goods on."""

from __future__ import annotations

from dataclasses import dataclass

LOADED_BY = ("pallet truck", "pallet", "spread load")


@dataclass(frozen=True)
class GoodsFloor:
    """A sheet on bearers that lie along its own y. Its x and y run from a corner."""

    name: str
    body: str
    sheet: str
    rated_load: float
    """kg."""
    loaded_by: str = "pallet"
    ends: tuple[str, str] = ("first", "last")
    """What its ends at the least and the greatest x are called."""


@dataclass(frozen=True)
class Hook:
    """A load that hangs from the middle of a pin."""

    name: str
    pin: str
    rated_load: float
