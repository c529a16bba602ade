"""Reads CalculiX's results: the binary .frd file, and the printed .dat file. Anything amiss raises `ValueError`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from liftbench.quantities import Array, Indices, listed

_NODE_COUNTS = {1: 8, 2: 6, 3: 4, 4: 20, 5: 15, 6: 10, 7: 3, 8: 6, 9: 4, 10: 8, 11: 2, 12: 3}
_REALS = {2: "<f4", 3: "<f8"}
_PRINTED_MOVEMENTS = re.compile(r"displacements \(vx,vy,vz\)[^\n]*\n\s*?\n((?: *\d+ [^\n]+\n)+)")
_BUCKLING_FACTOR = re.compile(r"^ *\d+ +(\S+) *$", re.MULTILINE)
# Fortran drops the E from a three-digit exponent
_BARE_EXPONENT = re.compile(r"(?<=\d)([+-]\d{3})\b")


@dataclass(frozen=True)
class Field:
    name: str
    nodes: Indices
    values: Array


def read_frd(path: Path) -> Iterator[dict[int, Indices] | Field]:
    """The nodes of each element by its number, and then each field in turn."""
    with path.open("rb") as file:
        while line := file.readline():
            if line.startswith(b"    2C"):
                _records(file, line, 3)
            elif line.startswith(b"    3C"):
                yield dict(_element(file) for _ in range(int(line[24:36])))
            elif line.startswith(b"  100C"):
                title = file.readline()
                components = [file.readline() for _ in range(int(title[13:18]))]
                stored = sum(not component.rstrip().endswith(b"ALL") for component in components)
                yield Field(title[5:13].decode().strip(), *_records(file, line, stored))
            elif line.strip() == b"9999":
                return
    raise ValueError("the result file is cut off")


def printed_movements(path: Path) -> Array:
    """(result, node, 3)."""
    tables = _PRINTED_MOVEMENTS.findall(path.read_text(errors="replace"))
    if not tables:
        raise ValueError("no movements were printed")
    return np.array([_numbers(table).reshape(-1, 4)[:, 1:] for table in tables])


def buckling_factors(path: Path) -> Array:
    _, title, table = path.read_text(errors="replace").partition("B U C K L I N G")
    factors = _numbers(" ".join(_BUCKLING_FACTOR.findall(table)))
    if not title or not len(factors):
        raise ValueError("no buckling factors were printed")
    return factors


def _numbers(text: str) -> Array:
    words = text.replace(",", ".")
    try:
        numbers = np.array(words.split(), dtype=float)
    except ValueError:
        numbers = np.array(_BARE_EXPONENT.sub(r"E\1", words).split(), dtype=float)
    if not np.isfinite(numbers).all():
        raise ValueError("a printed result is not a number")
    return numbers


def _exactly(file: BinaryIO, size: int) -> bytes:
    data = file.read(size)
    if len(data) != size:
        raise ValueError("the result file is cut off")
    return data


def _element(file: BinaryIO) -> tuple[int, Indices]:
    number, kind, _, _ = listed(np.frombuffer(_exactly(file, 16), "<i4"))
    if kind not in _NODE_COUNTS:
        raise ValueError(f"the result file has an element of unknown type {kind}")
    return number, np.frombuffer(_exactly(file, 4 * _NODE_COUNTS[kind]), "<i4")


def _records(file: BinaryIO, header: bytes, components: int) -> tuple[Indices, Array]:
    real = _REALS.get(int(header.split()[-1]))
    if real is None:
        raise ValueError("the result file is not binary")
    record = np.dtype([("node", "<i4"), ("values", real, components)])
    records = np.frombuffer(_exactly(file, int(header[24:36]) * record.itemsize), record)
    if not np.isfinite(records["values"]).all():
        raise ValueError("a result is not a number")
    return np.asarray(records["node"], "<i4"), np.asarray(records["values"], real)
