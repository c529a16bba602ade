"""A part's checks of local stress. They are made again only where its solution changes."""

from __future__ import annotations

from collections.abc import Collection
from typing import get_args

from liftbench.checks.check import CheckKind
from liftbench.checks.fea import piece_checks, weld_checks
from liftbench.checks.fea.solved import Examined, SolvedPart
from liftbench.fea.results import PartResult
from liftbench.units import Indices


class PartFindings:
    def __init__(self, result: PartResult) -> None:
        self._of_welds: dict[str, list[Examined]] = {}
        self._of_pieces: dict[str, list[Examined]] = {}
        self._rivals: Indices | None = None
        self.update(result)

    def update(self, result: PartResult, pieces: Collection[str] | None = None) -> None:
        """For the welds that the result has prepared, and for the rest of some pieces, or else of all."""
        self.solved = solved = SolvedPart(result, self._rivals)
        self._rivals = solved.rivals
        self._of_pieces |= {
            piece.name: list(piece_checks(solved, piece))
            for piece in solved.part.pieces
            if pieces is None or piece.name in pieces
        }
        self._of_welds |= {each.weld.name: list(weld_checks(solved, each.weld)) for each in result.prepared.segments}
        shares: dict[str, list[Examined]] = {}
        for some in (*self._of_pieces.values(), *self._of_welds.values()):
            for each in some:
                shares.setdefault(each.check.id, []).append(each)
        self.checks = sorted(
            map(Examined.worst, shares.values()), key=lambda each: get_args(CheckKind).index(each.check.kind)
        )
