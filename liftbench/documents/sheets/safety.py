"""The sheet of a machine's safety equipment: the machine on its props, and how each device is used."""

from __future__ import annotations

from dataclasses import replace

from liftbench.documents.poses import DrawnPose, Product
from liftbench.documents.raster import seen_from
from liftbench.documents.sheets.arrangement import ballooned
from liftbench.documents.sheets.callouts import Sight
from liftbench.documents.sheets.paper import Sheet, SheetBlock, fit_together, notes, pack, table
from liftbench.documents.sheets.views import FRONT, SCALES, View, scale_text
from liftbench.errors import DesignError
from liftbench.model.safety import TRIP_FRAME

_EYE = (0.55, -0.7, 0.42)
"""High enough to see the props over the base's track."""


def safety_sheets(product: Product) -> list[Sheet]:
    if not (pose := product.propped):
        return []
    names = {each.name for each in product.machine.stops if each.prop}
    entries = [each for each in product.entries if each.name.startswith("trip ") or each.bodies[0].name in names]
    rows = [(str(each.number), str(len(each.copies)), each.name) for each in entries]
    lists = [*table("Safety equipment", ("Item", "Qty", "Name"), rows, (0, 1)), _notes(product, pose)]
    sight = Sight(pose.solids, seen_from(_EYE))
    for scale in (each for each in SCALES if each <= 1 / 5):
        side = _side(product, pose, SCALES[SCALES.index(scale) - 1])
        if fit_together([side]) and fit_together(blocks := [ballooned(pose, entries, sight, scale), side, *lists]):
            return [
                replace(each, title="Safety equipment", drawing="SE", material="See parts list")
                for each in pack(blocks)
            ]
    raise DesignError("The safety equipment fits on no sheet.")


def _side(product: Product, pose: DrawnPose, scale: float) -> SheetBlock:
    """A prop with its tube and its bar, which the base would hide."""
    stop = next(each for each in product.machine.stops if each.prop)
    shown = {(stop.name, "prop"), *((face.body, face.piece) for face in stop.faces)}
    own = zip(pose.solids, pose.entries, strict=True)
    solids = tuple(solid for solid, entry in own if (entry.bodies[0].name, solid[0].name) in shown)
    view, (tube, bar) = View.of("prop in use", "prop in use", solids, FRONT, scale), stop.faces
    return SheetBlock(
        (view.captioned(f"A prop in use ({scale_text(scale)})", f"from the {tube.piece} to the {bar.piece}"),)
    )


def _notes(product: Product, pose: DrawnPose) -> SheetBlock:
    lines = [
        f"It is drawn with the {pose.description}.",
        "Before any work under the deck, take off the load and raise the deck above that height.",
        "Swing both props over, until their long horns lie on the bar. "
        + ("Do it from outside the pit." if product.machine.safety.in_pit else "Stand clear of the arms to do it."),
        "Lower the deck until both forks bear. Then lock off the power.",
        "The short horn is now under the bar, so no prop can be lifted until the deck has been raised.",
    ]
    if trip := product.machine.safety.trip_frame:
        lines += [
            f"The {TRIP_FRAME} must rise {trip.travel:g} freely, and open a switch wherever it is lifted.",
            "The deck then stops, and sinks again only after it has been raised. Try each side daily.",
        ]
    lines += ["Each cylinder has a hose-burst valve, screwed into its port."] * product.machine.safety.burst_valves
    return notes(lines)
