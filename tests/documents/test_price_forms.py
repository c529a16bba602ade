"""Price lists as suppliers and spreadsheets give them. Each is read rightly, or refused with its cell."""

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.documents.prices.price_list import load_prices
from liftbench.errors import DesignError

HEAD = "item,price,unit\n"
STEEL = {"S355": (1.15, "kg")}
TUBE = {"RHS 180x80x8": (38.5, "m")}
WORK = {"welding": (9.5, "m"), "assembly": (42, "h")}
READ = {
    "per 100 kg in the heading": ("item,price per 100 kg,unit\nS355,115,kg", STEEL),
    "price quantity": ("item,price,unit,price qty,min qty\nS355,115,kg,100,500", STEEL),
    "part under a title on steel": ("Prices in March, per tonne\nitem,price\nwheel,400", {"wheel": (400, "each")}),
    "price per kg": ("item,price per kg\nS355,1.15", STEEL),
    "precio por t": ("Material;Precio por t\nS355;1150", STEEL),
    "date in the title": (f"Prices as per 15 March\n{HEAD}S355,1.15,kg", STEEL),
    "group with its unit over the prices": (
        HEAD + "assembly,42,h\nSteel,EUR/t,\nS355,1150,\nwelding,9.5,m",
        STEEL | WORK,
    ),
    "weight of a part": ("item,weight,unit price\nwheel,25,400", {"wheel": (400, "each")}),
    "price after discount": ("item,price,price after discount,unit\nS355,2,1.15,kg", STEEL),
    "Desc. for a discount": ("Concepto;Precio;Desc. %;Ud\nS355;2,30;50;kg", STEEL),
    "cost and selling price": ("item,selling price,cost,unit\nS355,2,1.15,kg", STEEL),
    "invoice": (
        "item,qty,unit,unit price,net,VAT,gross\nS355,500,kg,1.15,575,115,690\nFreight,,,,80,16,96\nDiscount,,,,-5",
        STEEL,
    ),
    "per 100 kg in the unit": (HEAD + "S355,115,€/100kg", STEEL),
    "per 1.000 kg": ("item;price;unit\nS355;1150;1.000 kg", STEEL),
    "price base in a column": ("item,price,per,unit\nS355,115,100,kg\nwelding,9.5,1,m\nassembly,42,,h", STEEL | WORK),
    "pricing unit beside the stock unit": ("item,unit,price,price unit\nS355,pcs,1150,t", STEEL),
    "heading of a unit alone": ("Grade;€/t\nS355;1150", STEEL),
    "heading as a program names it": ("name,price_eur_per_kg\nS355,1.15", STEEL),
    "per tonne in the title": ("Steel prices per tonne\nitem,price\nS355,1150", STEEL),
    "title on steel alone": (f"Prices per 100 kg\n{HEAD}S355,115,kg\nwelding,45,kg", STEEL | {"welding": (45, "kg")}),
    "per tonne in a footnote": ("item,price\nS355,1150\n\nAll prices in EUR/t", STEEL),
    "groups with units": ("item,price\nSteel (EUR/t)\nS355,1150\nTubes per metre\nRHS 180x80x8,38.5", STEEL | TUBE),
    "delivery charge in a note": (f"Delivery 50 EUR/t, weights in kg/m\n{HEAD}S355,1.15,kg", STEEL),
    "unit in the name": ("item,price\nS355 (€/t),1150\nwelding per m,9.5\nassembly (h),42", STEEL | WORK),
    "unit in a remark": ("item,price,unit,note\nS355,115,kg,per 100 kg\nwelding,9.5,m,was 8 USD", STEEL),
    "units in the cells": (HEAD + "S355,€ 1.15,kg\nwelding,9.50 €,m\nassembly,42 €/h,", STEEL | WORK),
    "row of units": ("Item;Price\n;EUR/t\nS355;1150", STEEL),
    "a column for each unit": ("item,€/kg,€/m\nS355,1.15,\nRHS 180x80x8,,38.5", STEEL | TUBE),
    "second table": ("item,price (EUR/t)\nS355,1150\n\nitem,unit,rate\nwelding,m,9.5\nassembly,h,42", STEEL | WORK),
    "6 m bar": (HEAD + "RHS 180x80x8,231,6 m bar", TUBE),
    "barra de 6 m": ("Perfil;Precio;Ud.\nRHS 180x80x8;231,00;barra de 6 m", TUBE),
    "bar length in the name": (HEAD + "RHS 180x80x8 x 6000,231,pcs", TUBE),
    "bar length in brackets": (HEAD + "RHS 180x80x8 (6 m),231,each", TUBE),
    "bar length in a column": ("item,length (mm),qty,unit,unit price,total\nRHS 180x80x8,6000,2,pcs,231,462", TUBE),
    "bars priced by the kilo": ("item,qty,unit,price (EUR/kg)\nS355,4,pcs,1.15", STEEL),
    "sheet": (HEAD + "plate 3000x1500x25,900,each", {"plate 25": (200, "m²")}),
    "box of 100": (HEAD + "ring bolt,250,100 pcs", {"ring bolt": (2.5, "each")}),
    "no cents": ("item;price;unit\nassembly;42,-;h\nwelding;9,50;ml", WORK),
    "thousands that the list shows": ("item;price;unit\nwheel;1.250;ud\nworm;2.100,50;ud", {"wheel": (1250, "each")}),
    "net price": ("item,net price,unit\nS355,1.15,kg", STEEL),
    "net and gross": ("item,gross price,net price,unit\nS355,1.39,1.15,kg", STEEL),
    "with and without VAT": ("item,price incl. VAT,price excl. VAT,unit\nS355,1.39,1.15,kg", STEEL),
    "VAT beside the price": ("item,price,VAT %,unit\nS355,1.15,21,kg", STEEL),
    "VAT in the price": ("item,price incl. VAT,VAT,unit\nS355,1.38,20%,kg", STEEL),
    "VAT in the title": (f"Precios con 20% IVA\n{HEAD}S355,1.38,kg", STEEL),
    "VAT not in the title": (f"Precios IVA no incluido\n{HEAD}S355,1.15,kg", STEEL),
    "discount": ("item,list price,discount %,unit\nS355,2.30,50,kg\nRHS 180x80x8,38.5,,m", STEEL | TUBE),
    "discount already taken": ("item,list price,discount,net price,unit\nS355,2.30,50%,1.15,kg", STEEL),
    "unit price and line price": ("item,quantity,unit,unit price,price\nS355,500,kg,1.15,575", STEEL),
    "line total alone": ("item,quantity,unit,total\nS355,500,kg,575", STEEL),
    "weight and amount": ("item,weight (kg),amount\nS355,500,575", STEEL),
    "weight of a metre": ("item,weight (kg/m),price,unit\nRHS 180x80x8,29.5,38.5,m", TUBE),
    "quote without units": ("Description,Qty,Unit price,Amount\nCastors,4,60,240", {"castor": (60, "each")}),
    "quote": (
        "Quotation 2026-114,,,,,\nItem,Description,Qty,UoM,Price,Amount\n1,Steel S355,500,kg,1.15,575.00\n"
        "2,Delivery,1,pallet,80,80\n3,Galvanising,,,on request,\n,Subtotal,,,,655\n,VAT 21%,,,,137.55\n"
        ",,,,Total incl. VAT,792.55",
        STEEL,
    ),
    "presupuesto": (
        "Código;Descripción;Cantidad;Unidad;Precio;Dto.;Importe\nA-1;Acero S355;500;kg;2,30;50;575,00\n"
        "A-2;Soldadura;10;metros;9,50;;95,00\nA-3;Montaje;2;horas;42,00;;84,00\n;Base imponible;;;;;754,00",
        STEEL | WORK,
    ),
    "Spanish": ("Artículo;Precio;Unidad\nS355;1,15;kg\nTubo rectangular 180x80x8;38,5;m", STEEL | TUBE),
    "Spanish parts": (
        "Concepto;Precio unitario (€);Ud\nCilindro hidráulico Ø80/50;410;ud\n"
        "Bomba hidráulica;250;ud\nChapa 25 mm;1150;tn",
        {"cylinder 80/50": (410, "each"), "hydraulic pump": (250, "each"), "plate 25": (1.15, "kg")},
    ),
    "ditto marks": (
        'item,price,unit,note\nS275,1.10,kg,mill\nS355,1.15,",\nS235,1,kg,"\nwelding,9.5,m,"\nassembly,42,h,shop',
        STEEL | WORK,
    ),
    "stray quote": ('item,price,unit,note\nS355,1.15,kg,"mill\nwelding,9.5,m,\nassembly,42,h,2" bar', STEEL | WORK),
    "cells of two lines": ('item,"price\n(EUR/t)",note\nS355,1150,"mill,\nex works"', STEEL),
    "whole price before a number": ("item,unit,price,lead time\nassembly,h,42,14", {"assembly": (42, "h")}),
    "same price twice": (HEAD + "S355,1.15,kg\ns355,1150,t", STEEL),
    "old price beside it": ("item,old price,price,unit\nS355,1,1.15,kg", STEEL),
    "section spelt otherwise": (HEAD + "rhs 80 x 180 x 8.0 mm,38.5,m", TUBE),
    "section with its standard": (
        HEAD + '"RHS 180x80x8.0, cold formed, EN 10219, S355J2H",38.5,m',
        {"RHS 180x80x8 S355": (38.5, "m")},
    ),
    "grade spelt otherwise": (HEAD + "S355J2H,1.15,kg", STEEL),
    "grades of plate and of tube": (HEAD + "S355J2H,1.9,kg\nS355JR,1.15,kg", STEEL | {"RHS S355": (1.9, "kg")}),
    "section and grade": (
        "Description,Material,Price,Unit\nRHS 180x80x8,S355,38.5,m",
        {"RHS 180x80x8 S355": (38.5, "m")},
    ),
    "grade and size": ("Material,Size,Price,Unit\nS355,RHS 180x80x8,38.5,m", {"RHS 180x80x8 S355": (38.5, "m")}),
    "plate and thickness": ("Product,Thickness (mm),Grade,€/t\nPlate,25,S355,1150", {"plate 25 S355": (1.15, "kg")}),
}
REFUSED = {
    "per tonne over kg": ("item,price (EUR/t),unit\nS355,1150,kg", "B2", "ambiguous"),
    "per tonne in the title over kg": (f"Prices per tonne\n{HEAD}S355,1150,kg", "B3", "ambiguous"),
    "per metre over a bar": ("item,price (EUR/m),unit\nRHS 180x80x8,38.5,6 m bar", "B2", "ambiguous"),
    "per hour over kg": (HEAD + "welding,42 €/h,kg", "B2", "ambiguous"),
    "price of one or of all": ("item,quantity,unit,price\nS355,500,kg,575", "D2", "ambiguous"),
    "amount that is a quantity": ("item,amount,unit,price\nS355,500,kg,575", "D2", "ambiguous"),
    "units that are a quantity": ("Artículo;Unidades;Precio\nRueda;4;2000", "C2", "ambiguous"),
    "bars of one or of all": ("item,qty,unit,price\nRHS 180x80x8,2,6 m bar,462", "D2", "ambiguous"),
    "total that shows a hidden basis": ("item,qty,unit,unit price,total\nS355,500,kg,115,575", "E2", "quantity times"),
    "total of no quantity": ("item,unit,total price\nS355,kg,575", "C2", "no quantity"),
    "split thousands": ("item,unit,price,note\ncylinder 80/50,each,1,410", "C2", "split"),
    "split decimals": ("item,unit,price\nS355,kg,1,15", "C2", "split"),
    "bar of no length": (HEAD + "RHS 180x80x8,231,bar", "B2", "unknown size"),
    "pieces of no length": ("item,qty,unit,unit price\nRHS 180x80x8,2,pcs,231", "D2", "unknown size"),
    "steel by no unit": ("item,price per unit\nS355,1.15", "B2", "no unit"),
    "hundredweight": (HEAD + "S355,52,cwt", "C2", "not a unit"),
    "days": (HEAD + "assembly,320,day", "C2", "not a unit"),
    "cents": ("item,price (cents),unit\nS355,115,kg", "B1", "'cents'"),
    "thousands of euros": ("item,price (k€),unit\nwheel,1.2,each", "B1", "'k'"),
    "times a thousand": ("item,price x1000,unit\nwheel,1.2,each", "B1", "not understood"),
    "unknown currency": ("item,price (XOF),unit\nS355,750,kg", "B1", "not understood"),
    "cents in the title": (f"Prices in euro cents\n{HEAD}S355,115,kg", "A1", "no currency"),
    "thousands in the title": (f"Prices in thousands of euros\n{HEAD}wheel,1.2,each", "A1", "no currency"),
    "unknown currency in the title": (f"All prices in shillings\n{HEAD}S355,115,kg", "A1", "no currency"),
    "quantity by another name": ("item,unit,Qty required,price\nS355,kg,500,575", "D2", "ambiguous"),
    "price of one or of a pack": ("item,price,unit,pack size\nring bolt,250,each,100", "B2", "ambiguous"),
    "per tonne in a remark over kg": ("item,price,unit,note\nS355,1150,kg,price is per tonne", "B2", "ambiguous"),
    "range": (HEAD + "S355,1.10-1.20,kg", "B2", "not a number"),
    "VAT of no rate": ("item,price incl. VAT,unit\nS355,1.39,kg", "B2", "unknown rate"),
    "VAT in a footnote": (HEAD + "S355,1.39,kg\nAll prices include VAT", "B2", "unknown rate"),
    "gross alone": ("item,gross price,unit\nS355,1.39,kg", "B2", "may include VAT"),
    "discount of no unit": ("item,price,discount,unit\nS355,1.25,0.1,kg", "C2", "percentage"),
    "net beside a discount": ("item,net price,discount,unit\nS355,1.25,8%,kg", "B2", "ambiguous"),
    "surcharge": ("item,price,alloy surcharge,unit\nS355,1,0.15,kg", "C2", "surcharge"),
    "two years": ("item,price 2025,price 2026,unit\nS355,1,1.15,kg", "C1", "two columns"),
    "two grades that are one": (HEAD + "S355JR,1.1,kg\nS355J0,1.2,kg", "B3", "another price"),
    "title against heading": ("All prices in USD\nitem,price (EUR),unit\nS355,1,kg", "A1", "USD.*EUR"),
    "one row in dollars": (HEAD + "S355,1.15,kg\nwheel,500 USD,each", "B2", "no currency"),
    "two dollars": ("item,price,unit,currency\nS355,$1,kg,USD\nS235,$1,kg,CAD", "D3", "CAD.*USD"),
}
CURRENCIES = {
    f"Supplier prices 2026, all prices in USD\n\n{HEAD}S355,1.15,kg": "USD",
    f"Steel,prices in USD\n{HEAD}S355,1.15,kg": "USD",
    "item,price,unit,note\nS355,1.15,kg,in USD": "USD",
    f"Currency:,GBP\n{HEAD}S355,1.15,kg": "GBP",
    f"Precios en dólares\n{HEAD}S355,1.15,kg": "$",
    f"Prices in pounds\n{HEAD}S355,1.15,kg": "GBP",
    f"{HEAD}S355,1.15,kg\nPrices in CAD": "CAD",
    f"CAD export by Ron for Euro Steel\n{HEAD}S355,1.15,kg": "EUR",
    "1 USD = 0.92 EUR\nitem,price (EUR),unit\nS355,1.15,kg": "EUR",
    "item;price (zł);unit\nS355;1,15;kg": "PLN",
    "item;price;unit\nS355;1,15 Kč;kg": "CZK",
    "item;precio;unidad;moneda\nS355;$1,15;kg;MXN": "MXN",
    "item,price,,unit\nS355,1.15,CHF,kg": "CHF",
    f"{HEAD}S355,R$ 1.15,kg": "BRL",
    f"{HEAD}S355,1.15,US$/kg": "USD",
}


