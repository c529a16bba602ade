"""Rainflow cycles, endurances and Miner sums from fatpack."""

import json
import sys

import fatpack
import numpy as np


def cycles(history):
    """Of the history repeated without end: what is left over closes against its own repetition."""
    history = np.array(history)
    start = int(history.argmax())
    loop = np.concatenate([history[start:], history[: start + 1]])
    # fatpack sorts values into classes; with one class for each whole number, whole numbers stay exact.
    ranges, means = fatpack.find_rainflow_ranges(loop, k=int(np.ptp(loop)), return_means=True)
    return sorted(zip(ranges.tolist(), means.tolist(), strict=True))


def shear_curve(category):
    curve = fatpack.TriLinearEnduranceCurve(category)
    curve.m1 = 5.0
    return curve


request = json.load(sys.stdin)
curves = {"direct": fatpack.TriLinearEnduranceCurve(request["category"]), "shear": shear_curve(request["category"])}
counted = [cycles(history) for history in request["histories"]]
answer = {"cycles": counted}
for name, curve in curves.items():
    answer[name] = {
        "damage_of_one": (1 / curve.get_endurance(np.array(request["ranges"]))).tolist(),
        "miner": [float(curve.find_miner_sum(np.array(pairs)[:, 0] * request["gamma"])) for pairs in counted],
    }
json.dump(answer, sys.stdout)
