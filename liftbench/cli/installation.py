"""The commands doctor and install-workbench."""

from __future__ import annotations

import argparse

from liftbench.cli.console import TOOL_FAILED, Commands, add_command, show
from liftbench.cli.progress import TerminalProgress


def add(commands: Commands) -> None:
    add_command(commands, "doctor", "test the programs and libraries, and say how to fix what is wrong", _doctor)
    add_command(commands, "install-workbench", "copy the workbench into FreeCAD's Mod folder", _install_workbench)


def _doctor(_: argparse.Namespace) -> int:
    from liftbench.diagnosis.examination import diagnose

    stages = TerminalProgress()
    diagnosis = diagnose(lambda stage, *_: stages(stage, 0, 1))
    show(f"{diagnosis}\n")
    return 0 if diagnosis.ok else TOOL_FAILED


def _install_workbench(_: argparse.Namespace) -> int:
    from liftbench.add_on.installing import copy_into_freecad

    show(f"Copied the workbench to {copy_into_freecad()}. Restart FreeCAD to use it.\n")
    return 0
