"""Solid models of welded joints with their beads, by Gmsh and CalculiX alone. Nothing here comes from LiftBench.

Each is a quarter of a joint, x ≥ 0 and y ≥ 0, on a tube along x whose end is held against z. Roots are unfused.
`python solid_joints.py [NAME ...]` solves them, and stores their hot-spot stresses in solid_joints.json.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

STORED = Path(__file__).with_suffix(".json")
FORCE = 10_000.0
"""On the whole joint. A tube that is pulled has half of it."""
GAP = 0.3
PLANES = np.radians(np.arange(-60, 61, 5))
"""IIW takes the principal stress if it is within 60° of square to the toe."""
LINEAR, QUADRATIC = ((0.4, 1.67), (1.0, -0.67)), ((0.4, 2.52), (0.9, -2.24), (1.4, 0.72))
# A tube is its depth, width, wall and outer radius
JOINTS = {
    "bush 1": {"tube": (140, 70, 4, 8), "diameter": 96, "wall": 19, "throat": 4},
    "bush 2": {"tube": (180, 80, 8, 20), "diameter": 80, "wall": 12, "throat": 8},
    "bush 3": {"tube": (200, 120, 6, 12), "diameter": 90, "wall": 8, "throat": 4},
    "butt 1": {"tube": (100, 100, 4, 8), "branch": (50, 50, 4, 8), "throat": 4},
    "butt 2": {"tube": (150, 150, 8, 20), "branch": (60, 60, 4, 8), "throat": 4},
    "butt 3": {"tube": (160, 160, 6.4, 12.8), "branch": (100, 100, 5, 10), "throat": 5},
    "lug 1": {"tube": (100, 100, 6, 12), "length": 100, "thickness": 20, "throat": 6},
    "lug 2": {"tube": (160, 120, 10, 25), "length": 140, "thickness": 15, "throat": 6},
    "lug 3": {"tube": (120, 120, 4, 8), "length": 80, "thickness": 25, "throat": 4},
    "plate 1": {"tube": (100, 100, 6, 12), "length": 240, "width": 40, "thickness": 12, "throat": 5},
    "plate 2": {"tube": (140, 80, 4, 8), "length": 300, "width": 36, "thickness": 18, "throat": 4},
    "plate 3": {"tube": (200, 150, 8, 20), "length": 300, "width": 70, "thickness": 10, "throat": 6},
    # The fillets of these two reach round the tube's corners
    "flare 1": {"tube": (160, 80, 6, 12), "length": 300, "width": 55, "thickness": 12, "throat": 8},
    "flare 2": {"tube": (250, 150, 8, 12), "length": 300, "width": 120, "thickness": 20, "throat": 12},
    "sheet 1": {"tube": (60, 40, 4, 8), "length": 160, "width": 240, "thickness": 5, "throat": 3},
    "sheet 2": {"tube": (80, 40, 3, 6), "length": 160, "width": 200, "thickness": 3, "throat": 3},
    "sheet 3": {"tube": (100, 80, 6, 12), "length": 200, "width": 360, "thickness": 8, "throat": 4},
}
STUB, LUG_HEIGHT, GRIP = 25.0, 120.0, 25.0


def half_length(joint):
    return joint.get("length", 0) / 2 + 2.5 * joint["tube"][0]


def rounded(tag, half_x, half_y, radius, z=0.0):
    return f"Rectangle({tag}) = {{{-half_x}, {-half_y}, {z}, {2 * half_x}, {2 * half_y}, {radius}}};\n"


def hollow(tag, section, height, z):
    """Volume `tag`, upright."""
    depth, width, wall, radius = section
    return (
        rounded(tag + 1, depth / 2, width / 2, radius, z)
        + rounded(tag + 2, depth / 2 - wall, width / 2 - wall, radius - wall, z)
        + f"BooleanDifference({tag}) = {{Surface{{{tag + 1}}}; Delete;}}{{Surface{{{tag + 2}}}; Delete;}};\n"
        + f"v() = Extrude {{0, 0, {height}}} {{Surface{{{tag}}};}}; v{tag} = v(1);\n"
    )


def prism(tag, corners, length):
    """Of (y, z) corners, from x = 0."""
    text = "".join(f"Point({tag + n}) = {{0, {y}, {z}}};\n" for n, (y, z) in enumerate(corners))
    text += "".join(f"Line({tag + n}) = {{{tag + n}, {tag + (n + 1) % len(corners)}}};\n" for n in range(len(corners)))
    text += f"Curve Loop({tag}) = {{{tag}:{tag + len(corners) - 1}}}; Plane Surface({tag}) = {{{tag}}};\n"
    return text + f"v() = Extrude {{{length}, 0, 0}} {{Surface{{{tag}}};}}; v{tag} = v(1);\n"


def bush(joint):
    (depth, width, wall, _), radius, leg = joint["tube"], joint["diameter"] / 2, joint["throat"] * 2**0.5
    face, reach = width / 2, width / 2 + STUB
    text = f"""Cylinder(50) = {{0, -1, 0, 0, {reach + 1}, 0, {radius + GAP}}};
