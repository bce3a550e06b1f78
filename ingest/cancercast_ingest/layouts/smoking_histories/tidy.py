"""Tidy smoking histories: a row for each sex, birth year and age, and a column for each quantity."""

from cancercast_ingest.errors import listing
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values, reshape

_BANDS = {dose: str(band) for band, dose in enumerate((3, 10, 20, 30, 40, 60), start=1)}
_DEATH_BANDS = {
    "never": "",
    "current": "current",
    **{f"current_{dose}": band for dose, band in _BANDS.items()},
}
# Each heading's quantity and band.
_NUMBERS = {
    **{name: (name, "") for name in ("initiation", "cessation", "cigarettes_per_day")},
    **{f"share_{dose}": ("share", band) for dose, band in _BANDS.items()},
    **{
        f"{cause}_{who}": (cause, band)
        for cause in ("death", "other_death")
        for who, band in _DEATH_BANDS.items()
    },
}
_VOCABULARY = Vocabulary(
    {
        "region": "region name, country, country name, state, province, area, location",
        "sex": "gender",
        "birth_year": "cohort, birth cohort, year of birth, yob, born",
        "age_group": "age, ages, age band",
        **dict.fromkeys(_NUMBERS, ""),
        "initiation": "initiation rate, initiation probability, smoking initiation",
        "cessation": "cessation rate, cessation probability, smoking cessation, quit rate",
        "cigarettes_per_day": "cpd, cigarettes a day",
    }
)


def _is_header(header: Header) -> bool:
    return {"birth_year", "age_group"} <= header.columns.keys() and not header.columns.keys().isdisjoint(
        _NUMBERS
    )


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    if "sex" not in header.columns and not context.hints.sex:
        fix = context.place.settings('sex = "male"  # or "female"')
        raise context.place.error(f"has no sex column. Add or rename one, or {fix}", header.row.line)
    found = [name for name in _NUMBERS if name in header.columns]
    columns = {
        header.columns[name]: {"quantity": _NUMBERS[name][0], "band": _NUMBERS[name][1]} for name in found
    }
    summary = f"tidy smoking histories, with {listing(found)}"
    return reshape(context, header, [Values("smoking_histories", summary, columns)])


LAYOUT = Layout("tidy_smoking_histories", "sex, birth_year, age, initiation, cessation, ...", read)
