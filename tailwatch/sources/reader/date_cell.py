"""Every way in which one cell can be read as a date."""

import datetime as dt
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from tailwatch.config.sources import DateOrder
from tailwatch.sources.reader.vocabulary import fold

ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first", "year-first")
FIRST_YEAR = 1700

_MONTH_NAMES = (
    "january januar jänner janvier enero janeiro gennaio januari stycznia ocak января январь",
    "february februar février febrero fevereiro febbraio februari lutego şubat февраля февраль",
    "march märz mrz mars marzo março maart mrt marca mart марта",
    "april avril abril aprile kwietnia nisan апреля апрель",
    "may mai mayo maio maggio mei maja mayıs мая май",
    "june juni juin junio junho giugno czerwca haziran июня июнь",
    "july juli juillet julio julho luglio lipca temmuz июля июль",
    "august août agosto augustus augusti sierpnia ağustos августа",
    "september septembre septiembre setembro settembre września eylül сентября сентябрь",
    "october oktober octobre octubre outubro ottobre października ekim октября октябрь",
    "november novembre noviembre novembro listopada kasım ноября ноябрь",
    "december dezember décembre diciembre dezembro dicembre grudnia aralık декабря декабрь",
)
_FILLERS = frozenset({"de", "del", "of", "st", "nd", "rd", "th", "er", "г", "r"})
_WEEKDAY = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so)(\w*(day|tag|woch)|s|rs?)?\b\.?,? *"
)
_ASIDE = re.compile(r" *\(\D+\)$")  # a weekday or a time zone's name
_TIME = re.compile(
    r"(?:t|,? +|(?<=日))(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)?"
    r" ?(z|[a-z]{3,4})? ?(?:([+-])(\d\d):?(\d\d)?)?$"
)
_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_EAST_ASIAN = re.compile(r"(\d{2,4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]?")
_COMPACT = re.compile(r"((?:1[89]|2[01])\d\d)([01]\d)([0-3]\d)(?:\.0+|[ t]?000000)?")
_PLAIN_NUMBER = re.compile(r"-?\d{0,7}(\.\d*)?")
_EXCEL_EPOCH = dt.datetime(1899, 12, 30, tzinfo=dt.UTC)
_UNIX_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.UTC)
_MINGUO_OFFSET = 1911  # Taiwan's exchange counts years from 1912
_BUDDHIST_OFFSET = 543  # and Thailand's from 543 BC
_LATEST_YEAR = dt.datetime.now(dt.UTC).year + 1


def _month_prefixes() -> dict[str, int]:
    found: dict[str, set[int]] = {}
    for month, names in enumerate(_MONTH_NAMES, 1):
        for name in map(fold, names.split()):
            for length in range(3, len(name) + 1):
                found.setdefault(name[:length], set()).add(month)
    return {prefix: months.pop() for prefix, months in found.items() if len(months) == 1}


_MONTHS = _month_prefixes()
Readings = tuple[dt.date | None, dt.date | None, dt.date | None]


class Stamp(NamedTuple):
    readings: Readings  # under each of ORDERS; None where that gives no date
    seconds: int = 0  # since midnight, as written
    offset: int | None = None  # seconds ahead of UTC, where it is written


def month_of(text: str) -> int | None:
    """The number of the month that a cell names, or None.

    >>> [month_of(text) for text in ("Fev", "Sept.", "12月", "12")]
    [2, 9, 12, None]
    """
    if numbered := re.fullmatch(r"(1[0-2]|[1-9]) ?[月월]", text):
        return int(numbered[1])
    return _MONTHS.get(fold(text))


def is_date(text: str | None, counts: bool = False) -> bool:
    if text is None or (not counts and _PLAIN_NUMBER.fullmatch(text)):
        return False
    return parse_stamp(text, counts) is not None


