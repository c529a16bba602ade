"""What has changed from one design or run to another."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from liftbench.checks.check import HOPELESS, Check, severity
from liftbench.design.files import shown_value
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.documents.bom import MAKING
from liftbench.documents.dossier import Dossier
from liftbench.documents.listing import Listing
from liftbench.documents.prices.price_list import PriceList
from liftbench.errors import DesignError
from liftbench.machines import MACHINES, PRESETS
from liftbench.model.changes import FEATURES
from liftbench.study.captions import check_name, kind_title, utilisation_text, verdict_text
from liftbench.study.data_sheet import TITLES
from liftbench.study.results import Result

Row = tuple[str, ...]
NONE = "-"
_LEAST_MOVE, _MOST_MOVED = 0.005, 30


class ComparedValue(NamedTuple):
    name: str
    before: str
    after: str


def changed_lines(before: Design, after: Design) -> list[ComparedValue]:
    return _differing(_value_texts(before), _value_texts(after))


def compared_runs(before: Result, after: Result, prices: PriceList, *, every: bool = False) -> Listing:
    """A check whose status has changed is always listed. Of those that have only moved, `every` lists all."""
    runs = (before, after)
    designs = [_design_of(each) for each in runs]
    costs = [_cost(each, prices) for each in designs]
    values = [
        _value_texts(design) if design and all(designs) else {key: str(value) for key, value in run.design.items()}
        for design, run in zip(designs, runs, strict=True)
    ]
    rows = [
        ("Verdict", *(verdict_text(each.verdict, each.scope) for each in runs), ""),
        *((*line, "") for line in _differing(*map(_circumstances, runs))),
        _figure("Mass", before.mass_kg, after.mass_kg, "kg"),
        _figure("Cost of one machine", costs[0], costs[1], prices.currency),
        *_sizes(before.data_sheet, after.data_sheet),
        *((*line, "") for line in _differing(*values)),
    ]
    turned, moved, alone, same = _check_rows(before, after)
    most = None if every else _MOST_MOVED
    left_out = len(moved[most:] + alone[most:]) if most else 0
    notes = [
        f"Checks: {len(turned)} have another status, {len(moved)} have moved by 0.005 or more, "
        f"{len(alone)} pass in one run and are not in the other, and {same} are as they were.",
        *[f"{left_out} that keep their status are left out. --all lists them."] * bool(left_out),
        "Both costs are worked out now, from each run's parameters and one price list."
        + " There is none where a price is lacking or the machine cannot be built." * (None in costs),
    ]
    rows += [*turned, *moved[:most], *alone[:most]]
    return Listing("Two runs compared", [("", "Before", "After", "Change"), *rows], (False, True, True, True), notes)


def _value_texts(design: Design) -> dict[str, str]:
    """Each override and each feature has a line of its own."""
    texts: dict[str, str] = {}
    for each in design.parameters():
        if each.key in ("overrides", FEATURES):
            texts |= {
                f"{each.key}.{own[0]}": shown_value(each, [own]).removeprefix(f"{own[0]}: ")
                for own in getattr(design, each.key)
            }
        else:
            texts[each.key] = shown_value(each, getattr(design, each.key))
    return texts


def _differing(old: Mapping[str, str], new: Mapping[str, str]) -> list[ComparedValue]:
    names = (name for name in {**old, **new} if old.get(name) != new.get(name))
    return [ComparedValue(name, old.get(name, NONE), new.get(name, NONE)) for name in names]


def _design_of(result: Result) -> Design | None:
    """None for a machine of somebody's own whose file is not known, or has changed."""
    with suppress(DesignError):
        if result.machine in MACHINES:
            design = with_values(PRESETS.of_format_1(result.machine), result.design)
            return design if design.source == result.source else None
    return None


def _cost(design: Design | None, prices: PriceList) -> float | None:
    with suppress(DesignError):
        if design and not (costing := Dossier(design, prices).costing).lacking(*MAKING):
            return costing.unit.cost
    return None


def _circumstances(result: Result) -> dict[str, str]:
    return {
        "Machine": result.machine,
        "Machine's file": result.source[:8],
        "Rule set": result.applied_rules.title,
        "Mesh": result.settings.get("mesh", "no FEA"),
        "Solver": result.settings.get("fea", "no FEA"),
    }


def _figure(name: str, old: float | None, new: float | None, unit: str) -> Row:
    change = "" if old is None or new is None else f"{round(new) - round(old):+d}"
    return name, *(NONE if each is None else f"{each:.0f} {unit}" for each in (old, new)), change


def _sizes(old: Mapping[str, float], new: Mapping[str, float]) -> Iterator[Row]:
    for key in (key for key in TITLES if key.endswith("_mm") and key in old and key in new):
        if round(old[key]) != round(new[key]):
            yield _figure(TITLES[key], old[key], new[key], "mm")


def _check_rows(before: Result, after: Result) -> tuple[list[Row], list[Row], list[Row], int]:
    """Those with another status, the worst first; those that moved, the furthest first; and those of one run alone."""
    old, new = ({check.id: check for check in each.checks} for each in (before, after))
    turned, moved, alone = [], [], []
    for name, check in sorted((old | new).items(), key=lambda pair: severity(pair[1]), reverse=True):
        pair = old.get(name), new.get(name)
        statuses, (was, now) = {each.status if each else "pass" for each in pair}, map(_utilisation, pair)
        change = now - was
        title = f"{kind_title(check.kind)}: {check_name(check)}"
        row = (title, *map(_outcome, pair), "" if math.isnan(change) else f"{change:+.2f}")
        if len(statuses) > 1:
            turned.append(row)
        elif None in pair:
            alone.append(row)
        elif abs(change) >= _LEAST_MOVE:
            moved.append((abs(change), row))
    same = len(old | new) - len(turned) - len(moved) - len(alone)
    return turned, [row for _, row in sorted(moved, key=lambda each: -each[0])], alone, same


def _utilisation(check: Check | None) -> float:
    return math.nan if check is None or check.utilisation is None else min(check.utilisation, HOPELESS)


def _outcome(check: Check | None) -> str:
    if check is None:
        return NONE
    return check.status if check.utilisation is None else f"{utilisation_text(check)} {check.status}"
