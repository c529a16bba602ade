"""The frame adapters against the hand formulas, with other numbers than those of the worked cases."""

import math

import numpy as np
import pytest
from validation import harness


def scissor(random):
    arm = random.uniform(900, 4000)
    h, c, f = arm * random.uniform(0.05, 0.9), arm * random.uniform(0.2, 1.2), random.uniform(0.2, 1.0)
    w, x = random.uniform(1e3, 5e4), arm * random.uniform(-0.1, 1.1)
    d = math.sqrt(arm**2 - h**2)
    length = math.hypot(c - f * d, f * h)
    force, roller = w * d * length / (f * h * c), w * x / d
    given = {"arm_mm": arm, "height_mm": h, "anchor_x_mm": c, "rod_fraction": f, "load_N": w, "load_x_mm": x}
    hinge = w - roller
    pivot = force * (c - f * d) / length, w + hinge - force * f * h / length
    return given, {
        "span_mm": d,
        "cylinder_length_mm": length,
        "cylinder_force_N": force,
        "deck_roller_N": roller,
        "deck_hinge_N": hinge,
        "centre_pin_N": abs(2 * hinge),
        "base_roller_N": -hinge,
        "base_pivot_x_N": pivot[0],
        "base_pivot_y_N": pivot[1],
    }


def arms(random):
    given, statics = scissor(random)
    arm, h, f, d = given["arm_mm"], given["height_mm"], given["rod_fraction"], statics["span_mm"]
    roller, hinge, dx, dy = (statics[f"{k}_N"] for k in ("deck_roller", "deck_hinge", "base_pivot_x", "base_pivot_y"))
    # The methods page has the cylinder above the centre pin; below it, the two load points change places
    middle = dx * d + (dy - 2 * hinge) * h if f > 0.5 else (roller + 2 * hinge) * h
    return given, {
        "driven_moment_Nmm": max(abs(roller) * min(1 - f, 0.5) * d, abs(dy * d - dx * h) * min(f, 0.5)),
        "driven_axial_N": max(abs(dx * d + dy * h), abs(middle), abs(roller) * h) / arm,
        "passive_moment_Nmm": abs(hinge) * d / 2,
        "passive_axial_N": abs(hinge) * h / arm,
    }


def stroke(random):
    arm = random.uniform(900, 4000)
    c, f, dead = arm * random.uniform(0.2, 1.2), random.uniform(0.2, 1.0), random.uniform(0, 300)
    low, high = arm * random.uniform(0.05, 0.3), arm * random.uniform(0.4, 0.95)
    closed, opened = (math.hypot(c - f * math.sqrt(arm**2 - h**2), f * h) for h in (low, high))
    given = {"arm_mm": arm, "min_height_mm": low, "max_height_mm": high, "anchor_x_mm": c, "rod_fraction": f}
    margin = 2 * closed - opened - dead
    expected = {"closed_mm": closed, "open_mm": opened, "fit_margin_mm": margin, "single_stage_fits": bool(margin >= 0)}
    return given | {"dead_length_mm": dead}, expected


def deck_plate(random):
    load, length, width = random.uniform(5e3, 5e4), random.uniform(1000, 4000), random.uniform(600, 2500)
    q, s = 2 * load / (length * width), length / 4
    given = {"load_N": load, "deck_length_mm": length, "deck_width_mm": width, "cross_members": 5, "allowable_MPa": 150}
    return given, {"thickness_mm": math.sqrt(6 * 0.11607 * q * s**2 / 150), "member_load_N_per_mm": 1.19643 * q * s}


def cross_member(random):
    w, b = random.uniform(1, 20), random.uniform(600, 2500)
    a = b * random.uniform(0, 0.4)
    given = {"line_load_N_per_mm": w, "length_mm": b, "overhang_mm": a, "allowable_MPa": 150}
    return given, {"reaction_N": w * b / 2, "moment_Nmm": max(w * b * (b / 8 - a / 2), w * a**2 / 2)}


def base_beam(random):
    force, b, fixed = random.uniform(1e3, 1e5), random.uniform(600, 2500), random.random() < 0.5
    a = b * random.uniform(0.05, 0.5)
    given = {"force_N": force, "length_mm": b, "inset_mm": a, "ends": "fixed" if fixed else "pinned"}
    return given | {"allowable_MPa": 150}, {"moment_Nmm": force * a * (1 - a / b if fixed else 1)}


def side_rail(random):
    span = random.uniform(1000, 3000)
    loads, places = random.uniform(-1e3, 8e3, 5), span * np.sort(random.uniform(-0.2, 1.5, 5))
    roller = loads @ places / span
    forces, at = np.append(-loads, [loads.sum() - roller, roller]), np.append(places, [0, span])
    given = {"loads_N": loads.tolist(), "load_x_mm": places.tolist(), "span_mm": span, "allowable_MPa": 150}
    return given, {"moment_Nmm": np.abs(np.maximum(at[:, None] - at, 0) @ forces).max()}


def wheel(random):
    w, s, own = random.uniform(1e3, 3e4), random.uniform(800, 3000), random.uniform(0, 9e3)
    y = s * random.uniform(-0.1, 1.1)
    given = {"load_N": w, "wheelbase_mm": s, "load_from_wheel_mm": y, "self_weight_N": own, "g_m_s2": 9.8}
    return given, {"rating_kg": (w * max(y, s - y) / s + own / 4) / 9.8}


