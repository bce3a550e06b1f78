"""Reduce each field of a person's row to a label that many people share."""

from dataclasses import dataclass

import polars as pl

from cancercast_ingest.errors import quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header
from cancercast_ingest.shaping.labels import sex_meaning
from cancercast_ingest.shaping.values import NULL_WORDS, without_wrapping

UNKNOWN = "Unknown"
_NOT_KNOWN = r"(?i)^(u|unk|unknown|not (stated|known|specified)|unspecified|missing|blank\(s\)|-)$"
_OTHER_SEXES = {"0", "3", "4", "9", "x", "o", "i", "other", "indeterminate", "intersex"}
_AGE = (
    r"(?i)^(?<first>\d{1,3})(?:[.,]\d+)? ?(?:(?:[-–]|to) ?(?<last>\d{1,3})|(?<open>\+))? ?(?:y|yrs?|years?)?$"
)
_DATE_FORMATS = ("%Y-%m-%d", "%Y%m%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%b-%Y", "%d%b%Y")
_UNKNOWN_AGE, _OLDEST, _TOP_GROUP = 999, 125, 95


@dataclass(frozen=True)
class Fields:
    context: Context
    header: Header
    rows: pl.DataFrame

    def text(self, name: str) -> pl.Series:
        """A column, with null for every way of saying that it is not known."""
        cells = without_wrapping(pl.col(self.header.columns[name]))
        is_known = ~cells.str.contains(_NOT_KNOWN) & ~cells.str.contains(NULL_WORDS)
        return self.rows.select(pl.when(is_known).then(cells)).to_series()

    def refuse(self, name: str, wrong: pl.Series, wanted: str) -> None:
        if wrong.any():
            heading = quoted(self.header.heading(self.header.columns[name]))
            raise self.context.place.error(
                f"{heading} is not {wanted} (in {wrong.sum():,} rows, of which this is the first). Correct it.",
                self.rows["line"].filter(wrong)[0],
            )

    def sexes(self) -> pl.Series:
        text = self.text("sex")
        meanings = {label: sex_meaning(label.removesuffix(".0")) for label in text.drop_nulls().unique()}
        sexes = text.replace(meanings)
        is_known = sexes.is_in(["male", "female"])
        self.refuse(
            "sex", ~is_known & ~sexes.is_in(list(_OTHER_SEXES)), "male, female, M, F, 1, 2 or unknown"
        )
        # Where 0 is common it stands for one of the sexes, and 1 may be either.
        if (sexes == "0").sum() > 0.1 * sexes.len():
            self.refuse("sex", sexes == "0", "male or female: 0 and 1 could be either way round")
        return pl.select(pl.when(is_known).then(sexes).otherwise(pl.lit("unknown"))).to_series()

    def years(self) -> pl.Series:
        name = "year" if "year" in self.header.columns else "date"
        text = self.text(name)
        years = text.str.extract(r"(?:^|\D)((?:19|20)\d\d)(?:\D|$|\d\d$|\d{4}$)")
        self.refuse(name, text.is_not_null() & years.is_null(), "a year or a date with a four-digit year")
        return years

    def ages(self) -> pl.Series:
        """Five-year groups, or the file's own where they are wider."""
        if "age_group" not in self.header.columns:
            return _grouped(self._ages_from_dates())
        text = self.text("age_group")
        bounds = text.str.extract_groups(_AGE).struct.unnest().cast({"first": pl.Int32, "last": pl.Int32})
        first = bounds["first"]
        is_wrong = (text.is_not_null() & first.is_null()) | ((first > _OLDEST) & (first != _UNKNOWN_AGE))
        self.refuse("age_group", is_wrong, "an age in years or an age group")
        heading = self.header.heading(self.header.columns["age_group"]).lower()
        if ("group" in heading or "band" in heading) and text.str.contains(r"^(1?\d|2[01]|99)$").all():
            self.refuse("age_group", text.is_not_null(), "an age group such as 60-64, but a group's number")
        return _grouped(bounds.with_columns(first=pl.when(first <= _OLDEST).then(first)))

    def _ages_from_dates(self) -> pl.DataFrame:
        if "date" not in self.header.columns:
            raise self.context.place.error(
                "has dates of birth but only years of diagnosis. Add a column of ages."
            )
        born, seen = (
            self.text(name).str.replace(r"[ T]\d\d?:.*", "").str.replace_all("[/. ]", "-")
            for name in ("birth_date", "date")
        )
        readings = []
        for pattern in _DATE_FORMATS:
            start, end = (text.str.to_date(pattern, strict=False) for text in (born, seen))
            unread = (born.is_not_null() & start.is_null()) | (seen.is_not_null() & end.is_null())
            # Dates as numbers such as 20190304 differ by 10000 for each whole year.
            age = (
                end.dt.strftime("%Y%m%d").cast(pl.Int32) - start.dt.strftime("%Y%m%d").cast(pl.Int32)
            ) // 10000
            readings.append((unread | (start.dt.year() < 1800).fill_null(False), age))
        unread, age = min(readings, key=lambda reading: reading[0].sum())
        self.refuse(
            "birth_date", unread, "a whole date such as 1950-03-24, or the other date in its row is not"
        )
        for other_unread, other in readings:
            if not other_unread.any():
                self.refuse(
                    "birth_date", other // 5 != age // 5, "clear about day and month; write it as 1950-03-24"
                )
        self.refuse("birth_date", (age < 0) | (age > _OLDEST), "within a lifetime before the other date")
        return pl.DataFrame({"first": age}).with_columns(
            last=pl.lit(None, pl.Int32), open=pl.lit(None, pl.String)
        )


def _grouped(bounds: pl.DataFrame) -> pl.Series:
    first, last = pl.col("first"), pl.col("last")
    start = first // 5 * 5
    label = (
        pl.when(first >= _TOP_GROUP)
        .then(pl.lit(f"{_TOP_GROUP}+"))
        .when(pl.col("open").is_not_null())
        .then(pl.format("{}+", first))
        .when(last > start + 4)
        .then(pl.format("{}-{}", first, last))
        .otherwise(pl.format("{}-{}", start, start + 4))
    )
    return bounds.select(label.fill_null(UNKNOWN)).to_series()
