"""One case of one part as a stand-alone CalculiX deck, for a designer's own tools."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from liftbench.errors import DesignError, ToolError
from liftbench.fea.meshing import mesh_parts
from liftbench.fea.prepare import prepare
from liftbench.fea.settings import Settings
from liftbench.fea.solver import solve_to_file
from liftbench.loads.loading import LoadedMachine
from liftbench.runtime.progress import quiet
from liftbench.study.pipeline import solved_frame


def case_deck(loaded: LoadedMachine, settings: Settings, body: str, position: str, combination: str) -> str:
    """The deck that `--fea direct` solves, but with its results in text, which other programs can read."""
    frame = solved_frame(loaded)
    machine, loading = frame.machine, frame.loading
    _index("body", body, [each.name for each in machine.bodies])
    part = machine.part_of(body)
    case = (
        machine.copies(part).index(body),
        _index("position", position, [each.name for each in machine.positions]),
        _index(
            "combination", combination, [loading.combinations[i].name for i in loading.indices("strength", "fatigue")]
        ),
    )
    meshed = mesh_parts([part], settings, quiet)[part.name]
    if isinstance(meshed, ToolError):
        raise meshed
    prepared = prepare(frame, part, *meshed, settings.open_cache())
    return prepared.model.static(prepared.loads.forces(case), binary=False)


def write_case(
    loaded: LoadedMachine,
    settings: Settings,
    body: str,
    position: str,
    combination: str,
    path: Path,
    *,
    solve: bool = False,
) -> None:
    """Writes the deck to `path`, and with `solve` its results beside it, as an .frd file of the same name."""
    deck = case_deck(loaded, settings, body, position, combination)
    try:
        path.write_text(deck, encoding="utf-8")
    except OSError as error:
        raise ToolError(f"{path} could not be written: {error.strerror}.") from error
    if solve:
        solve_to_file(deck, path.with_suffix(".frd"))


def _index(what: str, name: str, names: Sequence[str]) -> int:
    if name not in names:
        raise DesignError(f"The FEA has no {what} '{name}'. It has {'; '.join(names)}.")
    return names.index(name)
