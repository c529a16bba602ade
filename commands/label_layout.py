"""Sets labels in a column on each side of the machine, so that none hides another. Pixels, from the bottom left."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

Pixel = tuple[float, float]


@dataclass(frozen=True)
class LabelBox:
    left: float
    bottom: float
    width: float
    height: float

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.left + self.width and self.bottom <= y <= self.bottom + self.height

    def nearest_side(self, x: float) -> Pixel:
        """The middle of the side from which a leader to `x` starts."""
        return self.left + self.width * (x > self.left + self.width / 2), self.bottom + self.height / 2


@dataclass(frozen=True)
class LabelArea:
    """Where labels may go."""

    across: tuple[float, float]
    left_column: tuple[float, float]
    right_column: tuple[float, float]
    """Each from bottom to top."""
    machine: tuple[float, float]
    """From left to right; the columns keep outside it if they can."""


def arrange(anchors: Sequence[Pixel], widths: Sequence[float], height: float, room: LabelArea) -> dict[int, LabelBox]:
    """The box of each label, by its index. When there is no room for all, the last are left out."""
    gap = height / 8
    pitch, (first, last) = height + gap, room.across
    left_room, right_room = (max(int((top - low) // pitch), 0) for low, top in (room.left_column, room.right_column))
    if 2 * max(widths, default=0) + gap > last - first:
        right_room = 0
    shown = sorted(range(min(len(anchors), left_room + right_room)), key=lambda index: anchors[index][0])
    split = sum(anchors[index][0] < sum(room.machine) / 2 for index in shown)
    split = min(max(split, len(shown) - right_room), left_room)
    left, right = shown[:split], shown[split:]

    left_width, right_width = (max((widths[index] for index in side), default=0.0) for side in (left, right))
    left_edge = max(min(room.machine[0] - pitch / 2, last - right_width - gap), first + left_width)
    right_edge = min(max(room.machine[1] + pitch / 2, left_edge + gap), last - right_width)
    boxes = {}
    for side, edge, span in ((left, left_edge, room.left_column), (right, right_edge, room.right_column)):
        for index, level in _column({index: anchors[index] for index in side}, edge, span, pitch).items():
            boxes[index] = LabelBox(edge - widths[index] * (side is left), level - height / 2, widths[index], height)
    return boxes


def _column(anchors: Mapping[int, Pixel], edge: float, span: tuple[float, float], pitch: float) -> dict[int, float]:
    order = sorted(anchors, key=lambda index: anchors[index][1])
    levels = _spread([anchors[index][1] for index in order], span, pitch)

    def length(index: int, level: float) -> float:
        return abs(complex(*anchors[index]) - complex(edge, level))

    # Two leaders that cross are always shorter swapped
    for _ in order:
        before = list(order)
        for a, b in combinations(range(len(order)), 2):
            kept = length(order[a], levels[a]) + length(order[b], levels[b])
            if length(order[a], levels[b]) + length(order[b], levels[a]) < kept - 1e-6:
                order[a], order[b] = order[b], order[a]
        if order == before:
            break
    return dict(zip(order, levels, strict=True))


def _spread(wanted: Sequence[float], span: tuple[float, float], pitch: float) -> list[float]:
    """Rising levels, at least `pitch` apart and within `span`, as near as can be to the rising ones wanted."""
    clusters: list[tuple[float, int]] = []
    for index, level in enumerate(wanted):
        total, count = level - index * pitch, 1
        while clusters and clusters[-1][0] / clusters[-1][1] > total / count:
            earlier_total, earlier_count = clusters.pop()
            total, count = total + earlier_total, count + earlier_count
        clusters.append((total, count))
    lowest, highest = span[0] + pitch / 2, span[1] - (len(wanted) - 0.5) * pitch
    starts = [min(max(total / count, lowest), highest) for total, count in clusters for _ in range(count)]
    return [start + index * pitch for index, start in enumerate(starts)]
