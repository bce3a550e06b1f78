"""Descriptions of the observed years."""

from functools import partial

from cancercast.display.charts.lines import curves
from cancercast.display.charts.rows import intervals
from cancercast.display.phrases import SERIES, SEX_LABEL, interval, limits, span
from cancercast.display.view import Dataset, View

_CONFIDENCE = f"""{interval("'confidence'")} as "interval\""""

_EFFECTS = Dataset(
    "effects",
    f"""with named (function, label, place) as (values
        ('cohort_rate_ratio', 'Rate ratio by year of birth', 1),
        ('period_rate_ratio', 'Rate ratio by period', 2),
        ('longitudinal_age_curve', 'Rate per 100,000 by age, along a cohort', 3),
        ('cross_sectional_age_curve', 'Rate per 100,000 by age, within a period', 4),
        ('local_drift', 'Per cent change a year, by age', 5),
        ('fitted_temporal_trend', 'Rate per 100,000 by period, at the reference age', 6),
        ('age_deviation', 'Deviation of the log rate, by age', 7),
        ('period_deviation', 'Deviation of the log rate, by period', 8),
        ('cohort_deviation', 'Deviation of the log rate, by year of birth', 9))
    select {SERIES}, label as effect, {SEX_LABEL} as sexes, midpoint, {limits("estimate")}, {_CONFIDENCE},
        if(unit = 'rate ratio', 1, 0) as _reference
    from marts.apc_effects as effects inner join named on effects.effect = named.function
    qualify sex != 'persons' or not bool_or(sex != 'persons') over (partition by analysis, region, measure, site)
    order by place, {SERIES}, midpoint""",
    ("measure", "site", "effect"),
    is_detail=True,
)

_SEGMENTS = Dataset(
    "segments",
    f"""select {SERIES},
        {SEX_LABEL} || ', ' || {span("year_start", "year_end")} || if(kind = 'average', ', average', '') as years,
        {limits("annual_percent_change")}, {_CONFIDENCE}
    from marts.joinpoints
    qualify kind = 'segment' or count(*) over (partition by {SERIES}) > 2
    order by {SERIES}, kind desc, year_start""",
    ("measure", "site"),
)

_PANDEMIC = Dataset(
    "pandemic",
    f"""select {SERIES}, year::text as period, site_label, count, expected_count, {limits("missing_percent")},
        {limits("missing")}, {limits("still_missing")}, came_back, {interval("'prediction'")} as "interval"
    from marts.pandemic_gap inner join marts.dim_sites using (analysis, site) order by year, {SERIES}""",
    ("measure", "sex", "period"),
)

VIEWS = [
    View(
        "effects",
        "Age, period, cohort",
        "{site}: effects on {measure}",
        "Effects in the fitted years, with 95% confidence intervals. Ratios are to the middle cohort or period.",
        _EFFECTS,
        _EFFECTS.keys,
        partial(curves, x="midpoint", x_title=None, by="sexes"),
        {"estimate": ("Effect", "{effect}")},
    ),
    View(
        "joinpoints",
        "Turning points",
        "{site}: how fast {measure} has changed",
        "A joinpoint regression cuts the fitted years into spans with a steady change in the standardised rate.",
        _SEGMENTS,
        _SEGMENTS.keys,
        partial(intervals, label="years", is_sorted=False),
        {"annual_percent_change": ("Change", "Change in per cent a year")},
    ),
    View(
        "pandemic",
        "The pandemic’s gap",
        "{measure}: missing in {period}",
        "Expected from the years before 2020 and any after 2022, less observed. Below zero, more came than expected.",
        _PANDEMIC,
        _PANDEMIC.keys,
        partial(intervals, label="site_label"),
        {
            "missing_percent": ("Per cent", "Per cent of those expected"),
            "missing": ("Number", "{noun} missing in the year"),
            "still_missing": ("Since 2020", "{noun} missing, added up from 2020"),
        },
    ),
]
