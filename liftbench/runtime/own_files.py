"""The Python files that the user has allowed to run, each of which holds a machine."""

from __future__ import annotations

import os
import re
from pathlib import Path

VARIABLE = "LIFTBENCH_MACHINES"


def machine_name(path: Path) -> str:
    return re.sub(r"[\W_]+", "-", path.stem.casefold()).strip("-")


def own_files() -> dict[str, Path]:
    """By machine. The variable lists files and folders, and the first of a name counts."""
    places = [Path(each) for each in os.environ.get(VARIABLE, "").split(os.pathsep) if each]
    files = [file for place in places for file in (sorted(place.glob("[!._]*.py")) if place.is_dir() else [place])]
    return {machine_name(file): file for file in reversed(files) if file.is_file()}


def trust(path: Path) -> str:
    """Makes a file's machine known, here and in the programs that are started from here. Gives its name."""
    others = (each for each in os.environ.get(VARIABLE, "").split(os.pathsep) if each not in ("", str(path.absolute())))
    os.environ[VARIABLE] = os.pathsep.join((str(path.absolute()), *others))
    return machine_name(path)
