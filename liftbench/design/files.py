"""Design files and `--set` overrides: reading them, writing them, and their table in the manual."""

from __future__ import annotations

import difflib
import json
import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from liftbench.catalog.materials import material_names
from liftbench.design.encodings import visible
from liftbench.design.formats import require_readable
from liftbench.design.parameters import Design, Kind, Parameter
from liftbench.design.syntax import read_entries
from liftbench.design.units import NUMERIC_KINDS, format_number, unit_names
from liftbench.design.values import with_values
from liftbench.design.wording import quoted, same_name, suggestion
from liftbench.errors import DesignError

FORMAT = 1

_PLAIN_TEXT = re.compile(r"-?\w[\w .,%/+×°-]*(?<! )")
_HEADINGS = ("format", "machine")
_FAMILY_NAMES = {"RHS": "RHS, SHS", "U": "U, UPN"}


@dataclass(frozen=True)
class Loaded:
    """A design, and where each of its values was given."""

    design: Design
    places: Mapping[str, str] = field(default_factory=dict)
    """`file:line` or `--set`, for each key."""
    file: str = ""

    def locate(self, error: DesignError) -> DesignError:
        """The error, after the place of its key or else of a key that its message names, or else after the file."""
        key, message = error.key or "", str(error)
        entries = (given for given in self.places if given.startswith(f"{key}."))
        # The parameter to change may be one that the user has left alone, while the cause is not
        named = (word for word in re.findall(r"\w+", message) if key)
        related = (key, *entries, key.partition(".")[0], *named)
        place = next((self.places[each] for each in related if each in self.places), self.file if key else "")
        if not place or message.startswith((f"{place}: ", f"{self.file}:")):
            return error
        return DesignError(f"{place}: {message}", error.key)


def read_design(path: Path, types: Mapping[str, type[Design]], overrides: Sequence[str] = ()) -> Loaded:
    """Reads a design file of one of these machine types. Keys that it leaves out take the preset's values."""
    entries = read_entries(path)
    values = dict(entries.values)
    places = {key: f"{path}:{line}" for key, line in entries.lines.items()}
    try:
        _refuse_misspelt_headings(values)
        require_readable(values.pop("format", str(FORMAT)), FORMAT)
        design_type = _design_type(values.pop("machine", ""), types)
    except DesignError as error:
        raise DesignError(f"{places.get(error.key or '', path)}: {error}", error.key) from error
    places = {key: place for key, place in places.items() if key not in _HEADINGS}
    return _overridden(_changed(Loaded(design_type(), file=str(path)), values, places), overrides)


def apply_overrides(design: Design, overrides: Sequence[str]) -> Loaded:
    """Applies `KEY=VALUE` texts to a design."""
    return _overridden(Loaded(design), overrides)


def write_design(design: Design) -> str:
    """The commented design file, which `read_design` reads back as exactly this design."""
    units = "; ".join(", ".join(unit_names(kind)) for kind in (Kind.LENGTH, Kind.MASS, Kind.FORCE, Kind.PRESSURE))
    lines = [
        "# A LiftBench design. A key that is left out takes the preset's value.",
        f"# Units: {units}.",
        f"format: {FORMAT}",
        f"machine: {design.machine}",
    ]
    for group, parameters in _groups(type(design)).items():
        lines += ["", f"# ----- {group} -----"]
        for parameter in parameters:
            comment = f"{parameter.help} ({allowed})" if (allowed := _allowed(parameter)) else parameter.help
            lines += ["", *(f"# {line}" for line in textwrap.wrap(comment, 100, break_on_hyphens=False))]
            value = getattr(design, parameter.key)
            if parameter.kind is Kind.TABLE:
                lines += [f"{parameter.key}:", *(f"  {_scalar(name)}: {_scalar(text)}" for name, text in value)]
            else:
                lines.append(f"{parameter.key}: {_scalar(shown_value(parameter, value))}")
    return "\n".join(lines) + "\n"


def parameter_table(design_type: type[Design]) -> str:
    """Markdown: a third-level heading and a table for each group of parameters."""
    blocks = []
    for group, parameters in _groups(design_type).items():
        rows = [f"### {group}", "", "| Key | Preset | Allowed | Meaning |", "|---|---|---|---|"]
        for parameter in parameters:
            cells = (
                f"`{parameter.key}`",
                shown_value(parameter, parameter.default),
                _allowed(parameter),
                parameter.help,
            )
            rows.append("| " + " | ".join(" ".join(cell.replace("|", r"\|").split()) for cell in cells) + " |")
        blocks.append("\n".join(rows) + "\n")
    return "\n".join(blocks)


def _refuse_misspelt_headings(values: Mapping[str, object]) -> None:
    for key in values:
        for heading in _HEADINGS:
            if heading not in values and difflib.get_close_matches(key.casefold(), [heading], cutoff=0.8):
                raise DesignError(f"{quoted(key)} is not a key. Did you mean {heading}?", key)


def _design_type(machine: object, types: Mapping[str, type[Design]]) -> type[Design]:
    if name := same_name(str(machine), types):
        return types[name]
    if not machine:
        raise DesignError(f"the machine is not named. Add a line 'machine:' with one of {', '.join(types)}.", "machine")
    raise DesignError(
        f"machine {quoted(machine)} is unknown. {suggestion(str(machine), types)}Choose from {', '.join(types)}.",
        "machine",
    )


def _overridden(loaded: Loaded, overrides: Sequence[str]) -> Loaded:
    values: dict[str, str] = {}
    for override in map(visible, overrides):
        typed_key, equals, text = override.partition("=")
        key = ".".join(" ".join(part.split()) for part in typed_key.split(".", 1))
        if not equals:
            raise DesignError(f'--set: {quoted(override)} has no value. Write it like --set "rated_load=1.5 t".', key)
        if key in values:
            raise DesignError(f"--set: {quoted(key)} is given twice. Keep one of them.", key)
        values[key] = text
    return _changed(loaded, values, dict.fromkeys(values, "--set"))


def _changed(loaded: Loaded, values: Mapping[str, object], places: Mapping[str, str]) -> Loaded:
    placed = replace(loaded, places={**loaded.places, **places})
    try:
        return replace(placed, design=with_values(loaded.design, values))
    except DesignError as error:
        raise placed.locate(error) from error


def _groups(design_type: type[Design]) -> dict[str, list[Parameter]]:
    groups: dict[str, list[Parameter]] = {}
    for parameter in design_type.parameters():
        groups.setdefault(parameter.group, []).append(parameter)
    return groups


def shown_value(parameter: Parameter, value: Any) -> str:
    if parameter.kind is Kind.TABLE:
        return "; ".join(f"{name}: {text}" for name, text in value) or "none"
    return format_number(value, parameter.kind) if parameter.kind in NUMERIC_KINDS else str(value)


def _allowed(parameter: Parameter) -> str:
    if parameter.limits:
        return " to ".join(format_number(limit, parameter.kind) for limit in parameter.limits)
    if parameter.kind is Kind.MATERIAL:
        return ", ".join(material_names())
    if parameter.kind is Kind.SECTION:
        return ", ".join(_FAMILY_NAMES.get(family, family) for family in parameter.choices) or "any section"
    if parameter.kind is Kind.TABLE:
        return "indented 'name: value' lines"
    return ", ".join(parameter.choices)


def _scalar(text: str) -> str:
    return text if _PLAIN_TEXT.fullmatch(text) else json.dumps(text, ensure_ascii=False)


_shown = shown_value
