"""Finds the catalogue data: our own files, then the user's in the folder `LIFTBENCH_CATALOG` names."""

from __future__ import annotations

import math
import os
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from liftbench.errors import DesignError

SHIPPED = Path(__file__).parent / "data"


def table(name: str) -> dict[str, Any]:
    """The entries of `name`.yaml. A user's lists are appended to ours; other entries replace ours."""
    return _merged(name, os.environ.get("LIFTBENCH_CATALOG", ""))


def squeezed(name: str) -> str:
    """A name without its letter case and spaces, which do not tell entries apart."""
    return "".join(name.split()).casefold()


@cache
def _merged(name: str, user_folder: str) -> dict[str, Any]:
    entries = _read(SHIPPED / f"{name}.yaml")
    if user_folder and not Path(user_folder).is_dir():
        raise DesignError(f"LIFTBENCH_CATALOG names '{user_folder}', which is not a folder. Correct it, or unset it.")
    extension = Path(user_folder) / f"{name}.yaml"
    if user_folder and extension.is_file():
        shipped = {squeezed(key): key for key in entries}
        for typed, value in _read(extension).items():
            key = shipped.get(squeezed(typed), typed)
            both_lists = isinstance(value, list) and isinstance(entries.get(key), list)
            entries[key] = entries[key] + value if both_lists else value
    return entries


def _read(path: Path) -> dict[str, Any]:
    try:
        entries = yaml.safe_load(path.read_bytes())
    except (OSError, RecursionError, ValueError, yaml.YAMLError) as error:
        raise DesignError(f"{path}: the catalogue cannot be read: {error}") from error
    if not isinstance(entries, dict):
        raise DesignError(f"{path}: a catalogue is a list of 'name: value' entries.")
    return {str(key): value for key, value in entries.items()}


def stock_sizes(name: str) -> tuple[float, ...]:
    """Ascending stock sizes in mm: `plate`, `round_bar` or `cylinder_bore`."""
    sizes = table("stock")[name]
    if not isinstance(sizes, list) or not all(type(size) in (int, float) and 0 < size < math.inf for size in sizes):
        raise DesignError(f"The catalogue's {name} sizes in stock.yaml must be a list of positive numbers, in mm.")
    return tuple(sorted({float(size) for size in sizes}))


def next_stock_size(name: str, needed: float) -> float | None:
    """The smallest stock size of at least `needed`, or None when the range ends below it."""
    return next((size for size in stock_sizes(name) if size >= needed), None)
