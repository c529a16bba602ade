"""The mesh of every part of a machine. Like pieces are meshed once, and those in the cache not at all."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from liftbench.errors import ToolError
from liftbench.fea.elements import C3D10, S6, S8R
from liftbench.fea.mesh import Mesh, join
from liftbench.fea.mesher import MeshJob, PieceMesh, export_shapes, mesh_together
from liftbench.fea.settings import Fineness, Settings
from liftbench.fea.sizing import least_nodes, piece_sizes
from liftbench.model.parts import Part
from liftbench.runtime.cache import Arrays, code_version, key_of
from liftbench.runtime.computer import cores
from liftbench.runtime.pool import attempt, run_jobs
from liftbench.runtime.programs import program_version
from liftbench.runtime.progress import Progress
from liftbench.runtime.scratch import scratch_folder

MOST_NODES = 400_000
_PIECES_AT_ONCE = 8
_TYPES = {kind.name: kind for kind in (S8R, S6, C3D10)}


def too_large(part: Part, fineness: Fineness) -> str:
    """Why the part's mesh would pass the limit, if that can be told without making it."""
    counts = {piece.name: least_nodes(piece, piece_sizes(part, piece, fineness)) for piece in part.pieces}
    if (total := sum(counts.values())) <= MOST_NODES:
        return ""
    return (
        f"The {fineness} mesh of {part.name} would have over {total:,} nodes, and the limit is {MOST_NODES:,}. "
        f"Its largest piece is {max(counts, key=lambda name: counts[name])}. "
        f"Make the part smaller{'' if fineness == 'coarse' else ', or use a coarser --mesh'}."
    )


def mesh_parts(parts: Sequence[Part], settings: Settings, progress: Progress) -> dict[str, Mesh | ToolError]:
    refused = {part.name: ToolError(reason) for part in parts if (reason := too_large(part, settings.mesh))}
    parts = [part for part in parts if part.name not in refused]
    sizes = {part.name: {p.name: piece_sizes(part, p, settings.mesh) for p in part.pieces} for part in parts}
    jobs = {part.name: [MeshJob.of(piece, sizes[part.name][piece.name]) for piece in part.pieces] for part in parts}
    distinct = list(dict.fromkeys(job for each in jobs.values() for job in each))
    meshes = attempt(partial(mesh_pieces, distinct, settings, progress))

    def joined(part: Part) -> Mesh:
        pieces = []
        for piece, job in zip(part.pieces, jobs[part.name], strict=True):
            mesh = meshes if isinstance(meshes, ToolError) else meshes[job]
            if isinstance(mesh, ToolError):
                raise ToolError(f"{piece.name} could not be meshed. {mesh}")
            pieces.append((piece, mesh))
        if (count := sum(len(mesh.nodes) for _, mesh in pieces)) > MOST_NODES:
            raise ToolError(f"Its mesh has {count} nodes, and the limit is {MOST_NODES}. Use a coarser --mesh.")
        return join(pieces)

    return {**refused, **{part.name: attempt(partial(joined, part)) for part in parts}}


def mesh_pieces(
    jobs: Sequence[MeshJob], settings: Settings, progress: Progress
) -> dict[MeshJob, PieceMesh | ToolError]:
    cache = settings.open_cache()
    versions = (program_version("gmsh"), program_version("freecadcmd"), code_version())
    keys = {job: key_of("mesh", job, versions) for job in jobs}
    meshes: dict[MeshJob, PieceMesh | ToolError] = {
        job: _unpacked(stored) for job in jobs if (stored := cache.load(keys[job]))
    }

    def make(shapes: Mapping[MeshJob, Path]) -> dict[MeshJob, PieceMesh | ToolError]:
        made = attempt(partial(mesh_together, shapes))
        if not isinstance(made, ToolError):
            for job, mesh in made.items():
                elements = {kind.name: rows for kind, rows in mesh.elements.items()}
                cache.store(keys[job], {"nodes": mesh.nodes, **elements})
            return dict(made)
        # One by one, so that a failure costs only the piece that caused it
        return {job: make({job: shape})[job] if len(shapes) > 1 else made for job, shape in shapes.items()}

    if missing := [job for job in jobs if job not in meshes]:
        with scratch_folder() as folder:
            shapes, workers = list(zip(missing, export_shapes(missing, folder), strict=True)), settings.jobs or cores()
            count = min(workers * math.ceil(len(shapes) / _PIECES_AT_ONCE / workers), len(shapes))
            tasks = {first: partial(make, dict(shapes[first::count])) for first in range(count)}
            for made in run_jobs("Meshing", tasks, workers, progress).values():
                if isinstance(made, ToolError):
                    raise made
                meshes |= made
    return meshes


def _unpacked(stored: Arrays) -> PieceMesh:
    return PieceMesh(stored["nodes"], {_TYPES[name]: rows for name, rows in stored.items() if name in _TYPES})
