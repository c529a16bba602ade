"""Price lists, as people and spreadsheet programs save them."""

import sys
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.documents.prices import files as price_files
from liftbench.documents.prices.price_list import load_prices
from liftbench.errors import DesignError

PLAIN = "item,price,unit\nS355,1.15,kg\nRHS 120x80x5,21.5,m\nhydraulic pump,1250,each\ntôle,0.5,kg\n"
EUROPEAN = "item;price;unit\nS355;1,15;kg\nRHS 120x80x5;21,5;m\nhydraulic pump;1.250,00;each\ntôle;0,5;kg\n"
WANTED = {"S355": (1.15, "kg"), "RHS 120x80x5": (21.5, "m"), "hydraulic pump": (1250, "each"), "tôle": (0.5, "kg")}
SPELLINGS = {
    "plain": PLAIN.encode(),
    "semicolons and decimal commas": EUROPEAN.encode(),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "legacy encoding": EUROPEAN.replace(";21,5", ";21,5 €").encode("cp1252"),
    "UTF-16 with tabs": EUROPEAN.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": PLAIN.encode("utf-16-be"),
    "capitals": PLAIN.upper().encode(),
    "blank rows": PLAIN.replace("\n", "\n\n,,\n").encode(),
    "title": f"Prices, steel and parts; March\n\n{EUROPEAN}".encode(),
    "Excel's separator line": f"sep=;\r{EUROPEAN}".replace("\n", "\r").encode(),
    "quoted decimal commas": PLAIN.replace("1.15", '"1,15"').replace("1250", '"1 250,00"').encode(),
    "other columns": (
        "Supplier,Unit,Name,Unit price (EUR)\nA,EUR/t,s355,1150\nSteel\nB,per m, rhs 120×80×5 ,21.5\n"
        "C,pcs,Hydraulic  pump,€1250\nD,kg,tôle,.5\nE,kg,S235,\n"
    ).encode(),
}


def read(tmp_path, content, name="prices.csv"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_prices(tmp_path / name)


def found(prices):
    return {name: (price.amount, price.unit) for name in WANTED if not (price := prices.find([name])).example}


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Steel")
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_list_reads_the_same_however_it_was_saved(spelling, tmp_path):
    prices = read(tmp_path, SPELLINGS[spelling])
    assert found(prices) == WANTED and len(prices.own) == 4 and prices.currency == "EUR"


def test_workbook_reads_like_the_text(tmp_path):
    rows = [(name, *price) for name, price in WANTED.items()]
    rows[0] = ("S355", "1,15", "kg")
    assert found(load_prices(workbook(tmp_path / "p.xlsx", ["Title"], [], ["Item", "Price", "Unit"], *rows))) == WANTED


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ('S355,"1,250",kg', ["cell B2", "ambiguous", "1250"]),
        ("S355,1.250,kg", ["cell B2", "ambiguous"]),
        ('S235,0.67,kg\npump,"1,250",each', ["cell B3", "ambiguous"]),
        ('S235,0.67,kg\nS275,"0,7",kg\npump,1.250,each', ["cell B4", "ambiguous"]),
        ("S355,0,705,kg", ["cell B2", "split by its comma"]),
        ("S355,on request,kg", ["cell B2", "not a number"]),
        ("S355,nan,kg", ["cell B2", "not a number"]),
        ("S355,10²,kg", ["cell B2", "not a number"]),
        ("S355,-2,kg", ["cell B2", "0 or more"]),
        ("S355,2,ton", ["cell C2", "'ton' is not a unit"]),
        ("S355,1e99,kg", ["cell B2", "too large"]),
        ("S355,2,", ["cell C2", "no unit"]),
        (",2,kg", ["cell A2", "no item"]),
        ("S355,2,kg\ns 355,3,kg", ["cell B3", "another price", "cell B2"]),
        ("S355,2 USD,kg\nS235,£3,kg", ["cell B3", "GBP", "USD"]),
        ("S355,2,kg\nS235;3;kg", ["cell A3", "not split"]),
        ("", ["no prices"]),
    ],
)
def test_doubtful_cell_is_named(rows, words, tmp_path):
    with pytest.raises(DesignError) as refusal:
        read(tmp_path, f"item,price,unit\n{rows}\n")
    assert all(word in str(refusal.value) for word in ["prices.csv", *words]), refusal.value


def test_three_decimals_are_taken_where_the_other_prices_show_the_mark(tmp_path):
    assert read(tmp_path, "item;price;unit\nS235;0,67;kg\nS355;1,125;kg\n").find(["S355"]).amount == 1.125


