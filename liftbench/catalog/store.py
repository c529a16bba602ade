"""Finds the catalogue data: our own files, then the user's in the folder `LIFTBENCH_CATALOG` names."""

from __future__ import annotations

import os
from functools import cache
from pathlib import Path

from liftbench.catalog.reading import Node, read_catalogue, squeezed
from liftbench.design.units import parse_in
from liftbench.design.wording import quoted, suggestion
from liftbench.errors import DesignError

SHIPPED = Path(__file__).parent / "data"
_STOCK_SIZES = (0.1, 2000.0)


def user_folder() -> str:
    return os.environ.get("LIFTBENCH_CATALOG", "")


def table(name: str) -> dict[str, Node]:
    """The entries of `name`.yaml. A user's lists are appended to ours; other entries replace ours."""
    return _merged(name, user_folder())


def user_file(folder: str, *names: str) -> Path | None:
    """The first of these files in the user's folder. Letter case counts only as little as it does on Windows."""
    if not folder:
        return None
    try:
        present = sorted(os.listdir(folder))
    except OSError as error:
        raise DesignError(
            f"LIFTBENCH_CATALOG names '{folder}', which is not a folder that can be read. Correct it, or unset it."
        ) from error
    found = [name for name in names if name in present] + [each for each in present if each.casefold() in names]
    return Path(folder, found[0]) if found else None


@cache
def _merged(name: str, folder: str) -> dict[str, Node]:
    entries = read_catalogue(SHIPPED / f"{name}.yaml")
    if extension := user_file(folder, f"{name}.yaml", f"{name}.yml"):
        shipped = {squeezed(key): key for key in entries}
        for typed, node in read_catalogue(extension).items():
            key = shipped.get(squeezed(typed), typed)
            if name == "stock" and key not in entries:
                way_out = f"{suggestion(key, entries)}The kinds are {', '.join(entries)}."
                raise node.error(f"{quoted(key)} is no kind of stock. {way_out}")
            if key in entries and isinstance(ours := entries[key].value, list):
                if not isinstance(node.value, list):
                    raise node.error(f"the {key} sizes must be a list. Write them in square brackets.")
                node = Node(ours + node.value, node.place)
            entries[key] = node
    return entries


def number_in(node: Node, what: str, unit: str, limits: tuple[float, float]) -> float:
    """A number of the catalogue. Without a unit of its own it is in `unit`."""
    if not isinstance(node.value, str):
        raise node.error(f"{what} must be a single number.")
    try:
        # No thickness or size of stock runs into thousands, so 12.700 is never in doubt
        number = parse_in(node.value, unit, None if unit == "mm" else limits)
    except DesignError as error:
        raise node.error(f"{what}: {error}") from error
    if not limits[0] <= number <= limits[1]:
        allowed = f"{limits[0]:.10g} to {limits[1]:.10g} {unit}".rstrip()
        raise node.error(f"{what} is {quoted(node.value)}, but must be from {allowed}.")
    return number


def stock_sizes(name: str) -> tuple[float, ...]:
    """Ascending stock sizes in mm: `plate`, `round_bar` or `cylinder_bore`."""
    return _stock_sizes(name, user_folder())


@cache
def _stock_sizes(name: str, folder: str) -> tuple[float, ...]:
    sizes = _merged("stock", folder)[name].value
    assert isinstance(sizes, list)
    return tuple(sorted({number_in(size, f"one of the {name} sizes", "mm", _STOCK_SIZES) for size in sizes}))


def next_stock_size(name: str, needed: float) -> float | None:
    """The smallest stock size of at least `needed`, or None when the range ends below it."""
    return next((size for size in stock_sizes(name) if size >= needed), None)
