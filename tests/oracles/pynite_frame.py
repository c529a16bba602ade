"""Section forces, cylinder forces and reactions of space frames, from PyNite."""

import json
import math
import sys
import time

import numpy as np
from Pynite import FEModel3D

LOADS = "loads"


def add_member(model, name, member):
    model.add_material(name, member["E"], member["G"], 0.3, 0.0)
    model.add_section(name, *member["section"])
    model.add_member(name, *member["nodes"], name, name)
    _, y, z = np.array(model.members[name].T())[:3, :3]
    model.members[name].rotation = math.degrees(math.atan2(z @ member["y"], y @ member["y"]))
    model.def_releases(name, **dict.fromkeys(member.get("releases", ()), True))
    for start, end, force in member.get("line_loads", ()):
        for axis, size in zip("XYZ", force, strict=True):
            model.add_member_dist_load(name, f"F{axis}", size, size, start, end, LOADS)
    for station, moment in member.get("couples", ()):
        for axis, size in zip("XYZ", moment, strict=True):
            if abs(size) > 1e-6:
                model.add_member_pt_load(name, f"M{axis}", size, station, LOADS)


def section_forces(member, stations, case):
    """N, Vy, Vz, T, My, Mz on the face that looks towards the member's end."""
    return [
        [
            -member.axial(x, case),
            -member.shear("Fy", x, case),
            -member.shear("Fz", x, case),
            -member.torque(x, case),
            member.moment("My", x, case),
            -member.moment("Mz", x, case),
        ]
        for x in stations
    ]


def solve(frame):
    started, model, rams = time.process_time(), FEModel3D(), frame["rams"]
    for name, place in frame["nodes"].items():
        model.add_node(name, *place)
    for name, member in frame["members"].items():
        add_member(model, name, member)
    for node, wrench in frame["node_loads"]:
        for direction, size in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), wrench, strict=True):
            model.add_node_load(node, direction, size, LOADS)
    for node, closed in frame["feet"]:
        model.def_support(node, support_DZ=closed)
        # Equal soft springs share the friction without tying the frame together
        model.def_support_spring(node, "DX", 1.0)
        model.def_support_spring(node, "DY", 1.0)
    # Each ram is a spring and a pair of forces. The pairs are sized so that those of a circuit push alike
    cases = [LOADS] + [f"ram {number}" for number in range(len(rams))]
    for case, ends in zip(cases[1:], rams, strict=True):
        model.add_spring(case, *ends, 1e5)
        along = np.subtract(*(frame["nodes"][end] for end in ends))
        for end, sign in zip(ends, (1, -1), strict=True):
            for axis, size in zip("XYZ", sign * along / np.linalg.norm(along), strict=True):
                model.add_node_load(end, f"F{axis}", size, case)
    for case in cases:
        model.add_load_combo(case, {case: 1.0})
    # For the benchmark: as many combinations as a study has, on the one model
    for number in range(1, frame.get("combinations", 1)):
        model.add_load_combo(f"combination {number}", {LOADS: 1 + number / 100})
    model.analyze_linear(check_stability=False)
    seconds = time.process_time() - started

    pushes = np.array([[model.springs[ram].axial(case) + (case == ram) for case in cases] for ram in cases[1:]])
    circuits, alike = frame["circuits"], []
    for number, circuit in enumerate(circuits):
        first = circuits.index(circuit)
        alike.append(pushes[number] - pushes[first] if number > first else [0, *(each == circuit for each in circuits)])
    alike = np.array(alike, float)
    blend = np.append(1, np.linalg.solve(alike[:, 1:], -alike[:, 0]))

    def blended(read):
        return np.tensordot(blend, [read(case) for case in cases], axes=1).tolist()

    read = {name: member["stations"] for name, member in frame["members"].items() if "stations" in member}
    feet = [model.nodes[node] for node, _ in frame["feet"]]
    return {
        "seconds": seconds,
        "pushes": (pushes @ blend).tolist(),
        "sections": {n: blended(lambda case, n=n: section_forces(model.members[n], read[n], case)) for n in read},
        "reactions": blended(lambda case: [[-foot.DX[case], -foot.DY[case], foot.RxnFZ[case]] for foot in feet]),
        "lifts": blended(lambda case: [foot.DZ[case] for foot in feet]),
    }


json.dump([solve(frame) for frame in json.load(sys.stdin)], sys.stdout)
