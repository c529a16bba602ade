"""What went into the analysis: the design, the rule set, the loads, the mesh and the programs."""

from __future__ import annotations

import platform
import re
from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np
import scipy

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.files import shown_value
from liftbench.design.parameters import Design, Parameter
from liftbench.documents.dossier import Dossier
from liftbench.documents.items import grouped
from liftbench.documents.report.markup import Content, Html, grid, tag
from liftbench.errors import ToolError
from liftbench.frame.analysis import FrameResult
from liftbench.inputs.kinds import Kind
from liftbench.loads.duty import Lifts
from liftbench.loads.loading import Combination, by_position
from liftbench.machines import PRESETS
from liftbench.model.changes import FEATURES
from liftbench.model.features.applying import entries_of
from liftbench.model.features.kinds import feature_text, read_feature
from liftbench.runtime.cache import Cache, key_of
from liftbench.runtime.locations import ProgramName
from liftbench.runtime.programs import ProgramStopped, program_version, stated_version
from liftbench.runtime.scratch import scratch_folder
from liftbench.runtime.worker import call_in_freecad
from liftbench.study.results import Result, TakenFromPreset
from liftbench.version import VERSION

_PROGRAMS: dict[str, ProgramName] = {"FreeCAD": "freecadcmd", "Gmsh": "gmsh", "CalculiX": "ccx"}

_SOLID = 1000
"""MPa. A parameter that may be so high is the stress in a solid, and no pressure of oil."""
_SOLVERS = {
    "fast": "LiftBench's own solver for every case, and CalculiX for the governing ones",
    "direct": "CalculiX, with one solve for each case",
    "builtin": "LiftBench's own solver, by unit loads",
}


def technical(design: Design) -> list[Parameter]:
    """With the duty first. The maker's margins are nothing to a checker."""
    apart = {each.key for each in CostedDesign.parameters()} | {FEATURES}
    return sorted(
        (each for each in design.parameters() if each.key not in apart), key=lambda each: each.group != "Duty"
    )


def feature_rows(design: Design) -> list[tuple[str, str]]:
    return [(name, feature_text(read_feature(name, text), data=False)) for name, text in entries_of(design)]


def used_value(dossier: Dossier, parameter: Parameter) -> str:
    if parameter.kind is Kind.PRESSURE and parameter.limits and parameter.limits[1] >= _SOLID:
        return f"{getattr(dossier.design, parameter.key):g} MPa"
    if (chosen := dossier.automatic.get(parameter.key)) is None:
        return shown_value(parameter, getattr(dossier.design, parameter.key))
    return f"{shown_value(parameter, float(f'{chosen:.5g}'))} (automatic)" if chosen else "not used"


def design_values(dossier: Dossier, taken: TakenFromPreset | None) -> Iterator[Html]:
    design = dossier.design
    name = taken.preset if taken else design.machine
    preset = PRESETS.design(name)

    def row(parameter: Parameter) -> tuple[Content, ...]:
        value = getattr(design, parameter.key)
        text = used_value(dossier, parameter)
        return (
            tag("code", parameter.key),
            text if value == getattr(preset, parameter.key) else tag("b", text),
            parameter.help,
        )

    yield tag("p", f"Values in bold differ from those of the preset {name}.")
    if taken:
        yield tag("p", f"The design file leaves these to the preset: {', '.join(taken.keys)}.")
    for group in grouped(technical(design), lambda each: each.group):
        yield tag(
            "div", tag("h3", group[0].group), grid(("Parameter", "Value", "Meaning"), map(row, group)), css="inputs"
        )
    if features := feature_rows(design):
        yield tag("div", tag("h3", "Own features"), grid(("Feature", "What and where it is"), features), css="inputs")