v() = BooleanDifference{{Volume{{v1000}}; Delete;}}{{Volume{{50}}; Delete;}}; v1000 = v(0);
Cylinder(51) = {{0, 0, 0, 0, {reach}, 0, {radius}}}; Cone(52) = {{0, {face}, 0, 0, {leg}, 0, {radius + leg}, {radius}}};
BooleanUnion(53) = {{Volume{{51}}; Delete;}}{{Volume{{52}}; Delete;}};
Cylinder(54) = {{0, 0, 0, 0, {reach}, 0, {radius - joint["wall"]}}};
BooleanDifference(55) = {{Volume{{53}}; Delete;}}{{Volume{{54}}; Delete;}};
"""
    ways = [np.array([math.cos(a), 0, math.sin(a)]) for a in np.radians(np.arange(-89, 90, 2))]
    toes = [((radius + leg) * way + (0, face, 0), way, wall, LINEAR) for way in ways]
    on_flat = [toe for toe in toes if abs((toe[0] + wall * toe[1])[2]) < depth / 2 - joint["tube"][3]]
    return text, {"tube": on_flat}, lambda x, y, z: (np.hypot(x, z) < radius) & (y < reach), (0, 0, 1)


def butt(joint):
    (depth, width, wall, radius), top, leg = joint["branch"], joint["tube"][0] / 2, joint["throat"] * 2**0.5
    height, chord_wall = 3 * depth, joint["tube"][2]
    text = hollow(2000, joint["branch"], height - GAP, top + GAP)
    text += rounded(3001, depth / 2 + leg, width / 2 + leg, radius + leg, top)
    text += rounded(3002, depth / 2, width / 2, radius, top + leg) + rounded(3003, depth / 2, width / 2, radius, top)
    text += f"""w = newll; Wire(w) = Abs(Boundary{{Surface{{3001}};}}); Wire(w + 1) = Abs(Boundary{{Surface{{3002}};}});
