"""What the documents of one design are made from. Each thing is worked out once, when it is first asked for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from liftbench.design.cost_settings import cost_settings
from liftbench.design.parameters import Design
from liftbench.documents.bom import bill_of_materials
from liftbench.documents.cost_tables import bom_table, cost_tables
from liftbench.documents.costing import Costing, cost_machine
from liftbench.documents.items import list_items
from liftbench.documents.poses import Product, product_for
from liftbench.documents.prices.price_list import PriceList
from liftbench.documents.table import Table
from liftbench.frame.analysis import FrameResult
from liftbench.machines import describe
from liftbench.study.automatic import automatic_values
from liftbench.study.pipeline import solved_frame
from liftbench.systems.checks import Systems, systems_of
from liftbench.systems.components import components


class Dossier:
    def __init__(self, design: Design, prices: PriceList, frame: FrameResult | None = None) -> None:
        self.design, self.prices, self._settings = design, prices, cost_settings(design)
        # Even the bill of materials needs it, since pumps and motors are sized by the forces
        self.frame = frame or solved_frame(describe(design))

    @cached_property
    def product(self) -> Product:
        return product_for(self.design, self.frame)

    @cached_property
    def systems(self) -> Systems | None:
        return systems_of(self.design, self.frame)

    @cached_property
    def automatic(self) -> dict[str, float]:
        return automatic_values(self.design, self.frame.machine, self.systems)

    @cached_property
    def costing(self) -> Costing:
        rows = bill_of_materials(
            list_items(self.frame.machine), components(self.systems) if self.systems else (), self.prices
        )
        return cost_machine(rows, self._settings, self.prices)

    @property
    def workbook(self) -> dict[str, Sequence[Table]]:
        """The tables on each sheet."""
        return {"Bill of materials": [bom_table(self.costing)], "Costs": cost_tables(self.costing)}
