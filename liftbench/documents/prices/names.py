"""What a price list's row is the price of, however it is spelt. Steel is looked up in the catalogue."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material, material_names
from liftbench.catalog.store import user_folder
from liftbench.documents.prices.terms import PriceBasis, Terms, read_terms
from liftbench.documents.prices.words import COUNTED, MEASURED
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import parse_number
from liftbench.inputs.wording import folded

_FAMILIES = {
    "rhs": r"rectangular (hollow( section)?|tub(e|ing))|box section|tubo rectangular",
    "shs": r"square (hollow( section)?|tub(e|ing))|tubo cuadrado",
    "chs": r"(circular|round) (hollow( section)?|tub(e|ing))|tubo (redondo|circular)",
    "round": r"round bar|(barra )?redond[oa]",
    "plate": r"plates|sheet|chapa|plancha|placa",
    "hot": r"hot[ -]finished|acabado en caliente",
}
_SAYS_NOTHING = re.compile(
    r"\b((une|din|bs)[ -])?en ?10\d{3}(-\d)?\b|\b(steel|acero|grade|calidad|structural|estructural|de|cold[ -]formed"
    r"|(conformado )?en frio|hot[ -]rolled|laminad[oa]( en caliente)?|thick(ness)?|espesor|perfil|section|channel)\b"
    r"|\b[te] ?=|[();]|,(?!\d)| - "
)
_TUBE = re.compile(r"\b(tube|tubo|pipe)\b")
_STOCK_LENGTH = re.compile(
    r"(?:\b(?:bar|barra|length) (?:of )?|\bl ?= ?|x ?| )(\d[\d.,]* ?(?:m|ft)\b|[3-9]\d{3}(?: ?mm)?\b|1\d{4}(?: ?mm)?\b)"
    r"(?: (?:bars?|lengths?|long))?\s*$"
)
_CYLINDER = re.compile(
    r"hydrauliccylinderø?(\d+(?:\.\d+)?)[/x]ø?(\d+(?:\.\d+)?)(?:(?:x|/|\.?stroke|\.?carrera)(\d+))?(?:mm)?"
)
_LONGEST_NAME = 200


class PricedItem(NamedTuple):
    key: str
    kind: Literal["steel", "counted", "measured", ""] = ""
    """Empty for a name that LiftBench does not know, which may yet be a trade of the user's."""
    piece: PriceBasis | None = None
    """The size of one bar or sheet, where the name gives it."""


def price_key(name: str) -> str:
    """The same for all spellings of one thing."""
    return identify(name).key


def identify(name: str) -> PricedItem:
    return _identified(name, user_folder())


def full_name(names: list[str], sizes: list[str], grades: list[str]) -> str:
    """From the columns of one row. A grade alone would price all steel of that grade."""
    # Line numbers and codes come before the name that means something
    known = (index for index, name in enumerate(names) if identify(split_terms(name)[0]).kind)
    worded = (index for index, name in enumerate(names) if re.search(r"[^\W\d]{3}|\dx\d", name))
    names = names[next(known, next(worded, max(len(names) - 1, 0))) :]
    if names and identify(split_terms(names[0])[0]).kind in ("counted", "measured"):
        return " ".join((names[0], *sizes))
    parts = names[:1]
    for part in (*names[1:], *sizes, *grades):
        so_far = " ".join(parts)
        prose = part in names and not re.search(r"\d", part) and not identify(f"{so_far} {part}").kind
        if not prose and not identify(so_far).key.endswith(identify(part).key):
            parts.append(part)
    return " ".join(parts)


def split_terms(name: str) -> tuple[str, Terms]:
    """`S355 (EUR/t)` and `welding per m` hold their own terms."""
    for start in re.finditer(r"(?i) ?\(| (?=p[eo]r |[€$£]|[a-z]{3} ?/)", name[:200]):
        terms = read_terms(name[start.end() :])
        if not terms.words and (terms.currencies or (terms.basis and terms.basis.multiple == 1) or terms.per):
            return name[: start.start()].rstrip(","), terms
    return name, Terms()


def plain_key(name: str) -> str:
    """Without letter case, accents, spaces and hyphens."""
    return re.sub(r"[\s_–-]", "", folded(name)).translate(str.maketrans("×,⌀∅", "x.øø"))


def _words(name: str) -> list[str]:
    return [word for word in folded(name).split() if word not in ("de", "del", "la")]


