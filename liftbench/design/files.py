"""Design files and `--set` overrides: reading and writing them."""

from __future__ import annotations

import difflib
import json
import re
import textwrap
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from liftbench.catalog.materials import material_names
from liftbench.design.parameters import Design, Parameter
from liftbench.design.presets import Presets
from liftbench.design.syntax import read_entries
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.encodings import visible
from liftbench.inputs.formats import require_readable
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import NUMERIC_KINDS, format_number, unit_names
from liftbench.inputs.wording import quoted, same_name, suggestion

FORMAT = 2

_PLAIN_TEXT = re.compile(r"-?\w[\w .,%/+×°-]*(?<! )")
_PACKED = re.compile(r"; \w+ [^\s;]{100,}")
OWN_MACHINES = "For a machine of your own, name its Python file in LIFTBENCH_MACHINES, or open that in the window."
_HEADINGS = ("format", "machine", "preset")
_FAMILY_NAMES = {"RHS": "RHS, SHS", "U": "U, UPN", "bent": "bent L, bent U"}


@dataclass(frozen=True)
class Loaded:
    """A design, and where each of its values was given."""

    design: Design
    places: Mapping[str, str] = field(default_factory=dict)
    """`file:line` or `--set` for each key that was given, or nothing for a value from Python."""
    file: str = ""
    preset: str = ""
    """The one that it was made from, if that is known."""

    @property
    def taken_from_preset(self) -> tuple[str, ...]:
        """The keys that a file leaves to its preset, whose values a later release may change."""
        keys = (each.key for each in self.design.parameters()) if self.file and self.preset else ()
        return tuple(key for key in keys if key not in self.places)

    def locate(self, error: DesignError) -> DesignError:
        """The error, after the place of its key or else of a key that its message names, or else after the file."""
        key, message = error.key or "", str(error)
        entries = (given for given in self.places if given.startswith(f"{key}."))
        # The parameter to change may be one that the user has left alone, while the cause is not
        named = (word for word in re.findall(r"\w+", message) if key)
        related = (key, *entries, key.partition(".")[0], *named)
        place = next((self.places[each] for each in related if self.places.get(each)), self.file if key else "")
        if not place or message.startswith((f"{place}: ", f"{self.file}:")):
            return error
        return DesignError(f"{place}: {message}", error.key)


def read_design(path: Path, presets: Presets, overrides: Sequence[str] = ()) -> Loaded:
    values, places = read_entries(path)
    try:
        _refuse_misspelt_headings(values)
        base, preset = _base(values, presets)
    except DesignError as error:
        raise DesignError(f"{places.get(error.key or '', path)}: {error}", error.key) from error
    places = {key: place for key, place in places.items() if key not in _HEADINGS}
    given = {key: value for key, value in values.items() if key not in _HEADINGS}
    loaded = _changed(Loaded(base, file=str(path), preset=preset), given, places)
    left_out = [each.key for each in base.parameters() if each.key not in given and each.kind is not Kind.TABLE]
    if left_out and not preset and _format(values) > 1:
        raise DesignError(
            f"{path}: {', '.join(left_out[:3])}{' and others' * (len(left_out) > 3)} must be given. "
            f"Or add a line 'preset: {base.machine}', to take what is left out from there.",
            left_out[0],
        )
    return _overridden(loaded, overrides)


def _format(values: Mapping[str, object]) -> int:
    """Format 1 had no `preset`, and its files need not say their format."""
    return require_readable(values.get("format", "2" if "preset" in values else "1"), FORMAT)


def _base(values: Mapping[str, object], presets: Presets) -> tuple[Design, str]:
    """The design that fills the file's gaps, and its name if it is a preset."""
    version = _format(values)
    if "preset" not in values:
        return presets.of_format_1(_named("machine", values, presets.types)), ""
    if version == 1:
        raise DesignError("format 1 has no preset. Remove this line, or write 'format: 2'.", "preset")
    design = presets.design(name := _named("preset", values, presets.names))
    if "machine" in values and (machine := _named("machine", values, presets.types)) != design.machine:
        raise DesignError(f"preset {name} is a {design.machine}, but the machine is a {machine}. Change one.", "preset")
    return design, name


def apply_overrides(design: Design, overrides: Sequence[str], preset: str = "") -> Loaded:
    """Applies `KEY=VALUE` texts to a design."""
    return _overridden(Loaded(design, preset=preset), overrides)


def write_design(design: Design, preset: str = "") -> str:
    """The commented design file, which `read_design` reads back as exactly this design."""
    units = "; ".join(", ".join(unit_names(kind)) for kind in (Kind.LENGTH, Kind.MASS, Kind.FORCE, Kind.PRESSURE))
    lines = [
        "# A LiftBench design. A key that is left out takes the preset's value.",
        f"# Units: {units}.",
        f"format: {FORMAT}",
        f"machine: {design.machine}",
        f"preset: {preset or design.machine}",
    ]
    for group, parameters in parameter_groups(type(design)).items():
        lines += ["", f"# ----- {group} -----"]
        for parameter in parameters:
            comment = f"{parameter.help} ({allowed})" if (allowed := allowed_values(parameter)) else parameter.help
            lines += ["", *(f"# {line}" for line in textwrap.wrap(comment, 100, break_on_hyphens=False))]
            value = getattr(design, parameter.key)
            if parameter.kind is Kind.TABLE:
                lines += [f"{parameter.key}:", *(f"  {_scalar(name)}: {_scalar(text)}" for name, text in value)]
            else:
                lines.append(f"{parameter.key}: {_scalar(shown_value(parameter, value))}")
    return "\n".join(lines) + "\n"


def _refuse_misspelt_headings(values: Mapping[str, object]) -> None:
    for key in values:
        for heading in _HEADINGS:
            if heading not in values and difflib.get_close_matches(key.casefold(), [heading], cutoff=0.8):
                raise DesignError(f"{quoted(key)} is not a key. Did you mean {heading}?", key)


def _named(heading: str, values: Mapping[str, object], names: Collection[str]) -> str:
    typed, choices = values.get(heading, ""), ", ".join(names)
    if name := same_name(str(typed), names):
        return name
    if not typed:
        raise DesignError(f"the {heading} is not named. Write a line '{heading}:' with one of {choices}.", heading)
    raise DesignError(
        f"{heading} {quoted(typed)} is unknown. {suggestion(str(typed), names)}Choose from {choices}. {OWN_MACHINES}",
        heading,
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


def parameter_groups(design_type: type[Design]) -> dict[str, list[Parameter]]:
    groups: dict[str, list[Parameter]] = {}
    for parameter in design_type.parameters():
        groups.setdefault(parameter.group, []).append(parameter)
    return groups


def shown_value(parameter: Parameter, value: Any) -> str:
    if parameter.kind is Kind.TABLE:
        return "; ".join(f"{name}: {_PACKED.sub('', text)}" for name, text in value) or "none"
    return format_number(value, parameter.kind) if parameter.kind in NUMERIC_KINDS else str(value)


def allowed_values(parameter: Parameter) -> str:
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
