"""What a table says of the size of its numbers: "in thousands", or "per 100,000"."""

import re
from functools import cache

from cancercast_ingest.errors import quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.table import Row
from cancercast_ingest.words import folded, mentions, pattern

_ROUND = r"(?<![\d.,])(?:10{0,2}(?:[ ,.']?000){1,2}|10\^[3-6]|1 e 0?[3-6])(?![ ,.']?\d)"
_ZEROS = r"(?<![\d,.])(?<!\d )(?:'000(?: s)?|000 ?'?s|(?<=\()000(?=\))|1[ ,.]?000 ?'?s)(?![\w,.]\d|\w)"
_PER_100_000 = re.compile(
    r"(?:(?<![a-z])x|[×*]|(?<=[(\[])) ?(?=(?:100[ ,.']?000|10\^5|1 e 0?5)(?![ ,.']?\d))"
)


def _spelt_out(text: str) -> str:
    """The folded text. Only populations come in hundreds of thousands, so "x 100.000" is otherwise "per"."""
    words = folded(text)
    words = re.sub(r"\(k\)", "(thousands)", words) if mentions(words, "population") else words
    return _PER_100_000.sub(
        lambda found: found[0] if mentions(words[: found.start()], "population") else "per ", words
    )


@cache
def _rate() -> re.Pattern[str]:
    size = rf"(?:(?:10{{0,2}}|one|a|hundred) )?{pattern('thousands', 'millions')}|{_ROUND}|100 k"
    people = pattern("people", "population", "male", "female")
    return re.compile(rf"(?:{pattern('per')}\.?|/|(?:\d|one) in) ?(?P<size>{size})(?: {people})?")


@cache
def _scales() -> list[re.Pattern[str]]:
    """The ways in which running text states a scale. "5.4 million people" and "thousands died" do not."""
    word, people = rf"(?<!\d )(?<!\d){pattern('thousands', 'millions')}", pattern("people", "population")
    of_people = rf"\.?(?: (?:\w{{1,2}}[ '])?{people})"
    forms = (
        rf"(?:{pattern('in')}:?|[×*]) ?(?P<size>{word}|{_ROUND})(?! (?:of|de|di) (?!{people}))",
        rf"(?P<size>{_ZEROS})",
        rf"(?:^|[(\[,:;=-]) ?(?P<size>{word}){of_people}?\.? ?(?:$|[)\],;])",
        rf"(?:^|[(\[]) ?(?P<size>{_ROUND}){of_people}? ?(?:$|[)\]])",
        rf"{pattern('population')},? (?P<size>{word}|{_ROUND}){of_people}?$",
    )
    return [re.compile(form) for form in forms]


def _size(text: str) -> float:
    if power := re.fullmatch(r"10\^(\d)|1 e 0?(\d)", text):
        return float(10 ** int(power[1] or power[2]))
    digits = re.sub(r"\D", "", text)
    number = 100 if "hundred" in text else int(digits or 1) or 1000
    word = 1e6 if mentions(text, "millions") else 1e3 if mentions(text, "thousands") or "k" in text else 1
    return number * word


def rate_base(text: str) -> float | None:
    """100,000 for "per 100 000"."""
    found = _rate().search(_spelt_out(text))
    return _size(found["size"]) if found else None


def stated_scale(text: str) -> float | None:
    """1,000 for "Population ('000)" or "en milliers", and None for "per 1,000"."""
    rest = _rate().sub(" ", _spelt_out(text))
    return next((_size(found["size"]) for form in _scales() if (found := form.search(rest))), None)


def without_sizes(text: str) -> str:
    """The folded text, less what it says of a scale or a rate's base."""
    rest = _rate().sub(" ", _spelt_out(text))
    for form in _scales()[:-1]:
        rest = form.sub(" ", rest)
    if found := _scales()[-1].search(rest):
        rest = rest[: found.start("size")]
    return rest.strip()


def table_scale(context: Context, header: Row, of_people: bool) -> tuple[float, str] | None:
    """The scale that the text around a table gives its populations, or else its counts, and where."""
    texts = [("title", cell) for row in context.table.head if row.line < header.line for cell in row.filled]
    texts += [("footnote", note) for note in context.table.footnotes]
    texts += [(source, text) for source, text in context.captions(header).items() if source != "title"]
    found = {
        scale: (source, text)
        for source, whole in reversed(texts)
        for text in re.split(r";|\. (?=[A-Z])", whole)
        if re.search(r"[^\d\s]", text) and _is_about(text, of_people) and (scale := stated_scale(text))
    }
    if len(found) > 1:
        said = " and ".join(f"its {source} says {quoted(text)}" for source, text in found.values())
        setting = f"scale = {min(found):.0f}  # or {max(found):.0f}, or 1 for persons"
        raise context.place.error(f"{said}. To say which holds, {context.place.settings(setting)}")
    for scale, (source, text) in found.items():
        if source == "footnote":
            context.warn(
                f"its numbers were multiplied by {scale:,.0f}, because a footnote says {quoted(text[:80])}. "
                f"To confirm that, or to overrule it with 1, {context.place.settings(f'scale = {scale:.0f}')}"
            )
        return scale, source
    return None


def _is_about(text: str, of_people: bool) -> bool:
    """A text that names only the other kind of number does not scale this one."""
    people, counts = mentions(text, "population"), mentions(text, "cases", "deaths")
    return people in (counts, of_people)
