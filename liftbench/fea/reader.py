"""Reads CalculiX's results: the .frd file, binary or text, and the .dat file. Anything amiss raises `ValueError`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from liftbench.units import Array, Indices, listed

_NODE_COUNTS = {1: 8, 2: 6, 3: 4, 4: 20, 5: 15, 6: 10, 7: 3, 8: 6, 9: 4, 10: 8, 11: 2, 12: 3}
# A block's header ends with its form: text with node numbers of some width, or binary with reals of some size
_WIDTHS = {0: 5, 1: 10}
_REALS = {2: "<f4", 3: "<f8"}
_KEY, _REAL = 3, 12
"""The columns of a text line's key, such as ` -1`, and of each of its reals."""
_CUT_OFF, _NO_NUMBER = "the result file is cut off", "a result is not a number"
_PRINTED_MOVEMENTS = re.compile(r"displacements \(vx,vy,vz\)[^\n]*\n\s*?\n((?: *\d+[ -][^\n]+\n)+)")
_PRINTED_STRAINS = re.compile(r"equivalent plastic strain [^\n]* time +(\S+) *\n\s*?\n((?: *\d+ +\d+[ -][^\n]+\n)+)")
_BUCKLING_FACTOR = re.compile(r"^ *\d+ +(\S+) *\n", re.MULTILINE)
# A digit before a point begins the next number. Fortran drops the E from a three-digit exponent.
_TOUCHING = re.compile(r"(-?\d\.\d+)(?:E([+-]\d{2,3})|([+-]\d{3}))(?!\.)")


@dataclass(frozen=True)
class Field:
    name: str
    nodes: Indices
    values: Array


def read_frd(path: Path, *, finished: bool = True) -> Iterator[dict[int, Indices] | Field]:
    """The nodes of each element by its number, and then each field in turn. Only a `finished` job has a last line."""
    with path.open("rb") as file:
        while line := file.readline():
            if line.startswith(b"    2C"):
                _records(file, line, 3)
            elif line.startswith(b"    3C"):
                yield _elements(file, line)
            elif line.startswith(b"  100C"):
                title = _line(file)
                components = [_line(file) for _ in range(int(title[13:18]))]
                stored = sum(not component.rstrip().endswith(b"ALL") for component in components)
                yield Field(title[5:13].decode().strip(), *_records(file, line, stored))
            elif line.strip() == b"9999":
                return
    if finished:
        raise ValueError(_CUT_OFF)


def printed_movements(path: Path) -> Array:
    """(result, node, 3)."""
    tables = _PRINTED_MOVEMENTS.findall(path.read_text(encoding="utf-8", errors="replace"))
    if not tables:
        raise ValueError("no movements were printed")
    rows = [_numbers(table) for table in tables]
    if {len(each) for each in rows} != {4 * tables[0].count("\n")}:
        raise ValueError("the printed results are cut off")
    return np.array(rows).reshape(len(rows), -1, 4)[:, :, 1:]


def printed_strains(path: Path, elements: int) -> list[tuple[float, Array]]:
    """The time of each increment, and the highest equivalent plastic strain in each element."""
    found = []
    for time, table in _PRINTED_STRAINS.findall(path.read_text(encoding="utf-8", errors="replace")):
        numbers, _, strains = _numbers(table).reshape(-1, 3).T
        if len(np.unique(numbers)) != elements or numbers.max() != elements:
            raise ValueError("the printed strains are cut off")
        highest = np.zeros(elements)
        np.maximum.at(highest, numbers.astype(int) - 1, strains)
        found.append((float(_numbers(time)[0]), highest))
    return found


def buckling_factors(path: Path) -> Array:
    _, title, table = path.read_text(encoding="utf-8", errors="replace").partition("B U C K L I N G")
    factors = _numbers(" ".join(_BUCKLING_FACTOR.findall(table)))
    if not title or not len(factors):
        raise ValueError("no buckling factors were printed")
    return factors


