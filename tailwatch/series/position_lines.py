"""One line of a book's positions: which series it names, or whether it is cash."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass
from enum import StrEnum

CURRENCIES = frozenset({
    "AED", "ARS", "AUD", "BRL", "CAD", "CHF", "CLP", "CNH", "CNY", "COP", "CZK", "DKK", "EGP",
    "EUR", "GBP", "HKD", "HUF", "IDR", "ILS", "INR", "ISK", "JPY", "KRW", "KWD", "MXN", "MYR",
    "NOK", "NZD", "PEN", "PHP", "PKR", "PLN", "QAR", "RMB", "RON", "RUB", "SAR", "SEK", "SGD",
    "THB", "TRY", "TWD", "USD", "VND", "ZAR",
})  # fmt: skip
UNKNOWN, BY_NAME = "no series has this name", "by its name"
# Other codes are sooner tickers, such as COP and NOK.
_PLAIN_CODES = frozenset({
    "AUD", "CAD", "CHF", "CNH", "CNY", "DKK", "EUR", "GBP", "HKD", "JPY", "NZD", "SEK", "SGD",
    "USD",
})  # fmt: skip

# Each market as Bloomberg, Reuters and Yahoo abbreviate it. A US ticker usually has no suffix.
_US = "US"
_MARKETS = {
    code: codes.split()[0]
    for codes in (
        *("US UN UW UQ UP UA UR UF OQ NYSE NASDAQ", "LN L LON LSE", "GY GR DE XETRA", "FP PA"),
        *("NA AS", "SW SE VX", "IM MI", "SM SQ MC", "JP JT TYO", "HK", "AU AT AX", "CN CT TO TSX"),
        *("KS", "TT TW", "IN IS NS", "BZ SA", "DC CO", "FH HE", "NO OL", "BB BR", "SP SI"),
    )
    for code in codes.split()
}
# After a dot, one letter is more often a class of shares, as in BRK.B.
_ONE_LETTER_MARKETS = {"N": _US, "O": _US, "T": "JP", "S": "SW"}
_YELLOW_KEY = re.compile(r" (EQUITY|INDEX|CURNCY)$")

_LONGEST = 120
_CODE = "|".join(sorted(CURRENCIES))
_CURRENCY_NAME = (
    r"(u\.? ?s\.?|united states|canadian|australian|hong kong|singapore|new zealand) dollars?"
    r"|euros?( currency)?|(british )?pounds?( sterling)?|sterling|(japanese )?yen|swiss francs?"
    r"|(swedish|danish|norwegian) kron[ae]"
)
_CASH = re.compile(
    rf"\W*(({_CODE}|net|total|other|settled|margin)[\W_]+)*(cash(?![a-z])|{_CURRENCY_NAME})"
    rf"([\W_]+({_CODE}|and|cash|equivalents?|investments?|balances?|collateral|account|other"
    r"|sweep|funds?|money|market|reserves?|position|ftx"
    r"|component|offset|margins?|[a-z]*fut))*\W*"
    r"|.*\b(money (market|mkt|fund)|mmkt|geldmarkt\w*|mon[ée]taire|cash (fund|sweep|collateral"
    r"|reserves|management|central)|csh fnd|(treasury|government|govt?) oblig\w*|liquidity f\w*d"
    r"|market liquidity|liq(uidity)? (res|env)\w*|bank deposit|deposit sweep)\b.*"
    r"|short-term reserves|pending activity|net (current|other) assets|barmittel|bargeld|kasse"
    r"|net other assets \(liabilities\)|.*\bbank ?account"
    r"|liquidit(ät|és?|à|y)|espèces|efectivo|liquidez",
    re.IGNORECASE,
)


class LineKind(StrEnum):
    POSITION = "position"
    CASH = "cash"
    """Riskless in its own currency. Money funds are cash."""
    UNPRICED = "unpriced"
    """Has a risk that no figure holds, and counts in the gross."""


@dataclass(frozen=True)
class Line:
    name: str
    """For a position, the series' own spelling."""
    amount: float
    kind: LineKind = LineKind.POSITION
    reason: str = ""
    """Why it is not taken just as it is written."""
    currency: str | None = None
    """That of the amount, where the file says. Pence have become pounds."""
    date: dt.date | None = None