def read(tmp_path, text):
    (tmp_path / "prices.csv").write_text(f"{text}\n", encoding="utf-8")
    return load_prices(tmp_path / "prices.csv")


def assert_holds(prices, expected):
    found = {
        name: (price.amount, price.unit) for name in expected if (price := prices.find([name])) and not price.example
    }
    assert found == {name: (pytest.approx(amount), unit) for name, (amount, unit) in expected.items()}


def workbook(tmp_path, sheets, formats=(), merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cell in formats:
        sheet[cell].number_format = formats[cell]
    for cells in merged:
        sheet.merge_cells(cells)
    book.save(tmp_path / "prices.xlsx")
    return load_prices(tmp_path / "prices.xlsx")


@pytest.mark.parametrize("form", READ)
def test_ordinary_form_is_read(form, tmp_path):
    text, expected = READ[form]
    assert_holds(prices := read(tmp_path, text), expected)
    assert prices.currency == "EUR"


@pytest.mark.parametrize("form", REFUSED)
def test_doubtful_form_is_refused_with_its_cell(form, tmp_path):
    text, cell, words = REFUSED[form]
    with pytest.raises(DesignError, match=rf"prices\.csv, cell {cell}: .*({words})"):
        read(tmp_path, text)


@pytest.mark.parametrize("text", CURRENCIES)
def test_currency_is_taken_from_wherever_it_stands(text, tmp_path):
    assert_holds(prices := read(tmp_path, text), STEEL)
    assert (prices.currency, bool(prices.examples)) == (CURRENCIES[text], CURRENCIES[text] == "EUR")


@pytest.mark.parametrize("name", ["RHS 180x80x8", "IPE 200", "pin", "checker plate 5"])
def test_grade_beside_a_description_does_not_price_all_of_that_grade(name, tmp_path):
    assert read(tmp_path, f"Description,Material,Price,Unit\n{name},S355,38.5,m").find(["S355"]).example


def test_discount_in_a_note_and_a_price_above_the_headings_are_pointed_out(tmp_path):
    above, discount = read(tmp_path, f"S235,1,kg\n{HEAD}S355,1.15,kg\n2% discount for payment in 10 days").remarks
    assert "cell A1 is not applied" in above and "cell A4 is not applied" in discount


@pytest.mark.parametrize(
    ("pattern", "currency"),
    [
        ('"$"#,##0.00', "$"),
        ('_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)', "$"),
        ("[$£-809]#,##0.00;[Red]-#,##0.00", "GBP"),
        ("[$USD]\\ #,##0.00", "USD"),
        ("#,##0.00\\ \\z\\ł", "PLN"),
        ('0.00" €/kg"', "EUR"),
        ("[$-409]0.00_$", "EUR"),
        ("0.00E+00", "EUR"),
    ],
)
def test_currency_in_a_cells_format(pattern, currency, tmp_path):
    prices = workbook(tmp_path, {"A": [["item", "price", "unit"], ["S355", 1.15, "kg"]]}, {"B2": pattern})
    assert_holds(prices, STEEL)
    assert prices.currency == currency


def test_merged_cells_two_rows_of_headings_and_a_percentage(tmp_path):
    rows = [["Item", "Unit", "Price", None, "Discount"], [None, None, "incl. VAT", "excl. VAT"]]
    rows += [
        ["welding", "m", 12, 10, 0.05],
        ["RHS 180x80x8", None, 92.4, 77, 0.5],
        ["Total", None, None, "=SUM(D3:D4)"],
    ]
    prices = workbook(tmp_path, {"A": rows}, {"E3": "0%", "E4": "0.0%"}, ["A1:A2", "C1:D1", "B3:B4"])
    assert_holds(prices, TUBE | {"welding": (9.5, "m")})


def test_every_sheet_is_read_or_pointed_out(tmp_path):
    sheets = {"Cover": [["All prices in USD"]], "Steel": [["Grade", "Price per tonne"], ["S355", 1150]]}
    sheets |= {"Work": [["Item", "Rate", "Unit"], ["welding", 9.5, "m"], ["assembly", 42, "h"]], "More": [["wheel", 9]]}
    assert_holds(prices := workbook(tmp_path, sheets), STEEL | WORK)
    assert prices.currency == "USD" and "More!A1" in prices.remarks[0]
    with pytest.raises(DesignError, match=r"Work!B1: this is in GBP"):
        workbook(tmp_path, {"Steel": [["item", "€/t"], ["S355", 1150]], "Work": [["item", "£/h"], ["assembly", 42]]})


@settings(max_examples=80, derandomize=True, database=None, deadline=None)
@given(
    st.lists(
        st.sampled_from(["qty", "total", "unit", "per", "discount", "VAT", "length", "net", "", "size"]), max_size=4
    ),
    st.lists(
        st.lists(
            st.sampled_from(["", "S355", "wheel", "0", "2", "1,5", "kg", "0 m", "bar", "100%", '"', "$"]), max_size=7
        ),
        max_size=3,
    ),
)
def test_any_table_is_read_or_refused(tmp_path_factory, headings, rows):
    text = "\n".join(map(";".join, [["item", "price", *headings], *rows]))
    try:
        prices = read(tmp_path_factory.getbasetemp(), text)
    except DesignError as refusal:
        assert "prices.csv" in str(refusal)
    else:
        assert all(0 <= price.amount < float("inf") for price in prices.own.values())
