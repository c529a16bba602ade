"""Brings the .ts files in commands/translations into line with the source, keeping every translation that is in use."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import get_args
from xml.etree import ElementTree

from liftbench.checks.check import CheckKind
from liftbench.inputs.kinds import Kind
from liftbench.loads.rules import rule_set
from liftbench.machines import OUR_MACHINES, PRESETS, describe
from liftbench.model.features.kinds import KINDS
from liftbench.study.captions import capitalised, key_title

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "commands" / "translations"
# Words of other modules that the panels pass through `tr`
_PASSED_ON = (
    *("All", "frame", "FEA", "stale", "Starting", "Frame", "Meshing", "Power cut"),
    *("Platform", "Outriggers", "Load", "Chassis", "down", "part way", "at the top", "up", "seated", "part levelled"),
    *("Measuring sensitivities", "Variants", "Connecting", "The machine as designed", "Frame checks", "FE checks"),
    *("levelled", "within the rating", "too great", "level", "tilted", "Turret", "in line", "turned"),
    *("low", "at the outdoor height", "Pothole guards", "free to swing down", "blocked", "Key", "indoors", "outdoors"),
)


def interface_texts() -> list[str]:
    """Those of the workbench itself: every literal that is given to `tr` or `phrase`."""
    texts = [*_PASSED_ON, *map(key_title, get_args(CheckKind))]
    for path in sorted((*ROOT.glob("commands/*.py"), *ROOT.glob("liftbench/cad/**/*.py"))):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "phrase"):
                texts += [each.value for each in node.args if isinstance(each, ast.Constant)]
    return sorted(set(texts))


def machine_texts() -> Iterator[str]:
    """The machines' titles, movements, parameters and rules."""
    for kind in KINDS.values():
        yield kind.title
        shown = (each for each in kind.parameters() if each.kind is not Kind.TEXT)
        yield from (text for each in shown for text in (key_title(each.key), each.help))
    for entry in OUR_MACHINES.values():
        yield from (entry.title, f"New {entry.title.lower()}")
        yield from (
            capitalised(movement.name) for movement in describe(PRESETS.design(entry.design.machine)).machine.movements
        )
        for parameter in entry.design.parameters():
            yield from (parameter.group, key_title(parameter.key), parameter.help)
            if parameter.key == "rule_set":
                yield from (key_title(key) for name in parameter.choices for key in rule_set(name).values)


def read(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message")
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def write(path: Path, translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2].replace("-", "_"))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "LiftBench"
    for source, text in translations.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(message, "translation", {} if text else {"type": "unfinished"}).text = text
    ElementTree.indent(root, "")
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(f"{head}{ElementTree.tostring(root, encoding='unicode')}\n", encoding="utf-8")


if __name__ == "__main__":
    sources = sorted({*interface_texts(), *machine_texts()})
    for file in FOLDER.glob("*.ts"):
        known = read(file)
        write(file, {source: known.get(source, "") for source in sources})
