"""Whether ten times the input takes more than ten times as long. Starting Python is not counted."""

from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Callable
from pathlib import Path
from unittest import mock

import liftbench
from liftbench.catalog.materials import find_material
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.writing import save_csv
from liftbench.machines import PRESETS

TABLE = "lift-table"


def price_list(folder: Path, count: int) -> None:
    rows = (f"RHS {50 + each // 40}x{30 + each % 40}x3,{10 + each % 7},m" for each in range(count))
    (path := folder / "prices.csv").write_text("\n".join(("item,price,unit", *rows)))
    save_csv(Dossier(PRESETS.design(TABLE), load_prices(path)), folder / "bom.csv")


def catalogue(folder: Path, count: int) -> None:
    steels = (f"Steel {each}: {{strengths: [[40, 355, 470]], source: a test}}" for each in range(count // 10))
    (folder / "materials.yaml").write_text("\n".join(steels))
    sizes = (f"{50 + each // 40}x{30 + each % 40}x3" for each in range(count))
    (folder / "sections.yaml").write_text(f"RHS: [{', '.join(sizes)}]")
    with mock.patch.dict(os.environ, LIFTBENCH_CATALOG=str(folder)):
        assert find_material("Steel 0")
        liftbench.check(TABLE)


def sweep(folder: Path, count: int) -> None:
    loads = [1000 + 10 * each for each in range(count)]
    liftbench.sweep(TABLE, {"rated_load": loads}, out=folder, full=False, jobs=1, cache=False)


def features(_: Path, count: int) -> None:
    hole = "hole; body outer arm; piece arm; face +y; x {}; diameter 10"
    result = liftbench.check(TABLE, {f"features.hole {each}": hole.format(200 + 24 * each) for each in range(count)})
    assert all(each.status != "not checked" for each in result.checks)


def scaling(folder: Path) -> None:
    tasks: dict[str, tuple[Callable[[Path, int], None], int]] = {
        "Rows of a price list": (price_list, 200),
        "Sections in a catalogue, and a tenth as many steels": (catalogue, 300),
        "Variants of a sweep": (sweep, 4),
        "Holes of your own": (features, 4),
    }
    liftbench.check(TABLE)
    for name, (task, usual) in tasks.items():
        seconds = []
        for count in (usual, 10 * usual):
            (own := folder / f"{task.__name__}-{count}").mkdir()
            start = time.process_time() + sum(os.times()[2:4])
            with contextlib.redirect_stdout(None):
                task(own, count)
            seconds.append(time.process_time() + sum(os.times()[2:4]) - start)
        print(
            f"| {name} | {usual} | {seconds[0]:.2f} s | {seconds[1]:.2f} s | {seconds[1] / seconds[0]:.1f} |",
            flush=True,
        )
