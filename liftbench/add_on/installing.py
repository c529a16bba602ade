"""Copies this LiftBench into FreeCAD's Mod folder, for those who have it from pip."""

from __future__ import annotations

import os
import shutil
from contextlib import closing
from pathlib import Path

from liftbench.errors import ToolError
from liftbench.runtime.layout import COMMANDS, ICONS, PACKAGE
from liftbench.runtime.scratch import Scratch
from liftbench.runtime.worker import call_in_freecad

MARK = "COPIED.txt"
_FILES = {
    MARK: "'liftbench install-workbench' made this folder, and replaces all of it when run again.\n",
    "Init.py": "from importlib import import_module\n\n"
    'import_module("liftbench.runtime.search_path").withdraw()\n'
    'import_module("liftbench.cad.dormant").stand_by()\n'
    'import_module("liftbench.cad.reviving")\n'
    'import_module("liftbench.cad.own_machines").recall()\n',
    "InitGui.py": 'from importlib import import_module\n\nimport_module("liftbench.commands.workbench").register()\n',
}


def copy_into_freecad() -> Path:
    """A copy and not a link, so that the workbench outlives the Python environment, and shares nothing with it."""
    mod_folder, installed = call_in_freecad("cad.inspection", "add_on_folders")
    target = Path(mod_folder, "LiftBench")
    for folder in {*map(Path, installed), *([target] if os.path.lexists(target) else [])}:
        if folder.resolve() != target.parent.resolve() / target.name or not (folder / MARK).is_file():
            raise ToolError(
                f"FreeCAD has a LiftBench already, in {folder}, which this command did not put there. "
                "Update that one, or remove it and run this again."
            )
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # Beside Mod, where FreeCAD would not load a half-made copy
        with closing(Scratch(target.parent.resolve().parent, ".liftbench-")) as scratch:
            _write(scratch.path / "new")
            _exchange(scratch.path / "new", target, scratch.path / "old")
    except OSError as error:
        raise ToolError(f"The workbench could not be copied to {target}: {error}.") from error
    return target


def _write(folder: Path) -> None:
    """Laid out as in a wheel."""
    for source, within in ((PACKAGE, ""), (COMMANDS, "commands"), (ICONS, "icons")):
        unwanted = shutil.ignore_patterns("__pycache__", "*.ts")
        shutil.copytree(source, folder / "liftbench" / within, ignore=unwanted, dirs_exist_ok=True)
    for name, text in _FILES.items():
        (folder / name).write_text(text, encoding="utf-8")


def _exchange(new: Path, target: Path, old: Path) -> None:
    if target.exists():
        target.rename(old)
    try:
        new.rename(target)
    except BaseException:
        if old.exists():
            old.rename(target)
        raise
