"""The public tables: ordered limits, and totals that agree with the layers below and each other."""

from cancercast_checks.patterns import SERIES, ordered_limits, reconciles

_ROW = "age_band, method, scenario, period_years, year_start"
_ANNUAL = "age_band = 'all' and period_years = 1"

CHECKS = [
    ordered_limits("marts.observed"),
    ordered_limits("marts.projections"),
    reconciles(
        "observed_reconciles_with_core",
        "observed counts are the sums of the harmonised cells",
        "year",
        f"select {SERIES}, year, sum(count) as amount from core.counts group by all",
        f"""select {SERIES}, year_start as year, count as amount from marts.observed
            semi join core.series using ({SERIES}) where {_ANNUAL}""",
    ),
    # The marts sum the projected cells in SQL, and the draws sum them in numpy: two routes to each number.
    *(
        reconciles(
            f"projected_{column}_reconciles_with_model",
            f"each projected {noun} is the one that its interval was drawn around",
            _ROW,
            f"select {SERIES}, {_ROW}, {column} as amount from marts.projections",
            f"""select {SERIES}, {_ROW}, {column} as amount
                from (select *, if(span = 'year', 1, 5) as period_years from model.summaries where span != 'total')""",
        )
        for column, noun in (("count", "count"), ("asr", "standardised rate"))
    ),
    reconciles(
        "totals_reconcile_with_model",
        "each total over the projected years is the one that its interval was drawn around",
        "age_band, method, scenario",
        f"select {SERIES}, age_band, method, scenario, count as amount from marts.projection_totals",
        f"select {SERIES}, age_band, method, scenario, count as amount from model.summaries where span = 'total'",
    ),
    reconciles(
        "ages_reconcile_with_projections",
        "projected counts by age add up to the counts for all ages",
        "method, scenario, year",
        f"select {SERIES}, method, scenario, year, sum(count) as amount from marts.projections_by_age group by all",
        f"""select {SERIES}, method, scenario, year_start as year, count as amount from marts.projections
            semi join (select * from core.series where site_role in ('site', 'remainder')) using ({SERIES})
            where {_ANNUAL}""",
        may_be_empty=True,
    ),
]
