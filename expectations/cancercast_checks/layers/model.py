"""What the methods wrote: a possible rate for every series, year and age, and limits in order."""

from cancercast_checks.check import OUR_FAULT, Check
from cancercast_checks.patterns import (
    NAMES_SERIES,
    SERIES,
    ordered_limits,
    reconciles,
    unique_key,
)
from cancercast_checks.rules import Between

CHECKS = [
    Check(
        name="rates_are_possible",
        expects="every projected rate is between 0 and 1 per person-year",
        query=f"""select {SERIES}, method,
                case when count(rate) < count(*) then null when min(rate) < 0 then min(rate) else max(rate) end
                as value
            from model.rates group by all""",
        names_row=NAMES_SERIES + ", {method}: a rate is {value}",
        fix=OUR_FAULT,
        rule=Between(0, 1),
    ),
    ordered_limits("model.summaries"),
    unique_key("model.rates", "method, scenario, year, age_from"),
    unique_key("model.fits", "method, scenario"),
    unique_key("model.summaries", "method, scenario, age_band, span, year_start"),
    reconciles(
        "rates_are_complete",
        "every series has a rate from every method, for each age group and each year to the horizon",
        "method",
        f"""select {SERIES}, method, count(*) * any_value(project_to - series.last_fitted_year) as amount
            from core.series
            inner join core.horizons using (analysis, region, measure)
            inner join raw.analysis_methods using (analysis)
            inner join core.age_groups using (analysis, region, measure)
            where is_modelled and age_groups.age_from between series.age_from and series.age_to group by all""",
        f"select {SERIES}, method, count(*) as amount from model.rates where scenario = 'baseline' group by all",
    ),
    reconciles(
        "fits_reconcile_with_core",
        "each fit saw all of its series' cases",
        "method",
        f"""select {SERIES}, method, sum(count) as amount
            from core.counts
            semi join (select * from core.series_years where is_fitted and site_role != 'total')
                using ({SERIES}, year)
            inner join raw.analysis_methods using (analysis) group by all""",
        f"select {SERIES}, method, cases as amount from model.fits where scenario = 'baseline'",
    ),
]
