#!/usr/bin/env python3
"""Sets the FE checks of two runs side by side: benchmarks/compare.py FIRST/results.json SECOND/results.json."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any


def fe_checks(result: dict[str, Any]) -> dict[str, dict[str, Any]]:
    checks = {check["id"]: check for check in result["checks"] if check["source"] == "fea"}
    if missing := [name for name, check in checks.items() if check["utilisation"] is None]:
        sys.exit(f"Not checked: {', '.join(missing)}")
    return checks


def main(paths: list[str]) -> None:
    if len(paths) != 2:
        sys.exit(__doc__)
    results = [json.loads(Path(path).read_text(encoding="utf-8")) for path in paths]
    first, second = map(fe_checks, results)
    names = [f"{result['settings']['mesh']}, {result['settings']['fea']}" for result in results]
    print(
        f"| Kind | Governing: {names[0]} | Governing: {names[1]} | Largest change of any one check |\n|---|---|---|---|"
    )
    for kind in sorted({check["kind"] for check in first.values()}):
        governing = [max(c["utilisation"] for c in each.values() if c["kind"] == kind) for each in (first, second)]
        shared = [name for name in first.keys() & second.keys() if first[name]["kind"] == kind]
        change, name = max(
            ((second[name]["utilisation"] - first[name]["utilisation"], name) for name in shared),
            key=lambda c: abs(c[0]),
        )
        print(f"| {kind} | {governing[0]:.3f} | {governing[1]:.3f} | {change:+.3f}, {name.split('/', 2)[2]} |")
    for name, result in zip(names, results, strict=True):
        nodes = sum(part["nodes"] for part in result["fea"])
        residual = max(part["equilibrium_residual"] for part in result["fea"])
        print(f"\n{name}: {nodes} nodes, out of balance by {residual:.0e} at most")


if __name__ == "__main__":
    main(sys.argv[1:])
