"""Structural materials."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache

from liftbench.catalog.store import number_in, table, user_folder
from liftbench.errors import DesignError
from liftbench.inputs.numerals import read_numeral
from liftbench.inputs.wording import quoted, same_name, squeezed, suggestion
from liftbench.inputs.yaml_files import YamlNode

STEEL_DENSITY = 7.85e-6
# Wide enough for any material, but a value in Pa, psi or g/cm³ lies outside
_ROW = (("thickness", "mm", (0.01, 1e9)), ("yield", "MPa", (0.1, 1e4)), ("ultimate strength", "MPa", (0.1, 1e4)))
_NUMBERS = {
    "weld_correlation": ("", (0.1, 10.0)),
    "young": ("MPa", (500.0, 2e6)),
    "poisson": ("", (0.0, 0.499)),
    "density": ("kg/m3", (30.0, 30_000.0)),
    "brinell_hardness": ("", (5.0, 700.0)),
}
_STEEL = {"young": 210_000.0, "poisson": 0.3, "density": 7850.0}
_OTHER_NAMES = {
    "weld_correlation": r"^(beta|β)w?$|correl|^weldfactor",
    "young": r"^e(mod.*|[gm]pa)?$|young|^modul|elastic(ity|idad|mod)",
    "poisson": r"^(nu|ν|v)$|pois",
    "density": r"^(rho|ρ)$|^(mass)?dens|dichte|specific(weight|gravity|mass)|unitweight",
    "yield": r"^(fy|reh?|rp02|yield(strength|stress)?)(mpa)?$",
    "ultimate": r"^(fu|rm|uts|(ultimate|tensile)+(strength|stress)?)(mpa)?$",
}
"""What people call each value, without spaces and marks."""
_KEYS = ("strengths", "softened", *_NUMBERS)
_ALUMINIUM = {"young": 70_000.0, "poisson": 0.3, "density": 2700.0}
_LEAST_STEEL = 150_000.0
"""Young's modulus."""
_NOTHING = ("", "~", "null", "none")

_DELIVERY = re.compile(r"(s\d{3}(?:jr|j0|j2|k2)?)c?\+(?:ar|n|m)")
_QUALITIES = (
    # EN 10025-2, EN 10210-1 and EN 10219-1: a quality differs in toughness, H is tube and C may be flanged cold
    (r"(s235|s275|s355)(?:(?:jr|j0|jo|j2|k2)(?:g[1-4])?)?[ch]?(?:\+(?:ar|n|m))?", r"\1"),
    # EN 1993-1-1 table 3.1 gives S355N the strengths of S355, but S275N, S355NH and the M and MC grades less
    (r"s355nl?", "s355"),
    (r"(s\d{3}[nm])l", r"\1"),
    (r"(s420n|s460n)l?h", r"\1"),
    (r"(s\d{3}q)l1?", r"\1"),
    # EN ISO 683: these differ in sulphur. Our figures are for +QT, and any other condition is weaker
    (r"(c45)[er]?(?:\+qt)?", r"\1"),
    (r"42crmos?4(?:\+qt)?", "42crmo4"),
    (r"(?:en)?(?:aw|aa|al)?(\d{4})(t6|h111)", r"\1-\2"),
)
"""Spellings of steels, and the grade whose strengths each has."""


@dataclass(frozen=True)
class Material:
    """A grade, whose strength falls with thickness."""

    name: str
    strengths: tuple[tuple[float, float, float], ...]
    """Rows of (greatest thickness, yield strength, ultimate strength), thinnest first."""
    weld_correlation: float | None = None
    """βw of EN 1993-1-8; None for a grade that is not welded."""
    young: float = _STEEL["young"]
    poisson: float = _STEEL["poisson"]
    density: float = STEEL_DENSITY
    """kg/mm³."""
    brinell_hardness: float | None = field(default=None, kw_only=True)

    def hardness(self, thickness: float) -> float:
        """Brinell. Where it is not given, it is estimated low from the strengths."""
        return self.brinell_hardness or min(self.ultimate_strength(thickness) / 3.5, self.yield_strength(thickness) / 2)

    @property
    def welded(self) -> Material:
        """As it is in a piece that has a weld."""
        return self

    @property
    def is_steel(self) -> bool:
        return self.young >= _LEAST_STEEL

    @property
    def shear_modulus(self) -> float:
        return self.young / (2 * (1 + self.poisson))

    @property
    def thickest(self) -> float:
        """For which it has a strength."""
        return self.strengths[-1][0]

    def yield_strength(self, thickness: float) -> float:
        return self._row(thickness)[1]

    def ultimate_strength(self, thickness: float) -> float:
        return self._row(thickness)[2]

    def _row(self, thickness: float) -> tuple[float, float, float]:
        for row in self.strengths:
            if thickness <= row[0]:
                return row
        raise DesignError(
            f"The catalogue has no strength for {self.name} at {thickness:g} mm; it ends at {row[0]:g} mm."
        )


@dataclass(frozen=True)
class Aluminium(Material):
    """Welding softens it. A welded piece has the strengths of its `welded` form, except where it is `unaffected`."""

    softened: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """The yield and ultimate strengths beside a weld, and the weld metal's strength."""
    parent: Aluminium | None = None

    @property
    def welded(self) -> Aluminium:
        least, ultimate, _ = self.softened
        rows = tuple((limit, min(fy, least), min(fu, ultimate)) for limit, fy, fu in self.strengths)
        return replace(self, strengths=rows, parent=self.parent or self)

    @staticmethod
    def softened_width(thickness: float) -> float:
        """To each side of a MIG weld, EN 1999-1-1 6.1.6.3."""
        return 20.0 if thickness <= 6 else 30.0 if thickness <= 12 else 35.0 if thickness <= 25 else 40.0


