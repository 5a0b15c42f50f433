"""From bytes to text."""

import codecs
import contextlib
import re

from tailwatch.errors import InputError
from tailwatch.sources.reader.choices import STATED, AmbiguityError, Choice, advice
from tailwatch.sources.reader.vocabulary import role_of

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = (
    *("cp1252", "cp932", "gb18030", "cp949", "cp950", "euc_jp"),
    *("cp1250", "cp1251", "cp1254", "cp1253", "cp1256", "cp1255", "cp874", "mac_roman"),
)
_MARK_READ_AS_LATIN, _ACCENT_READ_AS_LATIN = "ï»¿", "Ã"
_SAMPLE_BYTES = 2**16
_EAST_ASIAN_DATE = re.compile(r"\d[年년] ?\d+[月월]")


def decode(content: bytes, encoding: str | None, label: str, choices: list[Choice]) -> str:
    encoding, why = (encoding, STATED) if encoding else _detect(content, label)
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{label}, line {line}: not {encoding}. {advice('encoding')}") from None
    if encoding == "cp1252" and why != STATED and _ACCENT_READ_AS_LATIN in text:
        # A Western program has added lines to a UTF-8 file, or the reverse.
        text = "".join(map(_undo_double_encoding, text.splitlines(keepends=True)))
    text = text.lstrip("\ufeff")
    if text.startswith(_MARK_READ_AS_LATIN):
        text = _undo_double_encoding(text.removeprefix(_MARK_READ_AS_LATIN))
    choices.append(Choice("encoding", encoding, why))
    return text


def _detect(content: bytes, label: str) -> tuple[str, str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding, "by its byte-order mark"
    start = content[:_SAMPLE_BYTES]
    if b"\0" in start:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if abs(even - odd) < len(start) / 4:
            raise InputError(
                f"{label}: is not text (it holds NUL bytes), and not an Excel, Parquet or Stata"
                " file. If it is not damaged, save it as CSV."
            )
        return "utf-16-be" if even > odd else "utf-16-le", "every other byte is zero"
    if content.isascii() or _try(content, "utf-8") is not None:
        return "utf-8", "the whole file is valid UTF-8"
    return _code_page(content, label)


def _code_page(content: bytes, label: str) -> tuple[str, str]:
    """Choose a code page and say why. Known words come first, as statistics need much text."""
    lines = dict.fromkeys(line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(list(lines)[:200])
    texts = {page: text for page in _CODE_PAGES if (text := _try(sample, page)) is not None}
    known = {page: _known_words(text[:_SAMPLE_BYTES]) for page, text in texts.items()}
    best = max(known, key=known.__getitem__)
    if known[best]:
        return best, "not UTF-8, and this code page gives known words"
    if "cp1252" in texts and not re.search(r"[^\0-\x7f]{3}|[ƒ‚„†‡ˆ‰‹]", texts["cp1252"]):
        return "cp1252", "not UTF-8, and it reads as Western text"

    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=list(texts)).best()
    if guess is None:
        rows = enumerate(content.splitlines(), 1)
        line = next(number for number, row in rows if _try(row, "utf-8") is None)
        raise AmbiguityError(f"{label}, line {line}: not UTF-8, and no code page fits", "encoding")
    return guess.encoding, "not UTF-8; a guess from letter frequencies, so check the names"


def _known_words(text: str) -> int:
    cells = {cell.strip() for cell in re.split(r'[,;\t|"\n]', text) if not cell.isascii()}
    # Folding drops signs, so a wrong code page that turns a letter into one must not score.
    words = sum(role_of(cell) is not None for cell in cells if _has_foreign_letter(cell))
    return words + bool(_EAST_ASIAN_DATE.search(text))


def _has_foreign_letter(cell: str) -> bool:
    return any(not char.isascii() and char.isalpha() for char in cell.partition("(")[0])


def _try(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _undo_double_encoding(text: str) -> str:
    for page in ("cp1252", "latin-1"):
        with contextlib.suppress(UnicodeError):
            return text.encode(page).decode("utf-8")
    return text