_KNOWN: dict[str, tuple[str, Literal["counted", "measured"]]] = {
    plain_key("".join(_words(spelling))): (plain_key(name), "counted" if name in COUNTED else "measured")
    for name, others in (MEASURED | COUNTED).items()
    for spelling in (name, *others.split(", "))
}


@lru_cache(maxsize=2**16)
def _identified(name: str, folder: str) -> PricedItem:
    """Each `folder` has a catalogue of its own."""
    known = (_work_or_part(name) or _steel(name)) if len(name) <= _LONGEST_NAME else None
    return known or PricedItem(plain_key(name))


def _work_or_part(name: str) -> PricedItem | None:
    """What follows a known name, such as its size, stays in the key."""
    words = _words(name)
    for count in range(min(len(words), 5), 0, -1):
        start, rest = plain_key("".join(words[:count])).rstrip("."), plain_key("".join(words[count:]))
        if known := _KNOWN.get(start) or _KNOWN.get(start.removesuffix("s")):
            key = known[0] + re.sub(r"(?<=\d)\.0+(?!\d)", "", rest)
            if size := _CYLINDER.fullmatch(key):
                key = f"cylinder{size[1]}/{size[2]}" + f"x{size[3]}" * bool(size[3])
            return PricedItem(key, known[1])
    return None


def _steel(name: str) -> PricedItem | None:
    grade, rest = _split_grade(re.sub(r"[();]|,(?!\d)", " ", name).split())
    text = " ".join(_SAYS_NOTHING.sub(" ", folded(rest).replace("×", "x")).split())
    for family, spellings in _FAMILIES.items():
        text = re.sub(rf"\b({spellings})\b", family, text)
    piece = None
    if "plate" in text.split():
        stock, piece = _plate(text.replace("plate", "").strip())
    else:
        if (length := _STOCK_LENGTH.search(text)) and (millimetres := _millimetres(length[1])):
            text, piece = text[: length.start()].strip(), PriceBasis("m", millimetres / 1000)
        stock = _section(text) or (text if grade and re.fullmatch(r"[a-z]{0,3}|round", text) else None)
    return None if stock is None else PricedItem(plain_key(stock + grade), "steel", piece)


def _split_grade(words: list[str]) -> tuple[str, str]:
    """The catalogue's name for the longest run of words that is a material, and the other words."""
    # A lookup that fails is slow, and a supplier's list has thousands of other words
    beginnings = _grade_beginnings(user_folder())
    starts = [index for index in range(len(words)) if plain_key("".join(words[index:])).startswith(beginnings)]
    for count in (4, 3, 2, 1):
        for start in (each for each in starts if each + count <= len(words)):
            if grade := _named(find_material, " ".join(words[start : start + count]), user_folder()):
                return grade, " ".join(words[:start] + words[start + count :])
    return "", " ".join(words)


@cache
def _grade_beginnings(folder: str) -> tuple[str, ...]:
    return tuple(plain_key(name)[:3] for name in material_names())


def _section(text: str) -> str | None:
    bare = " ".join(_TUBE.sub(" ", text).split())
    # A tube with only two sizes is round
    spellings = (bare, f"chs {bare.lstrip('ø')}") if _TUBE.search(text) else (bare,)
    name = next(filter(None, (_named(find_section, each, user_folder()) for each in spellings)), None)
    # A tube that lies flat is the same stock
    return name and re.sub(
        r"^(RHS|HSS) ?([^x]+)x([^x]+)x", lambda m: f"{m[1]} {'x'.join(sorted(m.groups()[1:]))}x", name
    )


def _plate(sizes: str) -> tuple[str | None, PriceBasis | None]:
    """`25 mm`, or a sheet of `3000x1500x25`."""
    lengths = sorted(_millimetres(size) for size in sizes.split("x")) if sizes else []
    if len(lengths) not in (0, 1, 3) or not all(lengths):
        return None, None
    sheet = PriceBasis("m²", lengths[1] * lengths[2] / 1e6) if len(lengths) == 3 else None
    return f"plate {lengths[0]:g}" if lengths else "plate", sheet


def _millimetres(text: str) -> float:
    """0 for what is no length."""
    try:
        return max(parse_number(text, Kind.LENGTH), 0.0)
    except DesignError:
        return 0.0


@lru_cache(maxsize=4096)
def _named(find: Callable[[str], Any], text: str, folder: str) -> str:
    try:
        return str(find(text).name)
    except DesignError:
        return ""
