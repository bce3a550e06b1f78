"""Put single ICD-10 codes into groups that do not overlap, for files that leave out whatever had no cases.

Such files mix C34 with C34.1, which are then separate cases and not a whole and its part. Three-character
categories are the common ground; a few are split where site definitions need their fourth character.
"""

from collections.abc import Collection, Sequence

import polars as pl

NEOPLASM = r"^(C[0-8]\d|C9[0-7]|D[0-3]\d|D4[0-8])\d?$"

_PARTS = {
    **dict.fromkeys(("C16", "C26", "C90"), ("0", "1-9")),
    **dict.fromkeys(("C22", "C91", "C92"), ("0", "1", "2-9")),
    "D47": ("0", "1", "2", "3-5", "6-9"),
}
_PART_OF_CODE = {
    f"{category}{digit}": f"{category}.{part}"
    for category, parts in _PARTS.items()
    for part in parts
    for digit in range(int(part[0]), int(part[-1]) + 1)
}
_MALIGNANT = [f"C{number:02}" for number in range(98)]
_BLOOD = ["D45", "D46", "D47.1", "D47.3-5"]
_ALL_CANCERS, _WITHOUT_BLOOD = "C00-97, D45-46, D47.1, D47.3-5", "C00-97"
# With fewer categories, the file is an extract: it says nothing of the others, or of the total.
_FULL_LIST = 40


def by_category(
    rows: pl.DataFrame, period: Sequence[str], listed: Collection[str]
) -> tuple[pl.LazyFrame, pl.DataFrame]:
    """The rows with the `icd10` of their group, and again with that of the total; and each period's groups.

    `rows` has a `code` such as C341. `period` names the columns of a region's year, within which the level
    of detail is settled. `listed` holds the categories that the whole file has.
    """
    is_full = sum(category[0] == "C" for category in listed) >= _FULL_LIST
    has_blood = is_full and not {"D45", "D46"}.isdisjoint(listed)
    categories = sorted(
        {*listed, *(_MALIGNANT if is_full else ()), *(("D45", "D46", "D47") if has_blood else ())}
    )

    code = pl.col("code")
    rows = rows.with_columns(category=code.str.head(3))
    detail = rows.group_by(period).agg(
        has_digits=(code.str.len_bytes() > 3).any(), undivided=code.filter(code.is_in(list(_PARTS))).unique()
    )
    detail = detail.join(pl.DataFrame({"category": categories}, schema={"category": pl.String}), how="cross")
    is_split = (
        pl.col("category").is_in(list(_PARTS)) & pl.col("has_digits") & ~pl.col("category").is_in("undivided")
    )
    is_exact = (is_split & (pl.col("category") == "D47")).any().over(period) & has_blood
    detail = detail.select(
        *period,
        "category",
        is_split=is_split,
        total=pl.when(is_exact).then(pl.lit(_ALL_CANCERS)).otherwise(pl.lit(_WITHOUT_BLOOD)),
    )

    parts = pl.DataFrame({"icd10": sorted(set(_PART_OF_CODE.values()))}).with_columns(
        category=pl.col("icd10").str.head(3), is_split=True
    )
    groups = detail.join(parts, on=["category", "is_split"], how="left")
    groups = groups.select(*period, pl.coalesce("icd10", "category"))
    labelled = rows.lazy().join(detail.lazy(), on=[*period, "category"])
    labelled = labelled.with_columns(
        icd10=pl.when("is_split").then(code.replace(_PART_OF_CODE)).otherwise("category")
    )
    if is_full:
        is_blood = (pl.col("total") == _ALL_CANCERS) & pl.col("icd10").is_in(_BLOOD)
        in_total = labelled.filter(code.str.starts_with("C") | is_blood)
        labelled = pl.concat([labelled, in_total.with_columns(icd10="total")])
        groups = pl.concat([groups, detail.select(*period, icd10="total").unique()])
    return labelled.drop("category", "is_split", "total"), groups
