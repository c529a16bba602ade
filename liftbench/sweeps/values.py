"""Reads the values that a sweep goes through: lists and ranges, with their units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from numbers import Real

from liftbench.design.parameters import Design, Parameter
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import NUMERIC_KINDS, format_number, parse_number
from liftbench.inputs.wording import quoted

MOST_VARIANTS = 1000
Vary = Mapping[str, "str | Iterable[object]"]
"""By key: the values, or their text as `--vary` takes it."""

_RANGE = re.compile(r"(?P<first>.+?) ?\.{2,3} ?(?P<last>.+?)(?: step (?P<step>.+))?", re.IGNORECASE)
_COMMA_IN_DIGITS = re.compile(r"\d,\d")
_BARE = re.compile(r"[+-]?[\d. _]+(e[+-]?\d+)?", re.IGNORECASE)
_SEMICOLONS = "With decimal commas, put semicolons between the values: 1,5 t; 2 t."
_FORMS = 'Write a list such as "1 t, 1.5 t, 2 t", or a range such as "1 t..3 t step 500 kg".'


@dataclass(frozen=True)
class Varied:
    """One parameter's values, in the order given."""

    key: str
    values: tuple[float | str, ...]
    """Numbers in internal units, or names. The parameter need not allow them all."""
    kind: Kind

    @property
    def unit(self) -> str:
        """That in which `number` is."""
        return format_number(1.0, self.kind).partition(" ")[2] if self.kind in NUMERIC_KINDS else ""

    def text(self, value: float | str) -> str:
        """As a design file has it."""
        return value if isinstance(value, str) else format_number(value, self.kind)

    def number(self, value: float | str) -> float | None:
        """For an axis or a column; None for a name."""
        if self.kind in NUMERIC_KINDS:
            return float(self.text(value).split()[0])
        with suppress(DesignError):
            return parse_number(str(value), Kind.RATIO) if self.kind is Kind.TABLE else None
        return None


def read_options(options: Sequence[str]) -> dict[str, str]:
    """From the `KEY=A,B,C` of each `--vary`."""
    texts: dict[str, str] = {}
    for option in options:
        typed, equals, text = option.partition("=")
        key = " ".join(typed.split())
        if not equals:
            raise DesignError(f'--vary: {quoted(option)} has no values. Write it like --vary "rated_load=1 t, 2 t".')
        if key in texts:
            raise DesignError(f"--vary: {quoted(key)} is given twice. Put all its values in one list.", key)
        texts[key] = text
    return texts


def read_varied(design: Design, vary: Vary, limits: Mapping[str, Parameter] | None = None) -> tuple[Varied, ...]:
    """Refuses what cannot be read. A value that can be read, but is not allowed, is left to spoil its own variants."""
    if not isinstance(vary, Mapping) or not vary:
        raise DesignError("A sweep needs at least one parameter to vary, with its values.")
    found, count = [], 1
    for key, given in vary.items():
        parameter = (limits or {}).get(key) or _parameter(design, key)
        try:
            found.append(_varied(design, key, parameter, given))
        except DesignError as error:
            raise DesignError(f"{key}: {str(error).removeprefix(f'{key}: ')}", key) from error
        count *= len(found[-1].values)
    if count > MOST_VARIANTS:
        sizes = " × ".join(str(len(each.values)) for each in found)
        raise DesignError(f"These values make {sizes} variants, and a sweep takes {MOST_VARIANTS} at most. Use fewer.")
    return tuple(found)


def _parameter(design: Design, key: str) -> Parameter:
    name, dot, _ = key.partition(".")
    parameter = next((each for each in design.parameters() if each.key == name), None)
    if parameter is None or dot:
        # Which refuses an unknown key in the same words as --set
        with_values(design, {key: "0"})
    assert parameter
    if parameter.kind is Kind.TABLE and not dot:
        raise DesignError(f"{key} is a table. Vary one of its entries, as {key}.NAME=A,B.", key)
    return parameter


def _varied(design: Design, key: str, parameter: Parameter, given: str | Iterable[object]) -> Varied:
    if not isinstance(given, Iterable):
        raise DesignError(f"{quoted(given)} is not a list of values. {_FORMS}")
    items: Iterable[object] = _split(given, parameter.kind) if isinstance(given, str) else given
    values: list[float | str] = []
    for item in items:
        values += _values(item, parameter)
        if len(values) > MOST_VARIANTS:
            raise _too_many()
    if not values:
        raise DesignError(f"there are no values. {_FORMS}")
    if parameter.kind not in (*NUMERIC_KINDS, Kind.TABLE):
        doubtful = isinstance(given, str) and ";" not in given and bool(_COMMA_IN_DIGITS.search(given))
        values = _names(design, key, values, doubtful)
    varied = Varied(key, tuple(values), parameter.kind)
    if twice := [value for index, value in enumerate(values) if value in values[:index]]:
        hint = f" {_SEMICOLONS}" if isinstance(given, str) and _COMMA_IN_DIGITS.search(given) else ""
        raise DesignError(f"{varied.text(twice[0])} is given twice. Keep one.{hint}")
    return varied


