"""The analysis object: the settings of a run, its stored result, and the choice of labels."""

from __future__ import annotations

from typing import get_args

from liftbench.cad.findings import basis
from liftbench.cad.labelling import ALL_KINDS, LabelFilter
from liftbench.cad.properties import HIDDEN, INTERNAL, SHOWN_RESULT, DocumentObject, declare, offer
from liftbench.checks.check import CheckKind
from liftbench.fea.settings import Fineness, Method, Settings


def declare_analysis(analysis: DocumentObject) -> None:
    for name, group, choices, default, tip in (
        ("Mesh", "FEA", get_args(Fineness), Settings.mesh, "How fine the parts' meshes are."),
        ("Method", "FEA", get_args(Method), Settings.fea, "Fast sums unit loads; direct solves every case."),
        ("LabelKind", "Labels", (ALL_KINDS, *get_args(CheckKind)), ALL_KINDS, "Label only checks of this kind."),
    ):
        chosen = getattr(analysis, name, default)
        declare(analysis, "Enumeration", name, group, tip)
        offer(analysis, name, choices, chosen)
    for type_name, name, initial, tip in (
        ("String", "LabelContaining", "", "Label only checks whose part, item or aspect has this text."),
        ("Float", "LabelThreshold", LabelFilter.threshold, "Label checks above this utilisation, and those not made."),
        ("Bool", "LabelGoverning", LabelFilter.governing, "Also label the governing check of each kind."),
        ("Integer", "LabelLimit", LabelFilter.limit, "The most labels. The worst are kept."),
    ):
        declare(analysis, type_name, name, "Labels", tip, initial)
    declare(
        analysis, "String", "Verdict", "Result", "pass, fail, incomplete, stale or not run.", "not run", SHOWN_RESULT
    )
    declare(analysis, "String", "Basis", "Result", "The release and catalogue of the run.", None, INTERNAL)
    declare(analysis, "String", "Result", "Result", "The text of results.json.", None, HIDDEN)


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


def store_result(analysis: DocumentObject, results_text: str) -> None:
    """A result carries the design that was analysed, so it is stale at once if that has changed meanwhile."""
    analysis.Result = results_text
    analysis.Basis = basis()