Ruled ThruSections(60) = {{w, w + 1}}; Delete {{Surface{{3001, 3002}};}}
v() = Extrude {{0, 0, {leg}}} {{Surface{{3003}};}};
BooleanDifference(71) = {{Volume{{60}}; Delete;}}{{Volume{{v(1)}}; Delete;}};
"""
    centre, up = np.array([depth / 2 - radius, width / 2 - radius, top]), np.array([0, 0, 1.0])
    ways = [np.array([math.cos(a), math.sin(a), 0]) for a in np.radians(np.arange(0, 91, 5))]
    roots = [(centre + radius * way, way, QUADRATIC) for way in ways]
    for share in np.linspace(0.01, 1, 12):
        roots.append((centre * (1, share, 1) + radius * ways[0], ways[0], LINEAR))
        roots.append((centre * (share, 1, 1) + radius * ways[-1], ways[-1], LINEAR))
    toes = {
        "tube": [(root + leg * way, way, chord_wall, rule) for root, way, rule in roots],
        "branch": [(root + leg * up, up, wall, rule) for root, _, rule in roots],
    }
    return text, toes, lambda x, y, z: z > top + height - GRIP, (0, 0, 1)


def seam_toes(joint, side, leg):
    """On the tube's top: along a fillet whose root is at y = side, and beyond its end."""
    top, wall, end = joint["tube"][0] / 2, joint["tube"][2], joint["length"] / 2
    along = [(np.array([x, side + leg, top]), np.array([0, 1.0, 0]), wall, LINEAR) for x in np.linspace(0.1, end, 60)]
    beyond = [(np.array([end, y, top]), np.array([1.0, 0, 0]), wall, LINEAR) for y in np.linspace(side, side + leg, 5)]
    return along + beyond


def lug(joint):
    top, side, end, leg = joint["tube"][0] / 2, joint["thickness"] / 2, joint["length"] / 2, joint["throat"] * 2**0.5
    outline = [(0, GAP), (side, GAP), (side, 0), (side + leg, 0), (side, leg), (side, LUG_HEIGHT), (0, LUG_HEIGHT)]
    text = prism(2000, [(y, top + z) for y, z in outline], end)
    return text, {"tube": seam_toes(joint, side, leg)}, lambda x, y, z: z > top + LUG_HEIGHT - GRIP, (0, 0, 1)


def plate(joint):
    top, side, leg, height = joint["tube"][0] / 2, joint["width"] / 2, joint["throat"] * 2**0.5, joint["thickness"]
    outline = [(0, GAP), (side, GAP), (side, 0), (side + leg, 0), (side, leg), (side, height), (0, height)]
    text = prism(2000, [(y, top + z) for y, z in outline], joint["length"] / 2)
    return text, {"tube": seam_toes(joint, side, leg)}, lambda x, y, z: x > half_length(joint) - GRIP, (1, 0, 0)


def flare(joint):
    """As a plate, whose fillet is filled down to the corner. It is read beyond its end."""
    (depth, width, wall, radius), side, leg = joint["tube"], joint["width"] / 2, joint["throat"] * 2**0.5
    centre, height, end = np.array([width / 2 - radius, -radius]), joint["thickness"], joint["length"] / 2
    toe = math.atan2(side + leg - centre[0], radius)

    def on_corner(angle, inside=0.0):
        return centre + (radius - inside) * np.array([math.sin(angle), math.cos(angle)])

    buried = [(side, -1), *(on_corner(angle, 1) for angle in np.linspace(0.2, toe, 4))]
    outline = [(0, GAP), (side, GAP), *buried, (side + leg, 0), (side, leg), (side, height), (0, height)]
    text = prism(2000, [(y, depth / 2 + z) for y, z in outline], end)
    places = [(side, 0), *(on_corner(angle) for angle in np.linspace(0, toe, 12))]
    toes = [(np.array([end, y, depth / 2 + z]), np.array([1.0, 0, 0]), wall, QUADRATIC) for y, z in places]
    return text, {"tube": toes}, lambda x, y, z: x > half_length(joint) - GRIP, (1, 0, 0)


def sheet(joint):
    """The weld fills the flare between the tube's corner and the sheet, as far in as the two are 1 mm apart."""
    (depth, width, _, radius), leg, wall = joint["tube"], joint["throat"] * 2**0.5, joint["thickness"]
    top, side, reach = depth / 2, width / 2, joint["width"] / 2
    inner = side - radius + math.sqrt(radius**2 - (radius - 1) ** 2)
    # The last corners lie within the tube's wall
    lowest = side - radius + math.sqrt(max((radius - 1) ** 2 - max(radius - leg, 0) ** 2, 0))
    outline = [(0, GAP), (inner, GAP), (inner, -1.5), (lowest, -leg), (side, -leg), (side + leg, 0), (reach, 0)]
    text = prism(2000, [(y, top + z) for y, z in [*outline, (reach, wall), (0, wall)]], joint["length"] / 2)
    places = np.linspace(0.1, joint["length"] / 4, 20)
    toes = [(np.array([x, side + leg, top]), np.array([0, 1.0, 0]), wall, LINEAR) for x in places]
    return text, {"sheet": toes}, lambda x, y, z: y > reach - GRIP, (0, 0, -1)


