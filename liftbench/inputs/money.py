"""Currencies, and sums of money as people type them."""

from __future__ import annotations

import re
from typing import NamedTuple

from liftbench.errors import DesignError
from liftbench.inputs.numerals import Numeral, read_numeral
from liftbench.inputs.wording import folded, quoted

_CODES = (
    "EUR USD GBP CHF SEK NOK DKK ISK PLN CZK HUF RON BGN RSD TRY RUB UAH CAD AUD NZD SGD HKD TWD JPY CNY KRW INR PKR "
    "IDR MYR THB VND PHP AED SAR QAR ILS EGP MAD NGN KES ZAR BRL MXN ARS CLP COP PEN UYU BOB PYG CRC DOP GTQ"
)
_NAMES = {
    "EUR": r"€|euros?",
    "USD": r"us ?\$|\$ ?us|u\$[sd]|(?:us|u\.s\.) dollars?",
    "CAD": r"ca?\$|canadian dollars?",
    "AUD": r"au?\$|australian dollars?",
    "NZD": r"nz\$",
    "MXN": r"mx\$",
    "BRL": r"r\$|reais",
    "GBP": r"£|(?:pounds? )?sterling|(?<=in )pounds|libras esterlinas",
    "CHF": r"s?fr\.|(?:swiss )?francs|francos",
    "PLN": r"z[łl](?:otys?)?",
    "CZK": r"kč",
    "RON": r"lei",
    "PEN": r"soles",
    "CNY": r"rmb|yuan",
    "JPY": r"yen",
    "INR": r"₹|rs\.?|rupees",
    "RUB": r"₽",
    "TRY": r"₺",
    "UAH": r"₴",
    "$": r"\$|dollars?|d[oó]lar(?:es)?|pesos",
    "kr": r"kr\.?",
}
_SHARED_SIGNS = {"$": "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP", "kr": "SEK NOK DKK ISK", "¥": "JPY CNY"}
_LETTER = r"[^\W\d_]"
# A sign may touch a word, but a name may not
_CURRENCY = re.compile(
    rf"(?:(?<!{_LETTER})|(?!{_LETTER}))(?:{'|'.join((*_NAMES.values(), *_CODES.split()))}|[¥฿₠-₿])"
    rf"(?:(?!{_LETTER})|(?<!{_LETTER}))",
    re.IGNORECASE,
)
_ALSO_WORDS = re.compile(
    r"cad|try|ron|rub|mad|cop|pen|bob|php|crc|sar|euro|dollar|sterling|lei|yen|pesos|soles|rs\.?|fr\."
)
_NO_CENTS = re.compile(r"(?<=\d)[.,][-–—]+(?!\d)")


class Money(NamedTuple):
    amount: float
    currency: str
    """Empty if none is stated."""


def split_currencies(text: str, *, prose: bool = False) -> tuple[tuple[str, ...], str]:
    """The currencies that a text names, and the text without them.

    In `prose`, a name that is also a word counts only where it is introduced: `in CAD`, but not `CAD export`.
    """
    found = []

    def take(match: re.Match[str]) -> str:
        introduced = re.search(r"(\b[ie]n|currency|moneda|[(:]) ?$", folded(text[: match.start()]))
        if prose and not introduced and match[0] != text and _ALSO_WORDS.fullmatch(match[0].casefold()):
            return match[0]
        # With what precedes it, since "pounds" is money only after "in"
        names = (code for code, name in _NAMES.items() if re.fullmatch(f"in (?:{name})", f"in {match[0]}", re.I))
        found.append(next(names, match[0].upper()))
        return " "

    rest = _CURRENCY.sub(take, text)
    return tuple(dict.fromkeys(found)), rest


def same_currency(one: str, other: str) -> bool:
    """`$` goes with any dollar."""
    return one == other or one in _SHARED_SIGNS.get(other, "").split() or other in _SHARED_SIGNS.get(one, "").split()


def read_amount(text: str) -> tuple[Numeral | None, tuple[str, ...]]:
    """The number of `€ 1.410,-` or `42 EUR/h`, and the currencies named beside it."""
    currencies, rest = split_currencies(text)
    return read_numeral(_NO_CENTS.sub(".00", rest)), currencies


def parse_money(text: str) -> Money:
    """A sum, such as `8000`, `8.000 €` or `$8k`."""
    numeral, currencies = read_amount(text)
    if numeral is None:
        raise DesignError(f"{quoted(text)} is not a number. Write a sum, such as 8000 or 8000 EUR.")
    if numeral.unit.casefold() not in ("", "k") or not all(same_currency(currencies[0], c) for c in currencies):
        raise DesignError(f"{quoted(text)} is not a sum of money. Write one such as 8000 or 8000 EUR.")
    if numeral.doubtful_mark and (numeral.unit or not currencies):
        raise numeral.ambiguous(text)
    # A sum in a currency has two decimals at most, so three digits are thousands
    amount = numeral.value * (1000 if numeral.doubtful_mark or numeral.unit else 1)
    if abs(amount) > 1e300:
        raise DesignError(f"{quoted(text)} is too large. Check its exponent.")
    return Money(float(amount), max(currencies, key=len, default=""))
