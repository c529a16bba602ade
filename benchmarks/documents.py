"""Processor seconds for the documents of a preset, from its frame-level results. Arguments: PRESET [FOLDER]"""

import os
import sys
import tempfile
from pathlib import Path

from liftbench.documents import writing
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.machines import PRESETS, describe
from liftbench.runtime.cache import Cache
from liftbench.study.pipeline import frame_study


def measure(preset, folder, cache):
    design = PRESETS.design(preset)
    result, dossier = frame_study(describe(design)), Dossier(design, load_prices())
    steps = {
        "bill of materials": lambda: (
            writing.save_csv(dossier, folder / "bom.csv"),
            writing.save_xlsx(dossier, folder / "bom.xlsx"),
        ),
        "report": lambda: writing.save_report(dossier, result, cache, folder / "report.html"),
        "drawings": lambda: writing.save_drawings(design, dossier.product, cache, folder),
        "drawings, cached": lambda: writing.save_drawings(design, dossier.product, cache, folder),
    }
    for name, step in steps.items():
        start = sum(os.times()[:4])
        step()
        print(f"{name}: {sum(os.times()[:4]) - start:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(sys.argv[1], Path(sys.argv[2] if len(sys.argv) > 2 else scratch), Cache(Path(scratch, "cache")))
