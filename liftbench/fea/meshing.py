"""The mesh of every part of a machine. Like pieces are meshed once, and those in the cache not at all."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from liftbench.cache import Arrays, Cache, code_version, key_of
from liftbench.errors import ToolError
from liftbench.fea.elements import C3D10, S6, S8R
from liftbench.fea.mesh import Mesh, join
from liftbench.fea.mesher import MeshJob, PieceMesh, export_shapes, mesh_piece
from liftbench.fea.pool import attempt, run_jobs
from liftbench.fea.settings import Progress, Settings
from liftbench.fea.sizing import Sizes, piece_sizes
from liftbench.model.parts import Part
from liftbench.programs import program_version

MOST_NODES = 400_000
Meshed = tuple[Mesh, dict[str, Sizes]]
_TYPES = {kind.name: kind for kind in (S8R, S6, C3D10)}
_CODE = (
    "fea/mesher.py",
    "fea/gmsh_script.py",
    "fea/sizing.py",
    "cad/shapes.py",
    "model/outline.py",
    "model/pieces.py",
    "fea/elements.py",
    "catalog/sections.py",
)


def mesh_parts(parts: Sequence[Part], settings: Settings, progress: Progress) -> dict[str, Meshed | ToolError]:
    sizes = {part.name: {p.name: piece_sizes(part, p, settings.mesh) for p in part.pieces} for part in parts}
    jobs = {part.name: [MeshJob.of(piece, sizes[part.name][piece.name]) for piece in part.pieces] for part in parts}
    distinct = list(dict.fromkeys(job for each in jobs.values() for job in each))
    meshes = attempt(partial(mesh_pieces, distinct, settings, progress))

    def joined(part: Part) -> Meshed:
        pieces = []
        for piece, job in zip(part.pieces, jobs[part.name], strict=True):
            mesh = meshes if isinstance(meshes, ToolError) else meshes[job]
            if isinstance(mesh, ToolError):
                raise ToolError(f"{piece.name} could not be meshed. {mesh}")
            pieces.append((piece, mesh))
        if (count := sum(len(mesh.nodes) for _, mesh in pieces)) > MOST_NODES:
            raise ToolError(f"Its mesh has {count} nodes, and the limit is {MOST_NODES}. Use a coarser --mesh.")
        return join(pieces), sizes[part.name]

    return {part.name: attempt(partial(joined, part)) for part in parts}


def mesh_pieces(
    jobs: Sequence[MeshJob], settings: Settings, progress: Progress
) -> dict[MeshJob, PieceMesh | ToolError]:
    cache = Cache.of(settings)
    versions = (program_version("gmsh"), program_version("freecadcmd"), code_version(*_CODE))
    keys = {job: key_of("mesh", job, versions) for job in jobs}
    meshes: dict[MeshJob, PieceMesh | ToolError] = {
        job: _unpacked(stored) for job in jobs if (stored := cache.load(keys[job]))
    }

    def make(job: MeshJob, shape: Path) -> PieceMesh:
        mesh = mesh_piece(job, shape)
        cache.store(keys[job], {"nodes": mesh.nodes, **{kind.name: rows for kind, rows in mesh.elements.items()}})
        return mesh

    if missing := [job for job in jobs if job not in meshes]:
        with tempfile.TemporaryDirectory(prefix="liftbench-") as folder:
            shapes = export_shapes(missing, Path(folder))
            tasks = {job: partial(make, job, shape) for job, shape in zip(missing, shapes, strict=True)}
            meshes |= run_jobs("Meshing", tasks, settings.jobs, progress)
    return meshes


def _unpacked(stored: Arrays) -> PieceMesh:
    return PieceMesh(stored["nodes"], {_TYPES[name]: rows for name, rows in stored.items() if name in _TYPES})