class SeriesNames:
    """Finds the one series that a name means.

    >>> names = SeriesNames(["BRK-B", "BP.L", "^GSPC", "ab", "AB"])
    >>> [names.find(name) for name in ("BRK.B", "BRK/B US Equity", "BP/ LN", "gspc")]
    ['BRK-B', 'BRK-B', 'BP.L', '^GSPC']
    >>> [names.find(name) for name in ("BP US", "BRK-B LN", "Ab")]
    [None, None, None]
    """

    def __init__(self, series: Iterable[str]) -> None:
        self._exact, self._home = frozenset(series), _US
        self._spelt: dict[str, list[str]] = {}
        self._listed: dict[tuple[str, str], list[str]] = {}
        for name in self._exact:
            self._spelt.setdefault(_letters(name), []).append(name)
            self._listed.setdefault(_listing(name), []).append(name)

    def __contains__(self, name: str) -> bool:
        return name in self._exact

    def find(self, name: str) -> str | None:
        if name in self._exact:
            return name
        if name.startswith("/"):  # a future, such as /ES
            return None
        ticker, market = _listing(name, self._home)
        # BP.L and BPL have the same letters, but one of them names a market.
        alike = [other for other in self._spelt.get(_letters(name), []) if _agree(name, other)]
        found = alike or self._listed.get((ticker, market), [])
        return found[0] if len(found) == 1 and ticker else None

    def as_in(self, written: Collection[str]) -> "SeriesNames":
        """Take tickers without a suffix to be of the one market in which most of these are found.

        >>> SeriesNames(["BP.L", "VOD.L"]).as_in(["BP.", "VOD"]).find("VOD")
        'VOD.L'
        """
        tickers = {ticker for ticker, market in map(_listing, written) if market == _US}
        found = Counter(market for ticker, market in self._listed if ticker in tickers)
        local = copy(self)
        for market, count in found.most_common(1):
            if count > max(found[_US], len(tickers) / 2):
                local._home = market
        return local


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.upper())


def _agree(name: str, other: str) -> bool:
    return _listing(name)[1] == _listing(other)[1]


def _listing(name: str, home: str = _US) -> tuple[str, str]:
    """Split a name into its ticker's letters and its market."""
    text = _YELLOW_KEY.sub("", name.upper().strip())
    if (prefixed := re.fullmatch(r"(\w+): ?(.+)", text)) and prefixed[1] in _MARKETS:
        return _letters(prefixed[2]), _MARKETS[prefixed[1]]
    if parts := re.fullmatch(r"(.+)([ .:-])([A-Z]+)", text):
        ticker, mark, code = parts.groups()
        market = _MARKETS.get(code) if len(code) > 1 or mark == "." else None
        if market := market or (_ONE_LETTER_MARKETS.get(code) if mark == "." else None):
            return _letters(ticker), market
    return _letters(text), home


def says_cash(text: str) -> bool:
    """Whether a name, a description or a class of assets is that of cash or of a money fund.

    >>> [says_cash(text) for text in ("Cash & Cash Investments", "USD CASH", "US Dollar")]
    [True, True, True]
    >>> [says_cash(text) for text in ("Dollar General", "Pacer US Cash Cows", "USD")]
    [False, False, False]
    """
    return len(text) < _LONGEST and _CASH.fullmatch(text) is not None


def reads_as_money(name: str) -> bool:
    return name.upper() in _PLAIN_CODES or says_cash(name)


def take_line(
    name: str,
    amount: float,
    names: SeriesNames | None,
    about: Collection[str] = (),
    classes: Iterable[str] = (),
) -> Line:
    """Say what a line is. Its descriptions (`about`) and classes of asset outweigh its name.

    >>> names = SeriesNames(["USD"])
    >>> [take_line("USD", 5, names, about).kind.value for about in (["USD CASH"], [])]
    ['cash', 'position']
    """
    series = name if names is None else names.find(name)
    for said in filter(says_cash, (*about, *classes)):
        # "Japanese yen" also describes a fund or a rate.
        is_vague = re.fullmatch(_CURRENCY_NAME, said, re.IGNORECASE)
        if not (is_vague and series and name.upper() not in CURRENCIES):
            return Line(name, amount, LineKind.CASH, f"described as {said!r}")
    # Only its exact name makes a series of what reads as money: "Cash" is not the share CASH.
    is_series = name in names if names else False
    is_ticker = bool(about) and name.isupper() and len(name) <= len("CASH")
    if reads_as_money(name) and not (is_series or is_ticker):
        return Line(name, amount, LineKind.CASH, BY_NAME)
    # Nasdaq gives each US money fund five letters that end in XX.
    if re.fullmatch(r"[A-Z]{3}XX\**", name) and not is_series:
        return Line(name, amount, LineKind.CASH, "a money fund, by its ticker")
    if series is None:
        return Line(name, amount, LineKind.UNPRICED, UNKNOWN)
    return Line(series, amount, reason="" if series == name else f"written {name!r}")


def lines_of(amounts: Mapping[str, float], series: Iterable[str]) -> list[Line]:
    """Take positions that are given by name, as in the settings. Two may mean one series."""
    names = SeriesNames(series)
    return [take_line(name, amount, names) for name, amount in amounts.items()]