def material_names() -> tuple[str, ...]:
    return tuple(table("materials"))


def find_material(name: str) -> Material:
    """The catalogue's material of that name, in any letter case, or else the grade of which it is a quality."""
    return _material(name, user_folder())


@cache
def _material(name: str, folder: str) -> Material:
    """Each `folder` has materials of its own in the cache."""
    entries = table("materials")
    for spelling in _spellings(name):
        if known := same_name(spelling, entries) or next((key for key in entries if squeezed(key) == spelling), None):
            return _read(known, entries[known])
    names = material_names()
    way_out = suggestion(name, names)
    if re.match(r"(s\d{3}|c45|42crmo4).", squeezed(name)):
        way_out = "Its strengths may differ from those of a grade with a like name, so add it to your own catalogue. "
    raise DesignError(f"{quoted(name)} is not in the catalogue. {way_out}Choose from {', '.join(names)}.")


def _spellings(name: str) -> Iterator[str]:
    """The closest first, so that a user's entry for S355J2 serves S355J2+N before ours for S355 does."""
    yield name
    yield (typed := squeezed(name))
    typed = re.sub("[-_]", "", typed)
    if delivered := _DELIVERY.fullmatch(typed):
        yield delivered[1]
    yield from (match.expand(grade) for quality, grade in _QUALITIES if (match := re.fullmatch(quality, typed)))


def _read(name: str, entry: YamlNode) -> Material:
    what = f"the entry for {name}"
    typed = entry.value if isinstance(entry.value, dict) else {}
    given = {key: node for spelt, node in typed.items() if (key := same_name(spelt, _KEYS))}
    if "strengths" not in given:
        raise entry.error(f"{what} needs strengths, such as 'strengths: [[16, 355, 490]]'.")
    if "weld_correlation" in given and str(given["weld_correlation"].value).casefold() in _NOTHING:
        del given["weld_correlation"]
    rows = _strengths(what, given["strengths"])
    numbers = {key: number_in(given[key], f"{key} in {what}", *_NUMBERS[key]) for key in _NUMBERS if key in given}
    numbers = (_ALUMINIUM if "softened" in given else _STEEL) | numbers
    for spelt, node in typed.items():
        if not same_name(spelt, _KEYS):
            _require_note(spelt, node, what, numbers | {"yield": rows[0][1], "ultimate": rows[0][2]})
    elastic = (numbers["young"], numbers["poisson"], numbers["density"] * 1e-9)
    if "softened" in given:
        return Aluminium(name, rows, 1.0, *elastic, _softened(what, given["softened"]))
    return Material(
        name, rows, numbers.get("weld_correlation"), *elastic, brinell_hardness=numbers.get("brinell_hardness")
    )


def _softened(what: str, node: YamlNode) -> tuple[float, float, float]:
    if not isinstance(node.value, list) or len(node.value) != 3:
        raise node.error(f"softened in {what} must be [yield, ultimate, weld metal], as [125, 185, 190].")
    least, ultimate, metal = (number_in(cell, f"softened in {what}", *_ROW[1][1:]) for cell in node.value)
    return least, ultimate, metal


def _require_note(typed: str, node: YamlNode, what: str, taken: dict[str, float]) -> None:
    """Any other key is a note, unless it seems meant to set a value and disagrees with the one that is `taken`."""
    if typed.isdigit() and not node.value:
        raise node.error(
            f"{quoted(typed)} is not a key of {what}. In braces, a comma ends a value. Write a decimal point."
        )
    letters = re.sub(r"[\W_]", "", typed).casefold()
    if isinstance(node.value, list):
        meant = "strengths" if get_close_matches(letters, ["strengths"], cutoff=0.7) else None
    elif isinstance(node.value, str) and read_numeral(node.value):
        alike = get_close_matches(letters, _NUMBERS, cutoff=0.75)
        meant = next(iter(alike + [key for key, names in _OTHER_NAMES.items() if re.search(names, letters)]), None)
    else:
        meant = None
    if meant and not _agrees(node, meant, taken):
        key = meant if meant in _KEYS else "strengths"
        raise node.error(
            f"{quoted(typed)} is not a key of {what}, so its value would not be used. Did you mean {key}? "
            f"The keys are {', '.join(_KEYS)}."
        )


def _agrees(node: YamlNode, meant: str, taken: dict[str, float]) -> bool:
    """A mill certificate's strength above the one that is taken does no harm either."""
    if meant not in taken:
        return False
    try:
        number = number_in(node, meant, *_NUMBERS.get(meant, _ROW[1][1:]))
    except DesignError:
        return False
    return math.isclose(number, taken[meant], rel_tol=1e-3) or (meant not in _NUMBERS and number > taken[meant])


def _strengths(what: str, node: YamlNode) -> tuple[tuple[float, float, float], ...]:
    rows = []
    for row in node.value if isinstance(node.value, list) and node.value else [node]:
        if not isinstance(row.value, list) or len(row.value) != len(_ROW):
            raise row.error(f"strengths in {what} must be rows of [thickness, yield, ultimate], as [[16, 355, 490]].")
        thickness, fy, fu = (
            number_in(cell, f"a {label} in {what}", unit, limits)
            for cell, (label, unit, limits) in zip(row.value, _ROW, strict=True)
        )
        if fu < fy:
            raise row.error(f"{what} yields above its ultimate strength. Swap the two.")
        rows.append((thickness, fy, fu))
    return tuple(sorted(rows))
