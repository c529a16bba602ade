"""How far the FE checks move at the fine mesh, under another Gmsh, and from the left of a machine to its right."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from runs import run
from tables import accepted_table

from liftbench.design.files import write_design
from liftbench.machines import describe
from liftbench.study.pipeline import frame_study

HIGH, AIM, HOPELESS = 0.5, 0.03, 1.5
Utilisations = dict[str, float]


def convergence(folder: Path, design: str) -> None:
    def checks(name: str, *options: str, **variables: str) -> Utilisations:
        (own := folder / name).mkdir(exist_ok=True)
        result = run(own, name, design, "--no-documents", *options, **variables).result
        for check in (each for each in result["checks"] if each["utilisation"] is None):
            print(f"Not checked, {name}: {check['id']}")
        return {each["id"]: each["utilisation"] or 0 for each in result["checks"] if each["source"] == "fea"}

    normal, other = checks("normal"), os.environ["LIFTBENCH_OTHER_GMSH"]
    compare(design, "fine mesh", normal, checks("fine", "--fea", "builtin", "--mesh", "fine"))
    compare(design, "other Gmsh", normal, checks("gmsh", "--fea", "builtin", LIFTBENCH_GMSH=other))
    lefts = (name for name in normal if "left" in name and "right" not in name)
    mirrored = {name: normal[twin] for name in lefts if (twin := _mirrored(name)) in normal}
    compare(design, "mirror image", normal, mirrored)


def _mirrored(name: str) -> str:
    """The two lugs of a pair are numbered from the right."""
    return re.sub(r"(?<=lug )[12]", lambda number: str(3 - int(number[0])), name.replace("left", "right"))


def compare(design: str, what: str, first: Utilisations, second: Utilisations) -> None:
    """Checks that are hopeless on both sides are not refined, and are left out."""
    pairs = {name: (first[name], second[name]) for name in first.keys() & second.keys()}
    moves = {name: b - a for name, (a, b) in pairs.items() if max(a, b) > HIGH and min(a, b) < HOPELESS}
    missed = sorted(name for name, move in moves.items() if abs(move) > AIM)
    largest = max(moves.values(), key=abs, default=0)
    print(f"| {Path(design).stem} | {what} | {len(moves)} | {len(missed)} | {largest:+.3f} |", flush=True)
    for name in missed:
        print(f"    {first[name]:.3f} to {second[name]:.3f}: {name}")


def random_tables(folder: Path, count: int = 3) -> Iterator[str]:
    """Design files of one or two stages, whose frame checks are not hopeless."""
    random = np.random.default_rng(19)
    for number in range(count):
        while True:
            design = accepted_table(random, stages=1 + number % 2, rated_load=500)[0]
            if all((each.utilisation or 0) < HOPELESS for each in frame_study(describe(design)).checks):
                break
        (path := folder / f"table {number + 1}.yaml").write_text(write_design(design), encoding="utf-8")
        yield str(path)
