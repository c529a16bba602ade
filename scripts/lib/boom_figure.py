"""Draws the boom lift's side view with the names of its bodies and pins. Run by scripts/boom-figure."""

import sys
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from liftbench.machines import PRESETS
from liftbench.machines.boom_lift import build
from liftbench.machines.boom_lift.details import silhouette
from liftbench.model.hardware import all_placements, hardware, pin_middle

# From each body's centroid to its name, in mm
NAMES = {
    "turret": (1500, 250),
    "lower tie": (-650, 330),
    "lower arm": (500, -520),
    "knee": (800, 300),
    "timing link": (950, -500),
    "upper tie": (-800, -300),
    "upper arm": (800, 330),
    "head box": (-450, 550),
    "outer boom": (600, 650),
    "inner boom": (100, -650),
    "levelling bracket": (300, -600),
    "basket": (0, 650),
}
LETTERS = {"A": (-170, 90), "C": (-190, 60), "E": (-60, 170), "G": (-130, -130), "H": (0, 210), "I": (-60, 200)}
LETTERS |= {"F": (110, 170), "L": (150, 0), "M": (-330, 120), "Q": (70, 220), "S": (0, 170), "T": (0, 170)}
COLOURS = {"barrel": "#4a6fb5", "rod": "#c9ced6", "wheel": "#555555", "fitting": "#aab2bd"}

machine = build(PRESETS.design("boom-lift"))
items = hardware(machine)
placed = all_placements(machine, items, machine.pose({"riser": 30, "boom": 8, "telescope": 900}))
figure = Figure(figsize=(10.6, 9.4))
axes = figure.add_axes((0, 0, 1, 1), aspect="equal")
axes.set_axis_off()
for body in (*machine.bodies, *items):
    for piece in body.part.pieces:
        corners = silhouette(replace(piece, placement=placed[body.name] @ piece.placement))
        colour = COLOURS.get(getattr(body, "kind", ""), "#f2c14e")
        axes.fill(corners.real, corners.imag, facecolor=colour, edgecolor="#333333", linewidth=0.4, alpha=0.45)
for name, shift in NAMES.items():
    place = placed[name].to_parent(machine.part_of(name).centroid)[::2]
    line = {"arrowstyle": "-", "linewidth": 0.7}
    axes.annotate(name, place, place + np.array(shift), ha="center", fontsize=12, arrowprops=line)
for pin in machine.pins:
    place, letter = placed[pin.owner].to_parent(pin_middle(pin))[::2], pin.name[-1]
    axes.plot(*place, "o", color="#b00020", markersize=5)
    style = {"ha": "center", "va": "center", "fontsize": 14, "fontweight": "bold", "color": "#b00020"}
    axes.text(*(place + np.array(LETTERS.get(letter, (90, -170)))), letter, **style)
axes.axhline(0, color="#333333", linewidth=1)
axes.set(xlim=(-2400, 7000), ylim=(-60, 8300))
figure.savefig(sys.argv[1], dpi=90, metadata={"Software": None})
