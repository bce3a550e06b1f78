"""Queries and checks that several suites share."""

from cancercast_checks.check import OUR_FAULT, Check
from cancercast_checks.rules import Between, Equals

SERIES = "analysis, region, measure, site, sex"
NAMES_SERIES = "{analysis}, {region}, {measure}, {site}, {sex}"
# Needs file_name, part and line in scope.
PLACE = "file_name || coalesce(' (' || part || ')', '') || ', line ' || line as place"
# Sums of the same numbers in another order differ by far less.
ROUNDING = 1e-6


def unique_key(table: str, columns: str) -> Check:
    """The key is the series and `columns`."""
    return Check(
        name=f"{table.split('.')[1]}_key",
        expects=f"{table} has one row per key",
        query=f"""select {SERIES}, max(copies) as value
            from (select {SERIES}, {columns}, count(*) as copies from {table} group by all) group by all""",
        names_row=NAMES_SERIES + ": a key has {value} rows",
        fix=OUR_FAULT,
        rule=Equals(1),
        follows=True,
    )


def ordered_limits(table: str) -> Check:
    return Check(
        name=f"{table.split('.')[1]}_limits",
        expects=f"in {table}, 0 <= lower limit <= estimate <= upper limit, and all are finite",
        query=f"""select {SERIES}, count(*) filter (where is_wrong) as value,
                min(year_start) filter (where is_wrong) as year
            from (
                select *, not coalesce(
                    0 <= count_lower and count_lower <= count and count <= count_upper
                    and 0 <= asr_lower and asr_lower <= asr and asr <= asr_upper
                    and isfinite(count_upper) and isfinite(asr_upper), false) as is_wrong
                from {table})
            group by all""",
        names_row=NAMES_SERIES + ": {value} rows are not, from {year}",
        fix=OUR_FAULT,
    )


def reconciles(name: str, expects: str, key: str, left: str, right: str, may_be_empty: bool = False) -> Check:
    """Two queries of the series, `key` and `amount` have the same rows, and the same amounts."""
    return Check(
        name=name,
        expects=expects,
        query=f"""select {SERIES}, max(gap) as value, arg_max(concat_ws(', ', {key}), gap) as at_key
            from (
                select {SERIES}, {key},
                    coalesce(abs(a.amount - b.amount) / (1 + abs(a.amount)), 'inf'::double) as gap
                from ({left}) as a full join ({right}) as b using ({SERIES}, {key}))
            group by all""",
        names_row=NAMES_SERIES + ", {at_key}: they differ by {value:.3g} of the amount",
        fix=OUR_FAULT,
        rule=Between(0, ROUNDING),
        may_be_empty=may_be_empty,
        follows=True,
    )