def geometry(random):
    n, arm, angle = int(random.integers(1, 7)), random.uniform(1500, 4000), random.uniform(0.1, 1.0)
    a, b, e = arm * random.uniform(0.2, 0.8), arm * random.uniform(1, 2), random.uniform(0, 300)
    cos, sin = math.cos(angle), math.sin(angle)
    dx, dy = a * cos + e * sin, b * sin + e * cos
    gain = (dx * (e * cos - a * sin) + dy * (b * cos - e * sin)) / math.hypot(dx, dy)
    given = {"stages": n, "arm_mm": arm, "span_mm": arm * cos, "a_mm": a, "b_mm": b, "e_mm": e}
    return given, {"alpha_deg": math.degrees(math.atan2(dy, dx)), "ratio": n * arm * cos / gain}


def stack(random):
    """Plane statics of rigid arms, with places and forces as complex numbers."""
    n, arm, angle = int(random.integers(2, 7)), random.uniform(1500, 3500), random.uniform(0.1, 0.9)
    load, x, weight = random.uniform(2e3, 1e4), arm * random.uniform(0, 1), random.uniform(100, 900)
    foot = ["ab"[random.integers(2)], 0, random.uniform(0.1, 0.3), random.uniform(-120, 0)]
    head = [foot[0], int(random.integers(1, n)), random.uniform(0.7, 0.9), random.uniform(0, 120)]
    span, rise = arm * math.cos(angle), arm * math.sin(angle)

    def on(kind, stage, share, offset=0.0):
        start, along = (0, span + 1j * rise) if kind == "a" else (span, -span + 1j * rise)
        return start + 1j * rise * stage + share * along + offset * along / arm * (1j if kind == "a" else -1j)

    top, push = n - 1, on(*head) - on(*foot)
    # Each joint: the bodies it pushes forwards and backwards, its place, and the directions in which it can
    joints = [(("a", 0), None, 0, (1, 1j)), (("b", 0), None, span, (1j,))]
    joints += [("deck", ("b", top), on("b", top, 1), (1, 1j)), ("deck", ("a", top), on("a", top, 1), (1j,))]
    centres = [(("a", k), ("b", k), on("a", k, 0.5), (1, 1j)) for k in range(n)]
    ends = [((one, k), (other, k + 1), on(one, k, 1), (1, 1j)) for k in range(top) for one, other in ("ab", "ba")]
    unknowns = [[(a, at, d), (b, at, -d)] for a, b, at, ways in centres + ends + joints for d in ways]
    unknowns.append([((*head[:2],), on(*head), push / abs(push)), ((*foot[:2],), on(*foot), -push / abs(push))])
    links = [(kind, k) for kind in "ab" for k in range(n)]

    def balance(forces):
        sums = {body: np.zeros(3) for body in (*links, "deck", None)}
        for body, at, force in forces:
            sums[body] += (force.real, force.imag, (np.conj(at) * force).imag)
        return np.concatenate(list(sums.values())[:-1])

    loads = [("deck", x, -1j * load), *((link, on(*link, 0.5), -1j * weight) for link in links)]
    sizes = np.linalg.solve(np.transpose([balance(each) for each in unknowns]), -balance(loads))
    acting = [(body, at, size * d) for size, each in zip(sizes, unknowns, strict=True) for body, at, d in each]

    def moment(link, share):
        here, along = on(*link, share), on(*link, 1) - on(*link, 0)
        below = [(at, f) for body, at, f in acting if body == link and ((at - here) / along).real < 0]
        return abs(
            sum((np.conj(at - here) * f).imag for at, f in [*below, (on(*link, share / 2), -1j * weight * share)])
        )

    shares = [*np.linspace(0.01, 0.99, 99), *(end[2] + side for end in (foot, head) for side in (-1e-9, 1e-9))]
    pins = np.hypot(*sizes[: 2 * len(centres + ends)].reshape(-1, 2).T)
    given = {"stages": n, "arm_mm": arm, "height_mm": n * rise, "cylinder_foot": foot, "cylinder_head": head}
    return given | {"load_N": load, "load_x_mm": x, "arm_weight_N": weight}, {
        "cylinder_force_N": sizes[-1],
        "cylinder_length_mm": abs(push),
        "max_centre_pin_N": pins[:n].max(),
        "max_end_pin_N": pins[n:].max(),
        "max_arm_moment_Nmm": max(moment(link, share) for link in links for share in shares),
    }


BY_HAND = {
    ("scissor-lift", "scissor_stack"): stack,
    ("lift-table", "scissor_statics"): scissor,
    ("lift-table", "arm_forces"): arms,
    ("lift-table", "cylinder_stroke"): stroke,
    ("lift-table", "deck_plate"): deck_plate,
    ("lift-table", "cross_member"): cross_member,
    ("lift-table", "base_beam"): base_beam,
    ("lift-table", "side_rail"): side_rail,
    ("lift-table", "wheel"): wheel,
    ("scissor-lift", "cylinder_geometry"): geometry,
}


@pytest.mark.parametrize(("file", "method"), BY_HAND)
@pytest.mark.slow
def test_adapter_agrees_with_the_hand_formula(file, method):
    random = np.random.default_rng(3)
    for _ in range(6):
        given, expected = BY_HAND[file, method](random)
        assert harness.mismatches(harness.Case(file, "random", method, given, expected, 1e-3)) == [], given
