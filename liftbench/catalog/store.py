"""Finds the catalogue data: our own files, then the user's in the folder `LIFTBENCH_CATALOG` names."""

from __future__ import annotations

import os
from functools import cache
from pathlib import Path

from liftbench.errors import DesignError
from liftbench.inputs.formats import require_readable
from liftbench.inputs.limits import LARGEST_CATALOGUE
from liftbench.inputs.units import parse_in
from liftbench.inputs.wording import quoted, same_name, squeezed, suggestion
from liftbench.inputs.yaml_files import FileKind, YamlNode, read_yaml

FORMAT = 1
_FORM = "Write it like the file of that name in LiftBench's catalog/data folder."
SHIPPED = Path(__file__).parent / "data"
TABLES = ("materials", "sections", "stock", "bearings", "fasteners", "rules")
_NOTES = ("source", "sources", "note", "notes", "comment", "comments", "description", "supplier", "author", "date")
"""Keys that speak of a whole file."""
_STOCK_SIZES = (0.1, 2000.0)


def user_folder() -> str:
    return os.environ.get("LIFTBENCH_CATALOG", "")


def table(name: str) -> dict[str, YamlNode]:
    """The entries of `name`.yaml. A user's lists are appended to ours; other entries replace ours."""
    return _merged(name, user_folder())


def catalogue_files() -> tuple[Path, ...]:
    """The user's files that are read. Of each table there is one at most, ending in `.yaml` or `.yml`."""
    return tuple(file for name in TABLES if (file := _table_file(user_folder(), name)))


def user_file(folder: str, *names: str) -> Path | None:
    """The first of these files in the user's folder. Letter case counts only as little as it does on Windows."""
    return next(iter(_user_files(folder, names)), None)


def _user_files(folder: str, names: tuple[str, ...]) -> list[Path]:
    if not folder:
        return []
    try:
        present = sorted(os.listdir(folder))
    except OSError as error:
        raise DesignError(
            f"LIFTBENCH_CATALOG names '{folder}', which is not a folder that can be read. Correct it, or unset it."
        ) from error
    found = [name for name in names if name in present] + [each for each in present if each.casefold() in names]
    return [Path(folder, name) for name in dict.fromkeys(found)]


def _table_file(folder: str, name: str) -> Path | None:
    found = _user_files(folder, (f"{name}.yaml", f"{name}.yml"))
    if len(found) > 1:
        raise DesignError(f"{found[0]} and {found[1].name} both hold {name}, and only one can count. Merge them.")
    # Notepad adds .txt, and Explorer hides it
    if not found and (hidden := user_file(folder, f"{name}.yaml.txt", f"{name}.yml.txt")):
        raise DesignError(f"{hidden} would not be read. Rename it to {name}.yaml.")
    return found[0] if found else None


@cache
def _merged(name: str, folder: str) -> dict[str, YamlNode]:
    entries = read_catalogue(SHIPPED / f"{name}.yaml")
    if extension := _table_file(folder, name):
        shipped = {squeezed(key): key for key in entries}
        for typed, node in read_catalogue(extension).items():
            key = shipped.get(squeezed(typed)) or same_name(typed, shipped.values()) or typed
            if squeezed(typed) in _NOTES:
                continue
            if name in ("stock", "fasteners") and key not in entries:
                if not isinstance(node.value, list) and not suggestion(key, entries):
                    continue
                way_out = f"{suggestion(key, entries)}The kinds are {', '.join(entries)}."
                raise node.error(f"{quoted(key)} is no kind of {name}. {way_out}")
            if key in entries and isinstance(ours := entries[key].value, list):
                if not isinstance(node.value, list):
                    raise node.error(f"the {key} sizes must be a list. Write them in square brackets.")
                node = YamlNode(ours + node.value, node.place)
            entries[key] = node
    return entries


def number_in(node: YamlNode, what: str, unit: str, limits: tuple[float, float]) -> float:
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


def size_rows(node: YamlNode, what: str, columns: int, form: str) -> tuple[tuple[float, ...], ...]:
    """Rows of numbers, ascending. Of two that begin alike, the later counts."""
    rows = {}
    if not isinstance(node.value, list) or not node.value:
        raise node.error(form)
    for row in node.value:
        if not isinstance(row.value, list) or len(row.value) != columns:
            raise row.error(form)
        numbers = tuple(number_in(each, f"a size of {what}", "mm", _STOCK_SIZES) for each in row.value)
        rows[numbers[0]] = numbers
    return tuple(sorted(rows.values()))


def next_stock_size(name: str, needed: float) -> float | None:
    """The smallest stock size of at least `needed`, or None when the range ends below it."""
    return next((size for size in stock_sizes(name) if size >= needed), None)


def read_catalogue(path: Path) -> dict[str, YamlNode]:
    entries = read_yaml(path, FileKind("catalogue file", LARGEST_CATALOGUE, _FORM, squeezed))
    if entries is None:
        raise DesignError(f"{path}:1: this catalogue file is empty. Fill it, or delete it.")
    if stated := entries.pop("format", None):
        try:
            require_readable(stated.value, FORMAT)
        except DesignError as error:
            raise stated.error(str(error)) from error
    return entries