def _split(text: str, kind: Kind) -> list[str]:
    """At semicolons if there are any, and else at commas."""
    items = [" ".join(item.split()) for item in text.split(";" if ";" in text else ",")]
    if ";" in text and not items[-1]:
        # The way to write a single value or range with a decimal comma
        items.pop()
    if not all(items):
        raise DesignError(f"{quoted(text)} has an empty value. {_FORMS}")
    if kind in (*NUMERIC_KINDS, Kind.TABLE) and kind is not Kind.COUNT:
        if ";" not in text and _COMMA_IN_DIGITS.search(text) and _may_hold_decimals(text, items):
            raise DesignError(
                f"{quoted(text)} is ambiguous: a comma may end a value, or lie within one. "
                f"Put a space after each comma that ends a value. {_SEMICOLONS}"
            )
        _require_own_units(items, kind)
    return items


def _may_hold_decimals(text: str, items: list[str]) -> bool:
    cut = (bool(_BARE.fullmatch(before.split("..")[-1].split("step")[-1])) for before in items[:-1])
    spaced_too = bool(re.search(r",\s", text))
    if any(cut) and (spaced_too or not all(map(_BARE.fullmatch, items))):
        return True
    if any(re.match(r"0\d", item) for item in items):
        return True
    # 3,5,4,2 is out of order as four values, and in order as two
    if len(items) % 2 or not all(item.isdecimal() and len(item) < 4 for item in items):
        return False
    numbers = [int(item) for item in items]
    return sorted(numbers) not in (numbers, numbers[::-1]) and sorted(numbers[::2]) == numbers[::2] and numbers[0] < 100


def _require_own_units(items: Sequence[str], kind: Kind) -> None:
    """In '1, 2, 3 t' the first two would be kilograms."""
    bare = [item for item in items if _BARE.fullmatch(item) and item.strip("0.")]
    with_unit = [item for item in items if not _BARE.fullmatch(item) and re.search(r"\d[^\d.,]+$", item)]
    if kind is not Kind.TABLE and bare and with_unit and items.index(bare[0]) < items.index(with_unit[-1]):
        raise DesignError(
            f"{quoted(bare[0])} has no unit, but {quoted(with_unit[-1])} has one. Give each value its own unit."
        )


def _values(item: object, parameter: Parameter) -> Sequence[float | str]:
    kind, is_number = parameter.kind, isinstance(item, Real) and not isinstance(item, bool)
    if not is_number and not isinstance(item, str):
        raise DesignError(f"{quoted(item)} is of type {type(item).__name__}. Give a number, or text.")
    text = " ".join(str(item).split())
    if kind not in (*NUMERIC_KINDS, Kind.TABLE):
        return [text]
    if span := _RANGE.fullmatch(text):
        if kind is Kind.TABLE:
            return [format_number(each, Kind.RATIO) for each in _range(span, Kind.RATIO, None)]
        return _range(span, kind, parameter.limits)
    if kind is Kind.TABLE:
        return [text]
    if isinstance(item, Real):
        if not abs(item) < 1e300:  # type: ignore[operator]
            raise DesignError(f"{quoted(item)} is not a finite number. Give a real value.")
        return [float(item)]
    try:
        return [parse_number(text, kind, parameter.limits)]
    except DesignError as error:
        raise DesignError(f"{error} {_FORMS}") from error


def _range(span: re.Match[str], kind: Kind, limits: tuple[float, float] | None) -> list[float]:
    if span["step"] is None and kind is not Kind.COUNT:
        raise DesignError(f"the range {quoted(span[0])} has no step. {_FORMS}")
    texts = (span["first"], span["last"], span["step"] or "1")
    if len({bool(_BARE.fullmatch(text.replace(",", "."))) for text in texts if text.strip("0.,")}) > 1:
        raise DesignError(f"in the range {quoted(span[0])}, give both ends and the step their own units.")
    # As fractions, so that steps of 0.1 end exactly at the last value
    first, last, step = (Fraction(repr(parse_number(text, kind, limits))) for text in texts)
    if step <= 0:
        raise DesignError(f"the step of {quoted(span[0])} must be more than 0.")
    if (steps := abs(last - first) / step) >= MOST_VARIANTS:
        raise _too_many()
    if abs(steps - (count := round(steps))) > 1e-9:
        raise DesignError(f"the steps of {quoted(span[0])} do not end at its last value. Change one of them.")
    return [float(first + (last - first) * Fraction(index, count or 1)) for index in range(count + 1)]


def _names(design: Design, key: str, texts: Sequence[float | str], doubtful: bool) -> list[float | str]:
    """As the catalogue or the parameter spells them. `doubtful` if a comma may have cut a name in two."""
    names: list[float | str] = []
    errors = []
    for text in texts:
        try:
            names.append(getattr(with_values(design, {key: text}), key))
        except DesignError as error:
            names.append(text)
            errors.append(error)
    if errors and doubtful:
        raise DesignError(f"{errors[0]} {_SEMICOLONS}")
    if len(errors) == len(texts):
        raise errors[0]
    return names


def _too_many() -> DesignError:
    return DesignError(f"there are over {MOST_VARIANTS} values, and a sweep takes no more variants. Use fewer.")