def meshed(joint, text, toes, folder, size):
    reach, walls = half_length(joint), [each[2] for some in toes.values() for each in some]
    script = 'SetFactory("OpenCASCADE");\n' + hollow(1000, joint["tube"], reach, 0)
    script += f"Rotate {{{{0, 1, 0}}, {{0, 0, 0}}, Pi/2}} {{Volume{{v1000}};}}\n{text}"
    script += """all() = Volume{:}; BooleanUnion(90) = {Volume{all(0)}; Delete;}{Volume{all({1:#all()-1})}; Delete;};
Box(91) = {0, 0, -2000, 4000, 4000, 4000}; BooleanIntersection{Volume{90}; Delete;}{Volume{91}; Delete;}
"""
    # The root's slit needs small elements as much as the toe does, or the joint is too stiff
    root = -joint["throat"] * 2**0.5
    places = [toe + d * way for some in toes.values() for toe, way, t, _ in some for d in (root, 0, 0.4 * t)]
    script += "".join(f"Point({90000 + n}) = {{{x}, {y}, {z}}};\n" for n, (x, y, z) in enumerate(places))
    least = size * min(walls)
    script += f"""Field[1] = Distance; Field[1].PointsList = {{90000:{89999 + len(places)}}};
Field[2] = MathEval; Field[2].F = "Min({least} + 0.45 * Max(F1 - {least}, 0), {4 * joint["tube"][2]})";
Background Field = 2;
Mesh.CharacteristicLengthExtendFromBoundary = 0; Mesh.CharacteristicLengthFromPoints = 0; Mesh.MinimumCirclePoints = 9;
Mesh.CharacteristicLengthFromCurvature = 1; Mesh.MinimumElementsPerTwoPi = 6;
Mesh.ElementOrder = 2; Mesh.HighOrderOptimize = 1; Mesh.MshFileVersion = 2.2;
"""
    (folder / "joint.geo").write_text(script)
    subprocess.run([os.environ.get("LIFTBENCH_GMSH", "gmsh"), "-3", "joint.geo", "-v", "2"], cwd=folder, check=True)
    parts = (folder / "joint.msh").read_text().split("$")
    nodes = np.array([line.split() for line in parts[3].splitlines()[2:]], float)[:, 1:]
    rows = [line.split() for line in parts[5].splitlines()[2:]]
    return nodes, np.array([row[-10:] for row in rows if row[1] == "11"], int)[:, [*range(8), 9, 8]] - 1


