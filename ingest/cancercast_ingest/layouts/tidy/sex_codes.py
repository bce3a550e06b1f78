"""Labels of sexes that no word explains: the numbers show the total, and may suggest which is which."""

import polars as pl

from cancercast_ingest.errors import listing
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.shaping.sexes import sex_labels


def with_known_sexes(stacks: dict[str, pl.DataFrame], doubts: Doubts) -> dict[str, pl.DataFrame]:
    """Beside 1 and 2, a third code that is their sum is persons."""
    cells = next(iter(stacks.values()), pl.DataFrame())
    if "sex" not in cells.columns:
        return dict(stacks)
    labels = cells["sex"].drop_nulls().unique(maintain_order=True).to_list()
    known = sex_labels(labels) | {
        code: sex for code, sex in (("1", "male"), ("2", "female")) if code in labels
    }
    unknown = [label for label in labels if label not in known and label != "9"]
    if len(unknown) == 1 and {"male", "female"} <= set(known.values()) and _total(cells, "sex") == unknown[0]:
        return {
            kind: one.with_columns(pl.col("sex").replace(unknown[0], "persons"))
            for kind, one in stacks.items()
        }
    if unknown and (len(unknown) > 1 or not {"male", "female"} <= set(known.values())) and len(labels) < 6:
        suggest_sexes(cells, "sex", f"the sexes {listing(labels)} are not all understood", doubts)
    return dict(stacks)


def likeliest_sexes(cells: pl.DataFrame, columns: list[str]) -> str | None:
    """Of columns that nothing explains, the one that is most like sexes."""
    few = [column for column in columns if cells[column].n_unique() <= 4]
    likeness = {
        column: (bool(_female(cells.filter(pl.col(column).ne_missing(total)), column)), bool(total))
        for column in few
        for total in [_total(cells, column)]
    }
    return max(few, key=lambda column: likeness[column], default=None)


def suggest_sexes(cells: pl.DataFrame, column: str, missing: str, doubts: Doubts, name: str = "") -> None:
    labels = cells[column].drop_nulls().unique(maintain_order=True).to_list()
    if name and {"1", "2"} <= set(labels):
        doubts.add(missing, "if 1 is male and 2 female", columns={name: "sex"})
        return
    total = _total(cells, column)
    guess = {label: "persons" if label == total else "male or female?" for label in labels}
    parts = cells.filter(pl.col(column) != total) if total else cells
    if len(labels) - bool(total) == 2 and (female := _female(parts, column)):
        guess = {label: "female" if label == female else sex.split()[0] for label, sex in guess.items()}
    guess = {label: sex for label, sex in guess.items() if label not in sex_labels(labels)}
    doubts.add(missing, 'each is "male", "female", "persons" or "unknown"', labels=guess)


def _total(cells: pl.DataFrame, column: str) -> str | None:
    """The label whose numbers are the sum of the others', in the cells that have them all."""
    key = [
        name for name in ("region", "measure", "site", "icd10", "year", "age_group") if name in cells.columns
    ]
    valued = cells.head(200_000).filter(pl.col("value") > 0)
    full = valued.filter(pl.len().over(key) >= 3) if key else valued
    sums = full.group_by(column).agg(pl.sum("value")).sort("value", descending=True)
    is_sum = sums.height > 2 and abs(sums["value"].sum() / sums["value"][0] - 2) < 0.01
    return str(sums[column][0]) if is_sum else None


def _female(cells: pl.DataFrame, column: str) -> str | None:
    """Women have the cancers of the breast and the womb, and are most of the very old."""
    if "icd10" in cells.columns:
        cells = cells.filter(pl.col("icd10").str.contains("^C5[0-8]"))
    elif "site" in cells.columns:
        cells = cells.filter(pl.col("site").str.contains("C5[0-8]"))
    elif "age_group" in cells.columns and (cells["measure"] == "population").all():
        cells = cells.filter(pl.col("age_group").str.contains(r"^(8[5-9]|9\d)\b"))
    else:
        return None
    sums = cells.group_by(column).agg(pl.sum("value")).sort("value", descending=True)
    return str(sums[column][0]) if sums.height and sums["value"][0] > 0.58 * sum(sums["value"]) else None
