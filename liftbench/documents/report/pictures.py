"""Shaded pictures of the machine and of its parts' stress."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator, Sequence

import numpy as np

from liftbench.checks.check import Check
from liftbench.documents.display.colours import BANDS, Colour, SolidPieces, piece_bands
from liftbench.documents.poses import Product
from liftbench.documents.raster import NOTHING, Raster, rasterise, seen_from, solid_faces, solid_map, triangle_faces
from liftbench.documents.report.markup import Content, Html, figure, image, joined, tag
from liftbench.documents.sheets.arrangement import EYES
from liftbench.fea.fields import PartField
from liftbench.model.hardware import BoughtItem
from liftbench.model.placement import Placement, unit
from liftbench.study.captions import capitalised, utilisation_text
from liftbench.study.results import Result
from liftbench.units import Array, Indices

_MACHINE_PIXELS, _PART_PIXELS = (900, 1100), (820, 620)
_LIGHT = unit((-0.35, 0.55, 0.75))
_PART_EYES = (("from above", (0.45, -0.75, 0.5)), ("from below and behind", (-0.45, 0.75, -0.5)))
# It grows lighter all the way, so that it reads in grey and under colour blindness
_STRESS_COLOURS = ((70, 60, 140), (55, 110, 160), (40, 160, 145), (120, 205, 90), (253, 231, 37))
_OVER = (213, 40, 0)
_STEPS = 20


def machine_images(product: Product, result: Result) -> list[bytes]:
    """Stowed and raised, as PNG."""
    bodies = [body for entry in product.entries if not entry.concealed for body in entry.bodies]
    solids = [
        SolidPieces(
            body.name,
            body.part.name,
            [piece.name for piece in body.part.pieces],
            isinstance(body, BoughtItem),
            {weld.name: (weld.branch, weld.base) for weld in body.part.welds},
        )
        for body in bodies
    ]
    bands = piece_bands(solids, result.checks)
    colours = np.array([band.colour for body in bodies for band in bands[body.name]], dtype=float)
    pictures = []
    for pose in (product.stowed, product.raised):
        faces = solid_faces(pose.solids)
        raster = rasterise(faces, seen_from(EYES[0]), _MACHINE_PIXELS)
        solid = solid_map(faces, raster)
        pictures.append(_png(_shaded(raster, colours[solid], solid)))
    return pictures


def stress_images(result: Result, part: str) -> tuple[float, list[bytes]]:
    """The stress at which the scale ends, and a PNG from above and one from below."""
    field, check = result.fields[part], _governing_stress(result, part)
    limit = check.capacity if check and check.capacity else float(field.envelope.max()) or 1.0
    return limit, [_stress(field, seen_from(eye), limit) for _, eye in _PART_EYES]


def _governing_stress(result: Result, part: str) -> Check | None:
    checks = (each for each in result.ranked() if each.id.startswith("stress/fea/") and each.subject.part == part)
    return next((each for each in checks if each.capacity and each.unit == "MPa"), None)


def machine_pictures(product: Product, result: Result) -> Iterator[Html]:
    pictures = map(image, machine_images(product, result), ("The machine, stowed", "The machine, raised"))
    key = (each for band in BANDS for each in (" ", _key(band.colour, band.title)))
    yield figure(
        joined(pictures),
        "Stowed and raised, coloured by each piece's highest utilisation.",
        Html("<br>"),
        *key,
        css="pictures",
    )


def stress_pictures(result: Result) -> Iterator[Html]:
    if not result.fields:
        yield tag("p", "These results hold no stress fields.")
        return
    yield tag(
        "p",
        "The highest von Mises stress at each point, of any copy, position and combination. The scale ends at the "
        "limit of the part's governing stress check. Red is no failure in itself: it includes the singular corners "
        "at welds, which are checked by their structural stress, and exceptional loads, which have a higher limit.",
    )
    for part, field in result.fields.items():
        check, (limit, files) = _governing_stress(result, part), stress_images(result, part)
        pictures = map(image, files, (f"{part}, {name}" for name, _ in _PART_EYES))
        stops = ", ".join(_css(colour) for colour in _STRESS_COLOURS)
        bar = tag("span", css="bar", style=f"background: linear-gradient(to right, {stops})")
        caption: list[Content] = [
            tag("b", capitalised(part)),
            ", from above and from below: 0",
            bar,
            f"{limit:.0f} MPa",
        ]
        caption += [_key(_OVER, "more"), Html("<br>"), f"Raw peak {field.envelope.max():.0f} MPa."]
        caption += [f" Utilisation {utilisation_text(check)}."] if check else []
        yield figure(joined(pictures), *caption, css="pictures")


def _stress(field: PartField, view: Placement, limit: float) -> bytes:
    triangles = field.nodes[field.triangles].astype(float)
    raster = rasterise(triangle_faces(triangles), view, _PART_PIXELS)
    rows, columns = np.nonzero(raster.face != NOTHING)
    face = raster.face[rows, columns]
    corners = raster.to_pixels(view.to_local(triangles))[face] - (np.column_stack([columns, rows]) + 0.5)[:, None]
    one, other = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
    weights = np.abs(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]) + 1e-12
    share = np.sum(weights * field.envelope[field.triangles[face]], axis=1) / weights.sum(axis=1) / limit
    banded, stops = (np.floor(share * _STEPS) + 0.5) / _STEPS, np.linspace(0, 1, len(_STRESS_COLOURS))
    graded = np.column_stack([np.interp(banded, stops, channel) for channel in zip(*_STRESS_COLOURS, strict=True)])
    colours = np.zeros((*raster.face.shape, 3))
    colours[rows, columns] = np.where((share <= 1)[:, None], graded, _OVER)
    return _png(_shaded(raster, colours, np.minimum(raster.face, 0), darkest=0.72))


def _shaded(raster: Raster, colours: Array, regions: Indices, darkest: float = 0.55) -> Array:
    """With a dark line round each region."""
    lights = darkest + (1 - darkest) * np.clip(raster.normals @ _LIGHT, 0, 1)
    # Few levels keep the file small
    light = (np.round(lights * 24) / 24)[raster.face]
    edge = (regions != np.roll(regions, 1, axis=0)) | (regions != np.roll(regions, 1, axis=1))
    shaded = np.where((raster.face == NOTHING)[..., None], 255.0, colours * light[..., None])
    shaded[edge] *= 0.55
    return np.asarray(shaded[::-1])


def _png(pixels: Array) -> bytes:
    height, width, _ = pixels.shape
    rows = np.insert(pixels.astype(np.uint8).reshape(height, -1), 0, 0, axis=1)
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0), b"IDAT" + zlib.compress(rows.tobytes()))
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in (*chunks, b"IEND"))
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _css(colour: Sequence[int]) -> str:
    return "#" + bytes(colour).hex()


def _key(colour: Colour, meaning: str) -> Html:
    return tag("span", tag("span", css="swatch", style=f"background: {_css(colour)}"), meaning, css="key")