@pytest.mark.parametrize("cell", ["1,250", "=B1*2", True])
def test_doubtful_cell_of_a_workbook_is_named_with_its_sheet(cell, tmp_path):
    with pytest.raises(DesignError, match="Steel!B2"):
        load_prices(workbook(tmp_path / "p.xlsx", ["item", "price", "unit"], ["S355", cell, "kg"]))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not a price list"),
        (b"S355,1,kg\n", "headings"),
        (b"PK\x03\x04cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted"),
        (b"item,price EUR,price USD,unit\nS355,1,2,kg", "two columns"),
    ],
)
def test_other_files_are_refused(content, words, tmp_path):
    with pytest.raises(DesignError, match=words):
        read(tmp_path, content)


def test_prices_by_the_pound_and_the_foot(tmp_path):
    prices = read(tmp_path, "item,price,unit\nS355,1,lb\n100X80X4,3,ft\n")
    assert prices.find(["s355"]).amount == pytest.approx(2.204623)
    assert prices.find(["100×80×4"]).amount == pytest.approx(9.842520)


def test_list_may_state_its_format(tmp_path):
    assert found(read(tmp_path, f"format,1\n{PLAIN}")) == WANTED
    with pytest.raises(DesignError, match=r"cell B1: format 2 is newer"):
        read(tmp_path, "format;2\nother;columns\n")


def test_rows_past_the_limit_are_refused_and_never_dropped(tmp_path, monkeypatch):
    monkeypatch.setattr(price_files, "MOST_PRICE_ROWS", 500)
    blank = PLAIN + ",,\n" * 500
    long = blank + "S235,1,kg\n"
    rows = [line.split(",") for line in long.splitlines()]
    for load in (lambda: read(tmp_path, long, "p.csv"), lambda: load_prices(workbook(tmp_path / "p.xlsx", *rows))):
        with pytest.raises(DesignError, match=r"/p\.\w+ has over .* rows"):
            load()
    assert found(read(tmp_path, blank)) == WANTED


def test_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(price_files, "LARGEST_WORKBOOK", 1_000_000)
    with zipfile.ZipFile(workbook(tmp_path / "p.xlsx"), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(1_000_000))
    with pytest.raises(DesignError, match=r"p\.xlsx unpacks to over 1 MB"):
        load_prices(tmp_path / "p.xlsx")


def test_workbook_cannot_read_another_file(tmp_path):
    (tmp_path / "marker.txt").write_text("7")
    declared = f'<!DOCTYPE worksheet [<!ENTITY e SYSTEM "{(tmp_path / "marker.txt").as_uri()}">]><worksheet'.encode()
    honest = workbook(tmp_path / "p.xlsx", ["item", "price", "unit"], ["S355", 4321, "kg"])
    with zipfile.ZipFile(honest) as old, zipfile.ZipFile(tmp_path / "q.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"<worksheet", declared).replace(b">4321<", b">&e;<"))
    with pytest.raises(DesignError, match="damaged"):
        load_prices(tmp_path / "q.xlsx")


def test_missing_file_or_library_is_said(tmp_path, monkeypatch):
    with pytest.raises(DesignError, match="is not a file"):
        load_prices(tmp_path / "absent.csv")
    path = workbook(tmp_path / "p.xlsx")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(DesignError, match="needs openpyxl"):
        load_prices(path)


def test_own_general_price_beats_an_exact_example(tmp_path):
    prices = read(tmp_path, "item,price,unit\nbar,9,kg\n")
    assert prices.find(["S355", "bar"]).amount == 9
    assert (prices.find(["S355"]).amount, prices.find(["S355"]).source) == (1.35, "example of 2026")


def test_examples_in_euros_are_never_mixed_with_another_currency(tmp_path):
    prices = read(tmp_path, "item,price (GBP),unit\nS355,1,kg\n")
    assert prices.currency == "GBP" and prices.find(["S235"]) is None


def test_list_in_the_catalogue_folder_is_found(tmp_path, monkeypatch):
    (tmp_path / "prices.csv").write_text(PLAIN, encoding="utf-8")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    assert found(load_prices()) == WANTED


@settings(max_examples=60)
@given(st.integers(0, 10**9), st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("'", ".")]))
def test_any_amount_with_cents_reads_back(tmp_path_factory, cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans({",": marks[0], ".": marks[1]}))
    prices = read(tmp_path_factory.getbasetemp(), f"item;price;unit\npump;{text};each\n")
    assert prices.find(["pump"]).amount == cents / 100


@settings(max_examples=100)
@given(st.text("0123456789.,;\"' \n\te-€kgS", max_size=30))
def test_any_text_is_read_or_refused_by_message(tmp_path_factory, text):
    try:
        prices = read(tmp_path_factory.getbasetemp(), f"item,price,unit\nS355,{text},kg")
    except DesignError as refusal:
        assert "prices.csv" in str(refusal)
    else:
        assert all(0 <= price.amount < float("inf") for price in prices.own.values())
