"""Reads the entries of the systems' table parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import format_number, parse_number
from liftbench.inputs.wording import quoted, same_name, suggestion


def known(text: str, names: Sequence[str], what: str, key: str) -> str:
    """The name that `text` spells. `what` says what the names are, with its article."""
    name = same_name(text, names)
    if name is None:
        way_out = f"{suggestion(text, names)}Choose from {', '.join(names)}."
        raise DesignError(f"{key}: {quoted(text)} is not {what} of this machine. {way_out}", key)
    return name


def named_entries(
    table: str, entries: Iterable[tuple[str, str]], names: Sequence[str], what: str
) -> Iterator[tuple[str, str, str]]:
    """Each entry's proper name, its text, and the key to blame."""
    seen = set()
    for typed, text in entries:
        key = f"{table}.{typed}"
        name = known(typed, names, what, key)
        if name in seen:
            raise DesignError(f"{table}.{name} is given twice. Keep one.", key)
        seen.add(name)
        yield name, text, key


def numbers(
    table: str,
    entries: Iterable[tuple[str, str]],
    names: Sequence[str],
    what: str,
    kind: Kind,
    limits: tuple[float, float],
) -> dict[str, float]:
    found = {}
    for name, text, key in named_entries(table, entries, names, what):
        try:
            found[name] = parse_number(text, kind, limits)
        except DesignError as error:
            raise DesignError(f"{key}: {error}", key) from error
        if not limits[0] <= found[name] <= limits[1]:
            low, high = (format_number(limit, kind) for limit in limits)
            raise DesignError(f"{key} is {quoted(text)}, but must be from {low} to {high}.", key)
    return found
