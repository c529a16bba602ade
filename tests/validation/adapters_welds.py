"""Fillet welds. Every case is a group of runs on the plane z = 0, solved by the general weld group."""

import numpy as np
from validation.harness import adapter
from validation.solve import just_passing

from liftbench.checks.formulas.fillet_weld import fillet_en1993, fillet_une14035, throat_stresses
from liftbench.checks.formulas.weld_group import Run, group_stresses, rectangle, ring

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def une(runs, force=ORIGIN, moment=ORIGIN, at=ORIGIN):
    stresses = group_stresses(runs, force, moment, at, shear_axes=(X, Y))
    return fillet_une14035(stresses, yield_strength=275, gamma=1.1)


def pair(length, gap, throat):
    """Two fillets along x."""
    return rectangle(ORIGIN, X, Y, length, gap, throat)[:2]


def peaks(check):
    symbols = {"sigma_n_MPa": "σ⊥", "tau_n_MPa": "τ⊥", "tau_a_MPa": "τ∥", "sigma_c_MPa": "σc"}
    return {key: np.abs(check[symbol]).max() for key, symbol in symbols.items()}


def modulus(runs):
    """About y. The stress on the flat throat is √2·σ⊥."""
    return 1 / (2**0.5 * np.abs(une(runs, moment=Y)["σ⊥"]).max())


@adapter("scissor-lift", "weld_allowable")
def weld_allowable(given):
    check = fillet_une14035(throat_stresses(0, 0, 0, 3), yield_strength=given["fy_MPa"], gamma=1.1)
    return {"limit_MPa": check["σadm"]}


@adapter("scissor-lift", "weld_lateral")
def weld_lateral(given):
    return peaks(une(pair(given["total_length_mm"] / 2, 10, given["throat_mm"]), force=(given["F_N"], 0, 0)))


@adapter("scissor-lift", "weld_pair_bending")
def weld_pair_bending(given):
    runs = pair(given["length_mm"], 10, given["throat_mm"])
    return peaks(une(runs, force=(given["F_N"], 0, 0), at=(0, 0, given["lever_mm"])))


@adapter("scissor-lift", "weld_pair_torsion")
def weld_pair_torsion(given):
    runs = pair(given["length_mm"], given["h_mm"], given["throat_mm"])
    return peaks(une(runs, force=(0, 0, 2 * given["F_N"]), moment=(0, 0, given["T_Nmm"])))


@adapter("scissor-lift", "weld_line_bending")
def weld_line_bending(given):
    run = Run(ORIGIN, (given["length_mm"], 0, 0), given["throat_mm"], Y, Z)
    return peaks(une([run], moment=(0, given["M_Nmm"], 0)))


@adapter("scissor-lift", "weld_box")
def weld_box(given):
    runs = rectangle(ORIGIN, X, Y, given["h_mm"], given["b_mm"], given["throat_mm"])
    check = une(runs, force=(given["F_N"], 0, 0), moment=(0, given["M_Nmm"], 0))
    webs, flanges = check["σc"][:2], check["σc"][2:]
    return peaks(check) | {"W_mm3": modulus(runs), "sigma_c_web_MPa": webs.max(), "sigma_c_flange_MPa": flanges.max()}


@adapter("scissor-lift", "weld_ring")
def weld_ring(given):
    runs = ring(ORIGIN, X, Y, given["d_mm"], given["throat_mm"])
    return peaks(une(runs, force=(given["F_N"], 0, 0), at=(0, 0, given["lever_mm"]))) | {"W_mm3": modulus(runs)}


@adapter("boom", "weld_group")
def weld_group(given):
    def check(length):
        runs = rectangle((length / 2, 0, 0), X, Y, length, given["gap_h_mm"], given["throat_mm"])
        force, at = (given["force_x_N"], given["force_y_N"], 0), (length + given["overhang_mm"], 0, 0)
        stresses = group_stresses(runs[: 2 + given["end_runs"]], force, ORIGIN, at)
        return fillet_en1993(stresses, ultimate=given["yield_MPa"], correlation=1.0, gamma=given["safety_factor"])

    return {"length_required_mm": just_passing(check, 1e-3, 1e5)}