def _numbers(text: str) -> Array:
    text = text.replace(",", ".")
    with suppress(ValueError):
        return _finite(np.array(text.split(), dtype=float))
    try:
        return _finite(np.array(_TOUCHING.sub(r" \1E\2\3 ", text).split(), dtype=float))
    except ValueError:
        raise ValueError(_NO_NUMBER) from None


def _finite(numbers: Array) -> Array:
    if not np.isfinite(numbers).all():
        raise ValueError(_NO_NUMBER)
    return numbers


def _line(file: BinaryIO) -> bytes:
    if not (line := file.readline()).endswith(b"\n"):
        raise ValueError(_CUT_OFF)
    return line


def _exactly(file: BinaryIO, size: int) -> bytes:
    data = file.read(size)
    if len(data) != size:
        raise ValueError(_CUT_OFF)
    return data


def _form(header: bytes) -> int:
    if not header.endswith(b"\n"):
        raise ValueError(_CUT_OFF)
    if (form := int(header.split()[-1])) not in _WIDTHS | _REALS:
        raise ValueError(f"the result file has a block of unknown form {form}")
    return form


def _text_lines(file: BinaryIO) -> list[bytes]:
    """Up to the end of the block."""
    lines: list[bytes] = []
    for line in file:
        if line.startswith(b" -3"):
            return lines
        lines.append(line.rstrip())
    raise ValueError(_CUT_OFF)


def _elements(file: BinaryIO, header: bytes) -> dict[int, Indices]:
    width = _WIDTHS.get(_form(header))
    if width is None:
        return dict(_binary_element(file) for _ in range(int(header[24:36])))
    elements = {}
    for record in b"\n".join([b"", *_text_lines(file)]).split(b"\n -1")[1:]:
        head, _, rest = record.partition(b"\n -2")
        nodes = np.frombuffer(rest.replace(b"\n -2", b""), f"S{width}").astype("<i4")
        if len(nodes) != _node_count(int(head[width : width + 5])):
            raise ValueError("an element of the result file lacks nodes")
        elements[int(head[:width])] = nodes
    return elements


def _binary_element(file: BinaryIO) -> tuple[int, Indices]:
    number, kind, _, _ = listed(np.frombuffer(_exactly(file, 16), "<i4"))
    return number, np.frombuffer(_exactly(file, 4 * _node_count(kind)), "<i4")


def _node_count(kind: int) -> int:
    if kind not in _NODE_COUNTS:
        raise ValueError(f"the result file has an element of unknown type {kind}")
    return _NODE_COUNTS[kind]


def _records(file: BinaryIO, header: bytes, components: int) -> tuple[Indices, Array]:
    form = _form(header)
    if form in _WIDTHS:
        return _text_records(_text_lines(file), _KEY + _WIDTHS[form], components)
    record = np.dtype([("node", "<i4"), ("values", _REALS[form], (components,))])
    records = np.frombuffer(_exactly(file, int(header[24:36]) * record.itemsize), record)
    return np.asarray(records["node"], "<i4"), _finite(np.asarray(records["values"], _REALS[form]))


def _text_records(lines: list[bytes], first_real: int, components: int) -> tuple[Indices, Array]:
    """A node with more than six components goes on in lines with the key -2."""
    nodes = np.array([int(line[_KEY:first_real]) for line in lines if line.startswith(b" -1")], "<i4")
    reals = b"".join(line[first_real:] for line in lines).replace(b",", b".")
    values: Array | None = None
    # No real is narrower than its columns, but Windows' three-digit exponents make a negative one wider
    if len(reals) == _REAL * components * len(nodes):
        with suppress(ValueError):
            values = np.frombuffer(reals, f"S{_REAL}").astype(float)
    if values is None:
        values = _numbers(reals.decode(errors="replace"))
    if len(values) != components * len(nodes):
        raise ValueError("some nodes lack results")
    return nodes, _finite(values).reshape(len(nodes), components)
