"""Fillet welds, as the elastic group that a study makes of a weld of the model."""

import math

import numpy as np
from validation.harness import adapter, expected_difference
from validation.solve import just_passing
from welds import ORIGIN, Y, Z, rectangle, ring, stresses

from liftbench.checks.formulas.fillet_weld import fillet_en1993, fillet_une14035
from liftbench.model.throats import throat_stresses
from liftbench.model.welds import straight

SHARED = "UNE 14035 gives all the shear to the runs that lie along it. An elastic group shares it among all the runs."


def une(given, runs, **loads):
    return fillet_une14035(stresses(runs, given["throat_mm"], **loads), yield_strength=275, gamma=1.1)


def pair(length, gap):
    """Two fillets along x."""
    return rectangle(length, gap)[:2]


def peaks(check):
    symbols = {"sigma_n_MPa": "σ⊥", "tau_n_MPa": "τ⊥", "tau_a_MPa": "τ∥", "sigma_c_MPa": "σc"}
    return {key: np.abs(check[symbol]).max() for key, symbol in symbols.items()}


def modulus(given, runs):
    """About y. The stress on the flat throat is √2·σ⊥."""
    return 1 / (2**0.5 * np.abs(une(given, runs, moment=Y)["σ⊥"]).max())


def by_hand(given, sides, *, shear=0.0, pull=0.0, bending=0.0, torque=0.0):
    """F/A + M·x/I + T·r/J on flat strips, symmetric about both axes. A side is (bearing, distance, length).

    The shear is along x, and the bending about y. Also gives the greatest σc of each side.
    """
    a = given["throat_mm"]
    area = a * sum(length for *_, length in sides)
    radial, lengthwise = (
        np.array([a * length * ((r + a / 2) ** 2 + a**2 / 12) for _, r, length in sides]),
        np.array([a * length**3 / 12 for *_, length in sides]),
    )
    squared = np.cos([bearing for bearing, *_ in sides]) ** 2
    inertia, polar = radial @ squared + lengthwise @ (1 - squared), radial.sum() + lengthwise.sum()
    corners = []
    for bearing, r, length in sides:
        cos, sin = math.cos(bearing), math.sin(bearing)
        for out, along in ((out, along) for out in (r, r + a) for along in (-length / 2, length / 2)):
            up = pull / area - bending * (out * cos - along * sin) / inertia
            outwards, parallel = shear / area * cos - torque * along / polar, torque * out / polar - shear / area * sin
            normal, across = (up - outwards) / 2**0.5, (up + outwards) / 2**0.5
            corners.append((normal, across, parallel, math.sqrt(normal**2 + 1.8 * (across**2 + parallel**2))))
    found = dict(zip(("sigma_n_MPa", "tau_n_MPa", "tau_a_MPa", "sigma_c_MPa"), np.abs(corners).max(0), strict=True))
    reach = max((r + a) * abs(math.cos(at)) + length / 2 * abs(math.sin(at)) for at, r, length in sides)
    return found | {"W_mm3": inertia / reach}, np.array(corners)[:, 3].reshape(-1, 4).max(axis=1)


@adapter("scissor-lift", "weld_allowable")
def weld_allowable(given):
    check = fillet_une14035(throat_stresses(0, 0, 0, 3), yield_strength=given["fy_MPa"], gamma=1.1)
    return {"limit_MPa": check["σadm"]}


@adapter("scissor-lift", "weld_lateral")
def weld_lateral(given):
    return peaks(une(given, pair(given["total_length_mm"] / 2, 10), force=(given["F_N"], 0, 0)))


@adapter("scissor-lift", "weld_pair_bending")
def weld_pair_bending(given):
    return peaks(une(given, pair(given["length_mm"], 10), force=(given["F_N"], 0, 0), at=(0, 0, given["lever_mm"])))


@adapter("scissor-lift", "weld_pair_torsion")
def weld_pair_torsion(given):
    runs = pair(given["length_mm"], given["h_mm"])
    return peaks(une(given, runs, force=(0, 0, 2 * given["F_N"]), moment=(0, 0, given["T_Nmm"])))


@expected_difference("scissor-lift", "weld_pair_torsion", "UNE 14035 takes the torque as a couple along the two runs.")
def weld_pair_torsion_by_hand(given):
    sides = [(way * math.pi / 2, given["h_mm"] / 2, given["length_mm"]) for way in (-1, 1)]
    return by_hand(given, sides, pull=2 * given["F_N"], torque=given["T_Nmm"])[0]


@adapter("scissor-lift", "weld_line_bending")
def weld_line_bending(given):
    return peaks(une(given, [straight(ORIGIN, (given["length_mm"], 0, 0), Z, Y)], moment=(0, given["M_Nmm"], 0)))


@adapter("scissor-lift", "weld_box")
def weld_box(given):
    runs = rectangle(given["h_mm"], given["b_mm"])
    check = une(given, runs, force=(given["F_N"], 0, 0), moment=(0, given["M_Nmm"], 0))
    webs, flanges = check["σc"][:2].max(), check["σc"][2:].max()
    return peaks(check) | {"W_mm3": modulus(given, runs), "sigma_c_web_MPa": webs, "sigma_c_flange_MPa": flanges}


@expected_difference("scissor-lift", "weld_box", SHARED)
def weld_box_by_hand(given):
    depth, width = given["h_mm"], given["b_mm"]
    sides = [(n * math.pi / 2, *((width / 2, depth) if n % 2 else (depth / 2, width))) for n in range(4)]
    found, by_side = by_hand(given, sides, shear=given["F_N"], bending=given["M_Nmm"])
    return found | {"sigma_c_web_MPa": by_side[1::2].max(), "sigma_c_flange_MPa": by_side[::2].max()}


@adapter("scissor-lift", "weld_ring")
def weld_ring(given):
    runs = ring(given["d_mm"])
    check = une(given, runs, force=(given["F_N"], 0, 0), at=(0, 0, given["lever_mm"]))
    return peaks(check) | {"W_mm3": modulus(given, runs)}


@expected_difference("scissor-lift", "weld_ring", f"{SHARED} The model's ring is 24 chords within the circle.")
def weld_ring_by_hand(given):
    half, radius = math.pi / 24, given["d_mm"] / 2
    sides = [((2 * n + 1) * half, radius * math.cos(half), 2 * radius * math.sin(half)) for n in range(24)]
    return by_hand(given, sides, shear=given["F_N"], bending=given["F_N"] * given["lever_mm"])[0]


@adapter("boom", "weld_group")
def weld_group(given):
    def check(length):
        runs = rectangle(length, given["gap_h_mm"], (length / 2, 0, 0))[: 2 + given["end_runs"]]
        force, at = (given["force_x_N"], given["force_y_N"], 0), (length + given["overhang_mm"], 0, 0)
        found = stresses(runs, given["throat_mm"], force, at=at)
        return fillet_en1993(found, ultimate=given["yield_MPa"], correlation=1.0, gamma=given["safety_factor"])

    return {"length_required_mm": just_passing(check, 1e-3, 1e5)}