@lru_cache(maxsize=2**15)
def parse_stamp(text: str, counts: bool = False) -> Stamp | None:
    """Split a date's text into its parts, or return None if it is not shaped like a date.

    With `counts`, bare numbers pass too: Excel serials, Unix times, YYMMDD and DDMMYYYY.

    >>> [str(day) for day in parse_stamp("13/02/2024 4:00 PM").readings]
    ['2024-02-13', 'None', 'None']
    """
    if len(text) > 60:
        return None
    text = " ".join(unicodedata.normalize("NFKC", text).lower().strip("'=\"").split())
    text = _ASIDE.sub("", text)
    seconds, offset = 0, None
    if time := _TIME.search(text):
        text = text[: time.start()]
        seconds, offset = _clock(time)
    if readings := _readings(_WEEKDAY.sub("", text)):
        return Stamp(readings, seconds, offset)
    return _count(text) if counts else None


def _clock(time: re.Match[str]) -> tuple[int, int | None]:
    hour, minute, second, half, zone, sign, zone_hours, zone_minutes = time.groups()
    hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour)
    offset = 0 if zone in ("z", "utc", "gmt") else None
    if sign:
        offset = int(sign + "1") * (int(zone_hours) * 3600 + int(zone_minutes or 0) * 60)
    return hours * 3600 + int(minute) * 60 + int(second or 0), offset


def _readings(text: str) -> Readings | None:
    if match := _NUMERIC.fullmatch(text):
        first, _, second, third = match.groups()
        if len(first) > 2:
            return _certain(_date(first, second, third)) if len(third) <= 2 else None
        return _any_order(first, second, third) if len(third) in (2, 4) else None
    if match := _EAST_ASIAN.fullmatch(text):
        return _certain(_date(*match.groups()))
    if match := _COMPACT.fullmatch(text):
        day = _date(*match.groups())
        return _certain(day) if day else None
    return _named_month(text)


def _any_order(first: str, second: str, third: str) -> Readings:
    year_first = _date(first, second, third) if len(first) == 2 and len(third) <= 2 else None
    return _date(third, second, first), _date(third, first, second), year_first


def _named_month(text: str) -> Readings | None:
    tokens = [token for token in re.findall(r"\d+|[^\W\d_]+", text) if token not in _FILLERS]
    digits = [token for token in tokens if token.isdecimal()]
    if len(tokens) != 3 or len(digits) != 2 or tokens[2] != digits[1]:
        return None
    month = _MONTHS.get(fold(next(token for token in tokens if not token.isdecimal())))
    if month is None:
        return None
    first, last = digits
    if len(first) == 4:
        return _certain(_date(first, str(month), last))
    day_first = _date(last, str(month), first)
    if len(last) == 4 or tokens[0] != first or len(first) == 1:
        return _certain(day_first)
    return day_first, day_first, _date(first, str(month), last)


def _count(text: str) -> Stamp | None:
    if not re.fullmatch(r"\d{5,19}(\.\d+)?", text):
        return None
    digits = len(text.partition(".")[0])
    if digits == 5:
        moment = _EXCEL_EPOCH + dt.timedelta(seconds=round(float(text) * 86_400))
    elif digits in (6, 8) and text.isdecimal():
        readings = _any_order(text[:2], text[2:4], text[4:])
        is_month = digits == 6 and re.fullmatch(r"19\d\d(0\d|1[0-2])|20\d\d(0\d|1[0-2])", text)
        return Stamp(readings) if any(readings) and (readings[2] or not is_month) else None
    elif digits in (9, 10, 12, 13, 15, 16, 18, 19):  # seconds, and thousandths down to nanoseconds
        moment = _UNIX_EPOCH + dt.timedelta(seconds=float(text) / 1000 ** ((digits - 9) // 3))
    else:
        return None
    seconds = moment.hour * 3600 + moment.minute * 60 + moment.second
    return Stamp(_certain(moment.date()), seconds, None if digits == 5 else 0)


def _certain(day: dt.date | None) -> Readings:
    return day, day, day


def _date(year: str, month: str, day: str) -> dt.date | None:
    number = int(year)
    if len(year) == 2:
        number += 2000 if 2000 + number <= _LATEST_YEAR else 1900
    elif len(year) == 3 and year.startswith("1"):
        number += _MINGUO_OFFSET
    elif 2500 <= number <= _LATEST_YEAR + _BUDDHIST_OFFSET:
        number -= _BUDDHIST_OFFSET
    try:
        return dt.date(number, int(month), int(day)) if number >= FIRST_YEAR else None
    except (ValueError, OverflowError):
        return None