def rule_values(result: Result, frame: FrameResult) -> Iterator[Html]:
    rows: list[tuple[Content, ...]] = []
    for key, rule in result.rules["values"].items():
        value, known = rule["value"], frame.loading.rules.values.get(key)
        status = "confirmed" if rule["confirmed"] else tag("span", "unconfirmed", css="doubt")
        text = value if isinstance(value, str) else f"{value:g}"
        rows.append((tag("code", key), text, known.help if known else "", rule["source"], status))
    applied = result.applied_rules
    yield tag("p", f"{applied.title}. An unconfirmed value has not been held against the standard's own text.")
    if applied.changes:
        changes = [(tag("code", each.key), each.text(each.value), each.text(each.was)) for each in applied.changes]
        yield grid(("Changed in the design", "Value", f"In {applied.name}"), changes)
    yield grid(("Rule", "Value", "Meaning", "Source", "Status"), rows)


def loads(frame: FrameResult) -> Iterator[Html]:
    loading = frame.loading
    yield tag("h3", "Positions")
    yield grid(("Position", "Description"), [(each.name, each.description) for each in frame.machine.positions])

    forces = frame.resultants[..., :3] / 1000
    sizes = np.column_stack([np.linalg.norm(forces[..., :2], axis=-1).max(axis=0), np.abs(forces[..., 2]).max(axis=0)])
    rows = []
    for basic, (across, up) in zip(loading.basics, sizes, strict=True):
        # A load on a guardrail is balanced by the feet of those who push, so its resultant says nothing
        single = max((float(np.linalg.norm(each.force, axis=-1).max()) for each in basic.actions), default=None)
        rows.append((basic.name, f"{across:.2f}", f"{up:.2f}", "" if single is None else f"{single / 1000:.2f}"))
    yield tag("h3", "Basic loads, at their greatest in any position")
    yield grid(("Load", "Horizontal sum, kN", "Vertical sum, kN", "Largest single force, kN"), rows, (1, 2, 3))

    yield tag("h3", "Combinations")
    header = ("Combination", "For", "Loads", "Safety on yield; ultimate")
    yield grid(header, map(_combination, loading.combinations))
    if loading.duty:
        sentence, columns, lifts = duty_cycle(frame)
        yield from (tag("h3", "Duty cycle"), tag("p", sentence), grid(columns, lifts, (1, 2)))


def duty_cycle(frame: FrameResult) -> tuple[str, tuple[str, ...], list[tuple[str, ...]]]:
    """A sentence, and the headings and rows of a table."""
    duty = frame.loading.duty
    assert duty is not None
    spectrum = "; ".join(f"{share:.0%} of them at {load:.0%} of the rated load" for load, share in duty.spectrum)
    columns = ("Kind of lift", "Share", "Lifts in turn", "Positions and loads of the first")
    return (
        f"Fatigue counts {duty.cycles:.0f} lift cycles: {spectrum}.",
        columns,
        [_lifts(frame, each) for each in duty.lifts],
    )


def kinds_of_combination(frame: FrameResult) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """The headings and rows of a table of those for strength. A kind is the first phrase of a name."""

    def kind(combination: Combination) -> str:
        return re.sub(r"^load .*", "rated load", combination.name.partition(", ")[0])

    strength = (each for each in frame.whole.combinations if each.purpose == "strength")
    rows: list[tuple[str, ...]] = []
    for alike in grouped(strength, lambda each: (kind(each), each.load_class)):
        _, _, loads, safety = _combination(alike[0])
        rows.append((kind(alike[0]), alike[0].load_class, safety, str(len(alike)), loads))
    return ("Kind", "Class", "Safety on yield; ultimate", "Number", "Loads of the first"), rows


