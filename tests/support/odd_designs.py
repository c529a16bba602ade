"""Unusual designs of any machine, drawn from its declared parameters and from nothing else."""

import math
from dataclasses import replace

import numpy as np

from liftbench.catalog.designations import find_section, section_names
from liftbench.catalog.materials import material_names
from liftbench.design.values import LEAST_SIZE, with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines import PRESETS, describe
from liftbench.model.placement import Placement

_ATTEMPTS = 7
_LARGEST_AND_SMALLEST = {
    "RHS": ("RHS 10x10x1", "RHS 2000x1000x60", "RHS 400x30x1 r0", "RHS 40x300x8 hot"),
    "CHS": ("CHS 6x1", "CHS 2000x100"),
    "U": ("U 12x6x1x1", "U 2000x600x50x60"),
    "L": ("L 10x10x1", "L 600x400x50"),
    "flat": ("flat 10x2", "flat 2000x100"),
    "round": ("round 1", "round 2000"),
}


def extremes(parameter, usual):
    """A number's two limits, every other choice or material, and sections far outside the stock range."""
    if parameter.kind is Kind.SECTION:
        values = [name for family in parameter.choices for name in _LARGEST_AND_SMALLEST[family]]
    else:
        values = material_names() if parameter.kind is Kind.MATERIAL else parameter.limits or parameter.choices
    if parameter.limits and parameter.limits[0] == 0 and parameter.kind is not Kind.COUNT:
        # 0 often means none or automatic, which leaves the least size that is taken as it stands
        values = (*values, LEAST_SIZE)
    return [value for value in values if value != usual]


def ordinary(parameter, usual, random):
    """A value such as a designer or the automatic sizing might try."""
    if parameter.kind is Kind.SECTION:
        families = tuple(parameter.choices) + (("SHS",) if "RHS" in parameter.choices else ())
        depth = find_section(usual).depth
        names = [name for name in section_names() if name.startswith(families)]
        return random.choices(names, [math.exp(-4 * abs(math.log(find_section(n).depth / depth))) for n in names])[0]
    if not parameter.limits:
        return random.choice(extremes(parameter, usual) or [usual])
    low, high = parameter.limits
    value = usual * 2 ** random.uniform(-1.3, 1.3) if usual else random.uniform(low, high / 3)
    return min(max(round(value) if parameter.kind is Kind.COUNT else value, low), high)


def at_limits(design_type, random, together):
    """Changes of `together` parameters at a time, among which every extreme of every parameter comes once."""
    usual = _usual(design_type)
    waiting = [(each.key, value) for each in design_type.parameters() for value in extremes(each, usual[each.key])]
    random.shuffle(waiting)
    while waiting:
        changes = {}
        for key, value in list(waiting):
            if key not in changes and len(changes) < together:
                changes[key] = value
                waiting.remove((key, value))
        yield changes


def at_random(design_type, random, together):
    parameters = [parameter for parameter in design_type.parameters() if parameter.kind is not Kind.TABLE]
    usual = _usual(design_type)
    while True:
        yield {each.key: ordinary(each, usual[each.key], random) for each in random.sample(parameters, together)}


def accepted(design_type, changes):
    """The design, its machine and its loading, after easing the changes until they are no longer refused; or None.

    Easing stops just inside what is accepted, which is where a missing refusal would be.
    """
    parameters = {parameter.key: parameter for parameter in design_type.parameters()}
    usual = _usual(design_type)
    for _ in range(_ATTEMPTS):
        try:
            design = with_values(PRESETS.of_format_1(design_type.machine), changes)
            return design, *describe(design)[:2]
        except DesignError as error:
            assert error.key in parameters, f"{changes} is refused without a parameter to change: {error}"
            named = [key for key in changes if key == error.key or key in str(error)]
            changes = {
                **changes,
                **{key: _eased(parameters[key], usual[key], changes[key]) for key in named or changes},
            }
            changes = {key: value for key, value in changes.items() if value != usual[key]}
        except Exception as error:
            raise AssertionError(f"{design_type.machine} with {changes} raises {error!r}") from error
    return None


def _usual(design_type):
    return vars(PRESETS.of_format_1(design_type.machine))


def _eased(parameter, usual, value):
    if not parameter.limits:
        return usual
    between = math.sqrt(value * usual) if min(value, usual) > 0 else None
    between = between or (value + usual) / 2
    return usual + int(between - usual) if parameter.kind is Kind.COUNT else between


def distinct_pieces(bodies):
    """By a name of each: the pieces that differ in more than their name, place and material."""
    steel = bodies[0].part.pieces[0].material
    return {
        replace(piece, name="", placement=Placement(), material=steel): f"{body.part.name}: {piece.name}"
        for body in bodies
        for piece in body.part.pieces
    }


def all_finite(machine):
    places = [placement for position in machine.positions for placement in position.placements.values()]
    return all(np.isfinite(place.origin).all() and np.isfinite(place.rotation).all() for place in places)
