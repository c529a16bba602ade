"""Poses a machine: in an analysed position, along its stroke, or by its movements. Only placements change."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from liftbench.cad.drawn import drawn_assembly
from liftbench.cad.findings import findings_of
from liftbench.cad.properties import DocumentObject, assign, declare, offer
from liftbench.cad.solids import place_solids
from liftbench.documents.display.assembly import Assembly
from liftbench.model.motion import Movement, Position

BY_STROKE, BY_MOVEMENTS = "by stroke", "by movements"
# FreeCAD sorts the groups by name, and a space puts this before the parameters
_GROUP = " Pose"
_MOVE = "Move"


def declare_pose(machine: DocumentObject) -> None:
    declare(machine, "Placement", "Placement", _GROUP, "Where the machine stands. The analysis takes it as level.")
    declare(machine, "Enumeration", "Position", _GROUP, "Poses the machine in an analysed position.", [BY_STROKE])
    declare(machine, "FloatConstraint", "Stroke", _GROUP, "Poses the machine: 0 is closed and 100 raised.", 100.0)
    # The limits are not saved
    machine.Stroke = (machine.Stroke, 0.0, 100.0, 5.0)


def mode_set_by(name: str) -> str | None:
    """What `Position` becomes when the user changes this property."""
    return BY_STROKE if name == "Stroke" else BY_MOVEMENTS if name.startswith(_MOVE) else None


def pose(machine: DocumentObject, assembly: Assembly) -> None:
    """Places the solids, and brings the properties that did not set the pose into line with it."""
    name = machine.Position.partition(":")[0]
    titles = _titles(assembly, [name])
    mode = titles.get(name, BY_MOVEMENTS if name == BY_MOVEMENTS else BY_STROKE)
    offer(machine, "Position", [BY_STROKE, BY_MOVEMENTS, *titles.values()], mode)
    position = position_of(machine, assembly)
    if mode != BY_STROKE:
        assign(machine, "Stroke", round(100 * assembly.share_nearest(position), 2))
    _set_movements(machine, assembly, position.values)
    place_solids(machine, assembly.placements(position))


def position_of(machine: DocumentObject, assembly: Assembly) -> Position:
    model, name = assembly.machine, machine.Position.partition(":")[0]
    if name == BY_MOVEMENTS:
        held = {each: getattr(machine, _property(each), None) for each in model.movements}
        return model.pose({m.name: min(max(q.Value, m.low), m.high) for m, q in held.items() if q is not None})
    return model.position(name) or assembly.along_stroke(machine.Stroke / 100)


def position_titles(machine: DocumentObject) -> dict[str, str]:
    """Of the analysed positions, by their names: the machine's own, and those that its last analysis found."""
    assembly, result = drawn_assembly(machine), findings_of(machine).result
    return _titles(assembly, result.positions if result else ()) if assembly else {}


def analysed_position(machine: DocumentObject) -> str | None:
    """The name of the analysed position that the machine is set to, if any."""
    return None if machine.Position in (BY_STROKE, BY_MOVEMENTS) else str(machine.Position.partition(":")[0])


def go_to(machine: DocumentObject, position: str) -> None:
    """Like `move`, this takes effect at the next recompute. A name that the machine does not know is ignored."""
    if (assembly := drawn_assembly(machine)) and (title := _titles(assembly, [position]).get(position)):
        set_mode(machine, title)


def move(machine: DocumentObject, values: Mapping[str, float]) -> None:
    """Movements that are left out stay as they are."""
    if assembly := drawn_assembly(machine):
        _set_movements(machine, assembly, {**position_of(machine, assembly).values, **values})
        set_mode(machine, BY_MOVEMENTS)


def set_mode(machine: DocumentObject, mode: str) -> None:
    offer(machine, "Position", machine.getEnumerationsOfProperty("Position"), mode)


def _set_movements(machine: DocumentObject, assembly: Assembly, values: Mapping[str, float]) -> None:
    for movement in assembly.machine.movements:
        name, kind = _property(movement), "Distance" if movement.unit == "mm" else "Angle"
        declare(machine, kind, name, _GROUP, f"Poses the machine by its {movement.name}, within its range.")
        if abs(getattr(machine, name).Value - values[movement.name]) > 1e-9:
            setattr(machine, name, float(values[movement.name]))


def _property(movement: Movement) -> str:
    return _MOVE + "".join(filter(str.isalnum, movement.name.title()))


def _titles(assembly: Assembly, found: Iterable[str]) -> dict[str, str]:
    positions = (*assembly.machine.positions, *filter(None, map(assembly.machine.position, found)))
    return {each.name: f"{each.name}: {each.description}" for each in positions}