def loads_text(frame: FrameResult, combination: Combination, position: str) -> str:
    """Each basic load with its factor, and with its sum in that position if the frame has that."""
    positions, basics = ([each.name for each in some] for some in (frame.machine.positions, frame.whole.basics))

    def size(name: str) -> str:
        if position not in positions or basics.index(name) >= frame.resultants.shape[1]:
            return ""
        force = frame.resultants[positions.index(position), basics.index(name), :3] / 1000
        parts = [f"{axis} {value:.2f}" for axis, value in zip("xyz", force, strict=True) if abs(value) >= 0.005]
        if parts:
            return f" [{', '.join(parts)} kN]"
        # A load on a guardrail is balanced by the feet of those who push
        actions = frame.whole.basics[basics.index(name)].actions
        single = [by_position(each.force, len(positions))[positions.index(position)] for each in actions]
        largest = max((float(np.linalg.norm(each)) for each in single), default=0.0) / 1000
        return f" [up to {largest:.2f} kN, in balance]" * (largest >= 0.005)

    return factors_text(combination, size)


def _lifts(frame: FrameResult, lifts: Lifts) -> tuple[str, ...]:
    first = lifts.steps[: len(lifts.steps) // lifts.count]
    names = [each.loaded.removeprefix("cycle, ").split(", ") for each in first]
    throughout = [each for each in names[0] if all(each in other for other in names)]
    loads = [
        re.sub(r"\d+ mm in ", "rolling ", ", ".join(each for each in own if each not in throughout)) for own in names
    ]
    steps = [
        f"{load} in {', '.join(dict.fromkeys(frame.machine.positions[step.position].name for _, step in run))}"
        for load, run in groupby(zip(loads, first, strict=True), lambda each: each[0])
    ]
    return (
        lifts.kind.name,
        f"{lifts.kind.share:.0%}",
        str(lifts.count),
        f"With {', '.join(lifts.kind.features)}: " * bool(lifts.kind.features)
        + " → ".join(steps)
        + f". Throughout: {', '.join(throughout)}" * bool(throughout),
    )


def factors_text(combination: Combination, after: Callable[[str], str] = lambda _: "") -> str:
    terms = (f"{factor:.3g} × {name}{after(name)}" for name, factor in combination.factors.items() if factor)
    return " + ".join(terms).replace(" + -", " − ")


def mesh(result: Result) -> Iterator[Html]:
    if not result.fea:
        yield tag("p", "No part was solved.")
        return
    solver = _SOLVERS.get(result.settings["fea"], result.settings["fea"])
    yield tag("p", f"The mesh is {result.settings['mesh']}, and is solved in {solver}.")
    rows = [
        (
            part.part,
            ", ".join(f"{count} {name}" for name, count in part.elements.items()),
            str(part.nodes),
            f"{part.mass_kg:.1f}",
            str(part.cases),
            f"{part.equilibrium_residual:.1e}",
        )
        for part in result.fea
    ]
    yield grid(("Part", "Elements", "Nodes", "Mass, kg", "Cases", "Worst imbalance"), rows, (2, 3, 4, 5))


def versions(cache: Cache) -> Iterator[Html]:
    rows = [("LiftBench", VERSION), *((title, _version(name, cache)) for title, name in _PROGRAMS.items())]
    rows += [("Python", platform.python_version()), ("numpy", np.__version__), ("scipy", scipy.__version__)]
    yield tag("p", "As found when this report was written.")
    yield grid(("Program", "Version"), rows)


def _combination(combination: Combination) -> tuple[str, ...]:
    strength = combination.purpose == "strength"
    purpose = combination.purpose + f", class {combination.load_class}" * strength
    on_yield = "may yield" if combination.may_yield else f"{combination.yield_safety:.3g}"
    return (
        combination.name,
        purpose,
        factors_text(combination),
        f"{on_yield}; {combination.ultimate_safety:.3g}" * strength,
    )


def _version(name: ProgramName, cache: Cache) -> str:
    def ask() -> bytes:
        if name == "freecadcmd":
            return str(call_in_freecad("cad.drawings.release", "freecad_version")).encode()
        with scratch_folder() as folder:
            return (stated_version(name, folder) or "unknown").encode()

    try:
        return cache.data(key_of("release", program_version(name)), ask).decode()
    except ProgramStopped:
        raise
    except ToolError:
        return "not found"
