"""A design before and after sizing, as a table."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from liftbench.design.files import shown_value
from liftbench.design.parameters import Design
from liftbench.documents.bom import MAKING
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import PriceList
from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.model.machine import Machine
from liftbench.study.captions import most_utilised, utilisation_text
from liftbench.study.data_sheet import stowed_size
from liftbench.study.families import FAMILIES, Families

_NONE = "-"


class ComparedValue(NamedTuple):
    name: str
    before: str
    after: str


@dataclass(frozen=True)
class Figures:
    mass_kg: float
    cost: float
    currency: str
    floor_height: float
    outreach: float
    """0 for a machine that has none."""
    stowed_height: float
    width: float
    utilisation: str
    """The highest of the frame-level checks."""
    cost_note: str = ""

    @staticmethod
    def of(design: Design, prices: PriceList) -> Figures | None:
        """None if the design cannot be assembled."""
        with suppress(DesignError):
            families = Families(describe(design))
            costing = Dossier(design, prices, families.frame).costing
            doubts = ["incomplete"] * bool(costing.lacking(*MAKING))
            doubts += [f"{len(costing.unused)} of your prices not used"] * bool(costing.unused)
            note = f" ({'; '.join(doubts)})" * bool(doubts)
            worst = most_utilised(check for family in FAMILIES for check in families.checks(family))
            highest = utilisation_text(worst) if worst else _NONE
            machine = families.machine
            sizes = (*_reach(machine), *stowed_size(machine)[:0:-1])
            return Figures(total_mass(machine), costing.unit.cost, prices.currency, *sizes, highest, note)
        return None


def _reach(machine: Machine) -> tuple[float, float]:
    if machine.envelope:
        outreaches, heights = zip(*machine.envelope, strict=True)
        return max(heights), max(outreaches)
    return machine.movements[0].high, 0.0


def shown(design: Design, key: str) -> str:
    parameter = next(each for each in design.parameters() if each.key == key)
    return shown_value(parameter, getattr(design, key))


def changed_lines(before: Design, after: Design) -> list[ComparedValue]:
    keys = (each.key for each in before.parameters() if getattr(before, each.key) != getattr(after, each.key))
    return [ComparedValue(key, shown(before, key), shown(after, key)) for key in keys]


def figure_lines(before: Figures | None, after: Figures) -> list[ComparedValue]:
    forms = {
        "Mass": "{0.mass_kg:.0f} kg",
        "Cost of one machine": "{0.cost:.0f} {0.currency}{0.cost_note}",
        "Floor height": "{0.floor_height:.0f} mm",
        **({"Outreach": "{0.outreach:.0f} mm"} if after.outreach else {}),
        "Stowed height": "{0.stowed_height:.0f} mm",
        "Width": "{0.width:.0f} mm",
        "Highest frame utilisation": "{0.utilisation}",
    }
    return [
        ComparedValue(name, form.format(before) if before else _NONE, form.format(after))
        for name, form in forms.items()
    ]