def solved(nodes, tets, held, loaded, direction, folder):
    """The stress at each node."""
    volumes = np.abs(np.linalg.det(nodes[tets[:, 1:4]] - nodes[tets[:, :1]])) / 6
    weights = volumes * loaded(*nodes[tets].mean(axis=1).T)
    # An even body force puts -1/20 of an element's share on each corner, and 1/5 on each middle
    shares = np.bincount(tets.ravel(), np.outer(weights, [-0.05] * 4 + [0.2] * 6).ravel(), len(nodes))
    forces, used = FORCE / 4 * shares / weights.sum(), np.unique(tets)
    axis = int(np.flatnonzero(direction)[0])
    lines = ["*NODE", *(f"{n + 1}, {x:.10g}, {y:.10g}, {z:.10g}" for n in used for x, y, z in [nodes[n]])]
    lines += [
        "*ELEMENT, TYPE=C3D10, ELSET=ALL",
        *(", ".join(map(str, [n + 1, *row + 1])) for n, row in enumerate(tets)),
    ]
    lines += ["*MATERIAL, NAME=S", "*ELASTIC", "210000, 0.3", "*SOLID SECTION, ELSET=ALL, MATERIAL=S", "*BOUNDARY"]
    for freedom, on in enumerate((nodes[:, 0] < 1e-4, nodes[:, 1] < 1e-4, nodes[:, 0] > held - 1e-4), start=1):
        lines += [f"{n + 1}, {freedom}" for n in used[on[used]]]
    lines += ["*STEP", "*STATIC", "*CLOAD"]
    lines += [f"{n + 1}, {axis + 1}, {direction[axis] * forces[n]:.10g}" for n in np.flatnonzero(forces)]
    (folder / "joint.inp").write_text("\n".join([*lines, "*EL FILE", "S, NOE", "*END STEP", ""]))
    subprocess.run([os.environ.get("LIFTBENCH_CCX", "ccx"), "joint"], cwd=folder, check=True, capture_output=True)
    stresses = np.zeros((len(nodes), 6))
    for line in (folder / "joint.frd").read_text().partition(" -4  STRESS")[2].splitlines():
        if line.startswith(" -1"):
            stresses[int(line[3:13]) - 1] = [float(line[13 + 12 * n : 25 + 12 * n]) for n in range(6)]
    return stresses[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3)


def face_normal(name, toe, way):
    if way[2] != 1 or not name.startswith("butt"):
        return np.eye(3)[1 if name.startswith("bush") else 2]
    depth, width, _, radius = JOINTS[name]["branch"]
    outward = np.maximum(toe - (depth / 2 - radius, width / 2 - radius, np.inf), 0)
    return outward / np.linalg.norm(outward)


def hot_spots(name, size=0.14):
    """On each piece, the greatest stress across the toe and that on any of `PLANES`, with elements of `size` walls."""
    joint = JOINTS[name]
    text, toes, loaded, direction = globals()[name.split()[0]](joint)
    with tempfile.TemporaryDirectory() as folder:
        nodes, tets = meshed(joint, text, toes, Path(folder), size)
        stresses = solved(nodes, tets, half_length(joint), loaded, direction, Path(folder))
    centres, inverses = nodes[tets].mean(axis=1), np.linalg.inv(nodes[tets[:, 1:4]] - nodes[tets[:, :1]])

    def stress(place):
        near = np.argpartition(np.linalg.norm(centres - place, axis=1), 40)[:40]
        three = np.einsum("ei,eij->ej", place - nodes[tets[near, 0]], inverses[near])
        four = np.column_stack([1 - three.sum(axis=1), three])
        a, b, c, d = own = four[best := four.min(axis=1).argmax()]
        shape = [*own * (2 * own - 1), *4 * np.array([a * b, b * c, c * a, a * d, b * d, c * d])]
        return np.tensordot(shape, stresses[tets[near[best]]], 1)

    def at(toe, way, wall, rule):
        hot = sum(weight * stress(toe + distance * wall * way) for distance, weight in rule)
        normal = face_normal(name, toe, way)
        planes = np.outer(np.cos(PLANES), way) + np.outer(np.sin(PLANES), np.cross(normal, way))
        return abs(way @ hot @ way), np.abs(np.einsum("pi,ij,pj->p", planes, hot, planes)).max()

    found = {piece: np.max([at(*toe) for toe in some], axis=0).round(3).tolist() for piece, some in toes.items()}
    return {**found, "nodes": len(nodes)}


if __name__ == "__main__":
    for each in sys.argv[1:] or JOINTS:
        found = hot_spots(each)
        print(each, found, flush=True)
        known = json.loads(STORED.read_text()) if STORED.exists() else {}
        STORED.write_text(json.dumps(dict(sorted({**known, each: found}.items())), indent=1) + "\n")
