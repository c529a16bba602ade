"""One case of one part as a stand-alone CalculiX deck, for a designer's own tools."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from liftbench.errors import DesignError, ToolError
from liftbench.fea.deck import Deck
from liftbench.fea.forces import PartForces
from liftbench.fea.meshing import mesh_parts
from liftbench.fea.prepare import prepare
from liftbench.fea.settings import Settings
from liftbench.fea.solver import solved_as_text
from liftbench.loads.loading import LoadedMachine
from liftbench.runtime.cache import key_of
from liftbench.runtime.programs import program_version
from liftbench.runtime.progress import quiet
from liftbench.study.part_study import settled_mesh
from liftbench.study.pipeline import solved_frame

_LISTED = 60


def case_deck(loaded: LoadedMachine, settings: Settings, body: str, position: str, combination: str) -> str:
    """The deck that `--fea direct` solves, but with its results in text, which other programs can read."""
    frame = solved_frame(loaded)
    machine, loading = frame.machine, frame.whole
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
    given = PartForces.of(frame, part)
    prepared = prepare(given, settled_mesh(given, meshed, settings.mesh))
    return Deck(prepared.model).static(prepared.loads.forces(case), binary=False)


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
        if solve:
            key = key_of("case", deck, program_version("ccx"))
            path.with_suffix(".frd").write_bytes(settings.open_cache().data(key, partial(solved_as_text, deck)))
    except OSError as error:
        raise ToolError(f"{error.filename or path} could not be written: {error.strerror}.") from error


def _index(what: str, name: str, names: Sequence[str]) -> int:
    if name not in names:
        more = f", and {len(names) - _LISTED} more" * (len(names) > _LISTED)
        raise DesignError(f"The FEA has no {what} '{name}'. It has {'; '.join(names[:_LISTED])}{more}.")
    return names.index(name)
