"""The analysis object: the settings of a run, its stored result, and the choice of labels."""

from __future__ import annotations

import hashlib
from functools import lru_cache
from typing import get_args

from liftbench.cad.findings import basis
from liftbench.cad.properties import HIDDEN, INTERNAL, OUTPUT, SHOWN_RESULT, DocumentObject, declare, offer
from liftbench.checks.check import CheckKind
from liftbench.documents.display.labelling import ALL_KINDS, LabelFilter
from liftbench.documents.display.plots import QUANTITIES
from liftbench.fea.settings import Fineness, Method, Settings
from liftbench.study.captions import phrase

_SHOWN = (
    ("Enumeration", "Plot", list(QUANTITIES), phrase("What the colours on the machine show.")),
    (
        "Bool",
        "PlotAllPositions",
        True,
        phrase("Plot the worst of all positions, and not the one that the machine is in."),
    ),
    ("String", "PlotCombination", "", phrase("The combination to plot. Empty takes the worst of all.")),
    ("Float", "PlotMaximum", 0.0, phrase("The top of the colour scale, in MPa or mm. 0 chooses one.")),
    ("Bool", "PlotDeformed", True, phrase("Draw one case, or the buckling modes, deformed.")),
    ("Float", "PlotScale", 0.0, phrase("The factor on movements, or a mode's size in mm. 0 chooses one.")),
    ("Bool", "PlotMarkers", True, phrase("Label the lowest and the highest value.")),
    ("Bool", "ShowBalance", False, phrase("Draw the centre of gravity and the tipping lines.")),
)


def declare_analysis(analysis: DocumentObject) -> None:
    for name, group, choices, default, tip in (
        ("Mesh", "FEA", get_args(Fineness), Settings.mesh, phrase("How fine the parts' meshes are.")),
        ("Method", "FEA", get_args(Method), Settings.fea, phrase("How the parts' cases are solved.")),
        (
            "LabelKind",
            "Labels",
            (ALL_KINDS, *get_args(CheckKind)),
            ALL_KINDS,
            phrase("Label only checks of this kind."),
        ),
    ):
        chosen = getattr(analysis, name, default)
        declare(analysis, "Enumeration", name, group, tip)
        offer(analysis, name, choices, chosen)
    for type_name, name, initial, tip in (
        ("String", "LabelContaining", "", phrase("Label only checks whose part, item or aspect has this text.")),
        (
            "Float",
            "LabelThreshold",
            LabelFilter.threshold,
            phrase("Label checks above this utilisation, and those not made."),
        ),
        ("Bool", "LabelGoverning", LabelFilter.governing, phrase("Also label the governing check of each kind.")),
        ("Integer", "LabelLimit", LabelFilter.limit, phrase("The most labels. The worst are kept.")),
    ):
        declare(analysis, type_name, name, "Labels", tip, initial)
    for type_name, name, shown, tip in _SHOWN:
        declare(analysis, type_name, name, "View", tip, shown, OUTPUT)
    declare(
        analysis, "String", "Verdict", "Result", "pass, fail, incomplete, stale or not run.", "not run", SHOWN_RESULT
    )
    declare(analysis, "String", "Basis", "Result", "The release and catalogue of the run.", None, INTERNAL)
    declare(analysis, "String", "Result", "Result", "The text of results.json.", None, HIDDEN)
    declare(analysis, "FileIncluded", "Fields", "Result", "The parts' stresses and movements.", None, INTERNAL)
    declare(analysis, "String", "FieldsOf", "Result", "A digest of the results that those belong to.", None, INTERNAL)


def settings_of(analysis: DocumentObject) -> Settings:
    return Settings(analysis.Method, analysis.Mesh)


def label_filter_of(analysis: DocumentObject) -> LabelFilter:
    return LabelFilter(
        analysis.LabelKind,
        analysis.LabelContaining,
        analysis.LabelThreshold,
        analysis.LabelGoverning,
        analysis.LabelLimit,
    )


def store_result(analysis: DocumentObject, results_text: str, fields_path: str = "") -> None:
    """A result carries the design that was analysed, so it is stale at once if that has changed meanwhile."""
    analysis.Result = results_text
    analysis.Basis = basis()
    if fields_path:
        analysis.Fields = fields_path
    analysis.FieldsOf = _digest(results_text) if fields_path else ""


def fields_file_of(analysis: DocumentObject) -> str:
    """Empty unless it belongs to the stored result: an earlier release replaces that and leaves the file."""
    return str(analysis.Fields) if analysis.FieldsOf and analysis.FieldsOf == _digest(analysis.Result) else ""


@lru_cache(maxsize=2)
def _digest(results_text: str) -> str:
    return hashlib.sha256(results_text.encode()).hexdigest()[:24]
