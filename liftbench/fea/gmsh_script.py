"""Writes the Gmsh script that meshes one piece."""

from __future__ import annotations

import math

from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import CircularHollow
from liftbench.fea.sizing import Sizes, is_plain_rectangle, is_solid
from liftbench.model.pieces import Freeform, Member, Piece, Plate

_STOCKY_FLAT = 12
"""A flat of so many walls needs only one element across it, unless it is the only flat."""
_OPTIONS = """
General.NumThreads = 1; Mesh.MshFileVersion = 2.2; Mesh.SecondOrderIncomplete = 1;
Mesh.CharacteristicLengthFromPoints = 0; Mesh.CharacteristicLengthExtendFromBoundary = 1;
// Algorithm 8 crashes on tubes with holes
Mesh.Algorithm = 6;
"""
# Meshed for pairing from the start, every edge would get an even number of elements
_SHELLS = (
    "Mesh.RecombinationAlgorithm = 0;\nMesh 1;\nMesh.RecombinationAlgorithm = 1; Mesh.RecombineAll = 1;\nMesh 2;\n"
)
# A hole as wide as a wall parts it into faces that have four edges too, but one of them runs askew
_ROWS = """
s() = Surface{:};
For i In {0:#s()-1}
  edges() = Boundary{Surface{s(i)};};
  askew = 0;
  For j In {0:#edges()-1}
    b() = BoundingBox Curve{Abs(edges(j))};
    askew += b(3) - b(0) > 0.01 && b(4) - b(1) + b(5) - b(2) > 0.02;
  EndFor
  If (#edges() == 4 && askew == 0)
    Transfinite Surface{s(i)};
  EndIf
EndFor
"""


def mesh_script(piece: Piece, sizes: Sizes, shape: str, output: str) -> str:
    text = f'SetFactory("OpenCASCADE");\nMerge "{shape}";{_OPTIONS}{_field(sizes)}'
    if isinstance(piece, Member):
        text += f"Mesh.MinimumCirclePoints = {sizes.round + 1};\n"
        text += "" if is_solid(piece) else _each_curve(_across_member(piece, sizes)) + _ROWS
    elif isinstance(piece, Freeform):
        text += f"Mesh.MinimumCirclePoints = {sizes.round + 1};\n"
    elif is_plain_rectangle(piece):
        text += _each_curve(_across_bay(sizes)) + _ROWS
    else:
        text += "Mesh.MinimumCirclePoints = 5; Mesh.Smoothing = 5;\n" + _each_curve(_round_holes(piece, sizes))
    return text + ("Mesh 3;\n" if is_solid(piece) else _SHELLS) + f'SetOrder 2;\nSave "{output}";\n'


def _field(sizes: Sizes) -> str:
    lines = [f"Mesh.CharacteristicLengthMax = {sizes.far:.6g};"]
    for number, (low, high, size) in enumerate(sizes.boxes, start=1):
        values = {"VIn": size, "VOut": sizes.far, "Thickness": (sizes.far - size) / sizes.growth}
        for axis, least, greatest in zip("XYZ", low, high, strict=True):
            values |= {f"{axis}Min": least, f"{axis}Max": greatest}
        lines.append(f"Field[{number}] = Box;" + "".join(f" Field[{number}].{k} = {v:.6g};" for k, v in values.items()))
    if last := len(sizes.boxes):
        lines.append(f"Field[{last + 1}] = Min; Field[{last + 1}].FieldsList = {{1:{last}}};")
        lines.append(f"Background Field = {last + 1};")
    return "\n".join(lines) + "\n"


def _each_curve(body: str) -> str:
    """The body sees the curve `c(i)`, its bounding box `b()`, and that box's sides `dx`, `dy` and `dz`."""
    return f"""
c() = Curve{{:}};
For i In {{0:#c()-1}}
  b() = BoundingBox Curve{{c(i)}};
  dx = b(3) - b(0); dy = b(4) - b(1); dz = b(5) - b(2);
{body}
EndFor
"""


def _across_member(member: Member, sizes: Sizes) -> str:
    """The same elements round every cross-section, so that undrilled faces are meshed in rows of long ones."""
    curved = 1
    if isinstance(member.section, CircularHollow):
        curved = min(_half_circle(member.section.diameter, sizes), sizes.round)
    stocky = 0.0 if isinstance(member.section, FlatBar) else _STOCKY_FLAT * member.thickness
    return f"""
  If (dx < 0.01 && dy > 0.01 && dz > 0.01)
    Transfinite Curve{{c(i)}} = {curved + 1};
  ElseIf (dx < 0.01)
    least = dy + dz > {stocky:.6g} ? {sizes.across} : 1;
    Transfinite Curve{{c(i)}} = 1 + Max(least, Round((dy + dz) / {sizes.near:.6g}));
  EndIf"""


def _across_bay(sizes: Sizes) -> str:
    """Even on a small plate; on a sheet, finer towards the welds on each side."""
    if sizes.far <= 2 * sizes.near:
        return f"  Transfinite Curve{{c(i)}} = 1 + Max(1, Round((dx + dy) / {sizes.near:.6g}));"
    return f"""
  count = Max(Round(1.2 * (dx + dy) / {sizes.far:.6g}), Min(3, Round((dx + dy) / {1.5 * sizes.near:.6g})));
  If (count > 3)
    Transfinite Curve{{c(i)}} = count + 1 Using Bump 0.3;
  Else
    Transfinite Curve{{c(i)}} = Max(count, 1) + 1;
  EndIf"""


def _round_holes(plate: Plate, sizes: Sizes) -> str:
    text = ""
    for hole in plate.holes:
        points = hole.polygon()
        (left, bottom), (right, top) = points.min(axis=0) - 1, points.max(axis=0) + 1
        if all(turn for _, _, turn in hole.vertices):
            count = math.ceil(2 * _half_circle(right - left - 2, sizes) / len(hole.vertices))
            text += f"""
  If (dz < 0.01 && b(0) > {left:.6g} && b(1) > {bottom:.6g} && b(3) < {right:.6g} && b(4) < {top:.6g})
    Transfinite Curve{{c(i)}} = {count + 1};
  EndIf"""
    return text


def _half_circle(diameter: float, sizes: Sizes) -> int:
    return max(sizes.round // 2, round(math.pi * diameter / 2 / sizes.near))
