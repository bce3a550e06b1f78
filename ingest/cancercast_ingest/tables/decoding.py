"""Turn text in any encoding into UTF-8 with plain line endings."""

import codecs
import re

from cancercast_ingest.errors import InputError, Place, quoted

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 1 << 16
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
# Western text has its accented letters one or two at a time; other scripts have whole words of such bytes.
_OTHER_SCRIPT = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}")
# Hungarian's ő, taken for õ, among no letters that would make it Portuguese or Estonian.
_HUNGARIAN = re.compile("(?=.*õ)(?=.*[áé])[áéíóöúüõû\\W]+")


class NotTextError(InputError):
    """A file in none of the formats that can be read."""


def to_utf8(content: bytes, place: Place, hinted: str | None, warnings: list[str]) -> bytes:
    encoding = _choose_encoding(content, place, hinted, warnings)
    try:
        if encoding != "utf-8":
            content = content.decode(encoding).encode()
        elif hinted or content.startswith(codecs.BOM_UTF8):  # otherwise it was chosen for being valid
            content.decode()
    except UnicodeError as error:
        raise place.error(
            f"is not valid {encoding} text: it is truncated, corrupt or in another encoding. Save it again "
            f"as UTF-8, or {place.settings('encoding = ' + quoted('the name of its encoding'))}"
        ) from error
    content = content.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _check_is_text(content, place)
    return content


def _choose_encoding(content: bytes, place: Place, hinted: str | None, warnings: list[str]) -> str:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if hinted:
        encoding = _known_encoding(hinted, place)
        evident = marked or ("utf-8" if not content.isascii() and _is_utf8(content) else None)
        if evident and not encoding.startswith(evident):
            raise place.error(
                f"is {evident} text, but the settings say {quoted(hinted)}. Remove that setting."
            )
        return marked or encoding
    if marked:
        return marked
    sample = content[:1000]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.3 * len(sample) and sample.count(0) < 0.55 * len(sample):
            return encoding
    if _is_utf8(content):
        return "utf-8"
    _check_is_text(content, place)
    _check_is_not_damaged_utf8(content, place)
    return _guess_code_page(content, place, warnings)


def _known_encoding(name: str, place: Place) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError) as error:
        raise place.error(
            f'the encoding {quoted(name)} in the settings is unknown. Use a name such as "utf-8" or "cp1252".'
        ) from error
    return codecs.lookup(name).name


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def _check_is_not_damaged_utf8(content: bytes, place: Place) -> None:
    """One stray byte must not turn every accent and dash of a UTF-8 file into nonsense."""
    text = content.decode(errors="replace")
    invalid = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * invalid:
        raise place.error(
            "is UTF-8 but for a byte here, so it is damaged or joined from files in different encodings. "
            "Retype the line, or export the file again.",
            text.count("\n", 0, text.index("\ufffd")) + 1,
        )


def _guess_code_page(content: bytes, place: Place, warnings: list[str]) -> str:
    first = re.search(rb"[\x80-\xff]", content)
    position = first.start() if first else 0
    line = content.count(b"\n", 0, position) + 1
    if _OTHER_SCRIPT.search(content) or re.search(rb"[\x81\x8d\x8f\x90\x9d]", content):
        # A few labels are too little text for a detector to tell these code pages apart.
        setting = (
            'encoding = "cp1251"  # Cyrillic; or "cp1250", "cp1253", "gbk", "big5", "cp932", "cp949", ...'
        )
        raise place.error(
            f"is neither UTF-8 nor Western European text. Save it as UTF-8, or {place.settings(setting)}",
            line,
        )
    # Only the characters are shown: in a case listing, the words around them could be someone's name.
    accented = bytes(sorted(set(content.translate(None, bytes(range(128))))))
    page = 1250 if _HUNGARIAN.fullmatch(accented.decode("cp1252").lower()) else 1252
    special = accented.decode(f"cp{page}")
    setting = f'encoding = "cp{page}"'
    warnings.append(
        place.say(
            f"is not UTF-8, and was read as Windows-{page}, which gives the characters {quoted(special[:20])}. "
            f"To confirm that or name another encoding, {place.settings(setting)}",
            line,
        )
    )
    return f"cp{page}"


def _check_is_text(content: bytes, place: Place) -> None:
    if len(_CONTROL.findall(content[:1000])) > 2:
        raise NotTextError(
            place.say(
                "is corrupt, or not in a format that can be read. Save it as CSV, Excel or Parquet "
                "(plain, .gz or .zip), or take it out of data/."
            )
        )
    if re.match(rb"(?i)\s*<(!doctype|html|\?xml|table)", content[:1000]):
        raise NotTextError(
            place.say(
                "is a web page or XML, not a table. If a download failed, fetch it again; "
                "if Excel opens it, save it from there as .xlsx or CSV."
            )
        )
    if (position := content.find(b"\0")) >= 0:
        line = content.count(b"\n", 0, position) + 1
        raise place.error("holds zero bytes, so it is corrupt. Download or save it again.", line)
