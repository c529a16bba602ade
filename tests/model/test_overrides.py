"""One item is changed, and its checks, its solid, its drawing and its row of the bill follow."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from own_machines import staged
from tables import table

import liftbench
from liftbench.catalog.sections import RectangularHollow
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.design.values import with_values
from liftbench.documents.bom import bill_of_materials
from liftbench.documents.items import list_items
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.sheets.welding import weld_marks
from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.model.items import items_of
from liftbench.model.joints import Pin
from liftbench.model.outline import as_circle
from liftbench.model.pieces import Member, Plate
from liftbench.model.validation import joint_faults

PLAIN = table(positions=3)


def changed(*pairs, design=PLAIN):
    return with_values(
        design, {f"overrides.{name}": value for name, value in zip(pairs[::2], pairs[1::2], strict=True)}
    )


def rows(machine):
    return bill_of_materials(list_items(machine), (), load_prices(None))


def rise(design, name):
    return staged(design)[1][name].utilisation / staged(PLAIN)[1][name].utilisation


def test_thinner_weld_changes_its_check_its_symbol_and_its_cost():
    design, before = changed("outer arm/centre bush to arm/throat", "3 mm"), describe(PLAIN).machine
    machine, throat = staged(design)[0].machine, before.part_of("left outer arm").welds[1].throat
    assert rise(design, "weld/frame/outer arm/centre bush to arm/weld group") == pytest.approx(throat / 3, rel=0.02)
    assert rise(design, "weld/frame/outer arm/hinge end bush to arm/weld group") == pytest.approx(1)
    entry = next(each for each in list_items(machine) if each.name == "outer arm")
    assert sorted(mark.symbol.size for mark in weld_marks(entry)) == ["a3", *[f"a{throat:g}"] * 2]
    old, new = (next(row.unit_cost for row in rows(each) if row.name == "outer arm") for each in (before, machine))
    assert new < old


def test_thinner_member_changes_that_member_alone():
    design = changed("deck/cross member 3/section", "RHS 60x30x2")
    deck, before = staged(design)[0].machine.part_of("deck"), describe(PLAIN).machine.part_of("deck")
    assert [new.name for old, new in zip(before.pieces, deck.pieces, strict=True) if old != new] == ["cross member 3"]
    thin, usual = deck.member("cross member 3"), deck.member("cross member 2")
    assert thin.centroid[2] + 30 == pytest.approx(usual.centroid[2] + usual.section.depth / 2), "it has left the sheet"
    assert rise(design, "stress/frame/deck/cross member 3/von Mises") > 1.2
    assert [(row.name, row.quantity) for row in rows(staged(design)[0].machine) if row.stock == "RHS 60x30x2"] == [
        ("cross member 3", 1)
    ]


@pytest.mark.parametrize("diameter", [40, 70])
def test_other_pin_has_bushes_of_its_own_on_its_own_side(diameter):
    design = changed("left centre pin/diameter", f"{diameter} mm")
    machine, usual = staged(design)[0].machine, PLAIN.pin_diameter
    check = staged(design)[1][name := "pin/frame/left centre pin 1/shank/bending"]
    assert f"d = {diameter} mm" in check.working[0] and (rise(design, name) > 1) == (diameter < usual)
    for side, bore in (("left", diameter), ("right", usual)):
        arm = machine.part_of(f"{side} outer arm")
        assert machine.part_of("inner frame").member(f"{side} centre bush").section.bore == bore
        # The wall of ISO 3547's bearings is 2 mm up to a bore of 40, and then 2.5
        assert arm.member("centre bush").section.bore == bore + (4 if bore <= 40 else 5)
        assert arm.member("arm").holes[1].diameter == bore + 2 * PLAIN.bush_wall
    assert [part.name for part in machine.parts if "outer" in part.name] == ["left outer arm", "outer arm"]
    assert [row.quantity for row in rows(machine) if row.name == "left centre pin 1"] == [1]


def test_lug_keeps_its_edge_round_a_larger_pin():
    machine = describe(changed("left cylinder foot pin/diameter", "46 mm")).machine
    lug = machine.part_of("base").piece("left cylinder foot lug 1")
    (x, y, radius), edge = as_circle(lug.holes[-1]), PLAIN.lug_edge
    assert (radius, -lug.outline.distances(np.array([(x, y)]))[0]) == pytest.approx((23, 23 + edge), abs=0.05)
    assert [each.foot.diameter for each in machine.cylinders] == [46, PLAIN.cylinder_pin_diameter]


def test_section_that_one_parameter_sets_gives_that_parameter_s_machine():
    section = "RHS 180x100x6"
    assert (
        describe(changed("outer arm/arm/section", section)).machine.bodies
        == describe(replace(PLAIN, outer_arm_section=section)).machine.bodies
    )


def test_wider_arm_on_one_side_gets_room():
    machine = describe(changed("left outer arm/arm/section", "RHS 160x100x6")).machine
    assert [machine.part_of(f"{side} outer arm").member("arm").stock for side in ("left", "right")] == [
        "RHS 160x100x6",
        PLAIN.outer_arm_section,
    ]
    assert {check.status for check in clearance_checks(machine)} == {"pass"}


def test_material_and_weld_type_are_the_item_s_own():
    design = changed("outer arm/arm/material", "S235", "base/left hinge lug 1 to hinge beam/type", "full penetration")
    assert rise(design, "stress/frame/outer arm/arm/von Mises") == pytest.approx(355 / 235, rel=1e-3)
    (weld,) = (each for each in staged(design)[0].machine.part_of("base").welds if each.full_penetration)
    assert (weld.bevelled, weld.penetration) == ("left hinge lug 1", PLAIN.lug_thickness / 2)


ITEMS = [each for each in items_of(describe(PLAIN).machine) if isinstance(each.thing, Member | Plate | Pin)]


@settings(max_examples=15)
@given(st.sampled_from(ITEMS), st.floats(0.75, 1.1))
@pytest.mark.slow
def test_any_item_takes_its_new_size_or_is_refused_by_name(item, share):
    thing = item.thing
    if isinstance(thing, Member) and isinstance(section := thing.section, RectangularHollow):
        key, value = (
            "section",
            f"RHS {round(section.depth * share)}x{round(section.width * share) - 1}x{section.wall:g}",
        )
    else:
        key = "diameter" if isinstance(thing, Pin) else "thickness"
        value = math.floor(getattr(thing, key) * share)
    try:
        machine = describe(changed(f"{item.path}/{key}", value)).machine
    except DesignError as error:
        assert error.key == f"overrides.{item.path}/{key}"
        return
    found = machine.part_of(item.bodies[0]).piece(thing.name) if item.bodies else machine.pin(thing.name)
    seats = [(seat, pin) for pin in machine.pins for seat in pin.seats if (seat.body,) == item.bodies[:1]]
    if isinstance(found, Member) and (held := [pin for seat, pin in seats if seat.piece == thing.name]):
        assert found.section.diameter == held[0].diameter + 2 * value
    else:
        assert (found.stock if key == "section" else getattr(found, key)) == value
    assert not list(joint_faults(machine))


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("deck/cross member 30/section", "RHS 60x40x3", "has no 'deck/cross member 30'. Did you mean"),
        ("outer arm/arm/throat", "4 mm", "has no 'throat'. Choose from section, material, thickness"),
        ("throat", "4 mm", "write it as part/piece/section"),
        ("outer arm/centre bush to arm/throat", "12 mm", "above the thinner wall"),
        ("outer arm/centre bush to arm/throat", "4 kg", "kg"),
        ("deck/left track to left rail/type", "full penetration", "must be a fillet"),
        ("left centre pin 1/diameter", "150 mm", "breaks out of its flat side"),
        ("left base roller pin/diameter", "80 mm", "takes a pin of 59 mm at most"),
        ("base/left rail/section", "RHS 100x80x8", "both faces of its depth"),
        ("outer arm/arm/material", "42CrMo4", "cannot be welded"),
        ("outer arm/arm/material", "6082-T6", "joins steel to aluminium"),
    ],
)
def test_override_that_cannot_hold_is_refused_with_its_cause(name, value, message):
    with pytest.raises(DesignError, match=message) as refusal:
        describe(changed(name, value))
    assert refusal.value.key == f"overrides.{name}"


def test_overrides_are_written_and_read_and_one_whose_item_has_gone_is_reported(tmp_path):
    text = liftbench.new("lift-table", {"overrides.deck/cross member 7/thickness": "3 mm"})
    (path := Path(tmp_path, "table.yaml")).write_text(text, encoding="utf-8")
    assert liftbench.new(path) == text
    with pytest.raises(
        DesignError, match=r"table.yaml:\d+: overrides.deck/cross member 7/thickness: the machine has no"
    ):
        liftbench.check(path, {"cross_members": 6})
