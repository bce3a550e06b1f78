"""People living with cancer, deaths from delayed treatment, and monthly services."""

from functools import partial

from cancercast.display.charts.lines import curves, months
from cancercast.display.charts.projection import projection
from cancercast.display.charts.rows import intervals
from cancercast.display.phrases import assumed, interval, limits, lines
from cancercast.display.view import Dataset, Section, View

_ALIVE = """(
    select * replace (replace(survival_scenario, '_', ' ') as survival_scenario),
        duration_years || if(duration_years = 1, ' year', ' years') as duration
    from marts.prevalence)"""
_KEYS = ("site", "sex", "age_band", "duration", "method", "scenario", "survival_scenario")
_TOO_SHORT = """'Up to ' || max(year) filter (where not is_complete)
    over (partition by analysis, region, site, sex, duration)
    || ', the records go back less far than the duration, so patients are missing and the number is too low.'"""

_PREVALENCE = Dataset(
    "prevalence",
    f"""select analysis, region, {", ".join(_KEYS)}, site_label, year,
        case when is_projected then 'Projected' when is_complete then 'Estimated' else 'Estimated, too low' end as kind,
        {limits("count")}, {interval()} as "interval", is_complete,
        {lines(_TOO_SHORT, assumed("assumed.*survival"))} as note
    from {_ALIVE} inner join marts.dim_sites using (analysis, site)
    order by duration_years, survival_scenario != 'baseline', analysis, region, {", ".join(_KEYS)}, year""",
    _KEYS,
    is_detail=True,
)
_PEOPLE = {"count": ("Number", "People alive on 1 January")}

_DELAY = Dataset(
    "delay",
    f"""select analysis, region, site, sex, replace(scenario, '_', ' ') as sensitivity_case,
        case outcome when 'additional' then 'Additional deaths' else 'Earlier deaths' end as outcome,
        format('{{}}-month disruption, {{}}-week delay', disruption_months, delay_weeks)
            || if(is_beyond_evidence, ' *', '') as delay,
        {limits("deaths")}, percent_of_baseline, percent_lower as percent_of_baseline_lower,
        percent_upper as percent_of_baseline_upper, '95% uncertainty interval' as "interval", assumed_inputs,
        {
        lines(
            "'Assumed, not measured: ' || replace(assumed_inputs, '_', ' ') || '.'",
            "if(is_beyond_evidence, '* Longer than any delay in the studies behind the hazard ratios.', null)",
        )
    } as note
    from marts.treatment_delay
    order by scenario != 'baseline', analysis, region, site, sex, scenario, outcome, disruption_months, delay_weeks""",
    ("site", "sex", "outcome", "sensitivity_case"),
)

_SERVICES = Dataset(
    "services",
    """select analysis, region, replace(service, '_', ' ') as service, year, month,
        services, reference_services, change_percent,
        disruption_start is not null as is_disrupted,
        'The reference is the mean of the same month in '
            || (select string_agg(distinct year::text, ', ' order by year::text) from marts.service_volumes as own
                where is_reference and own.analysis = volumes.analysis and own.region = volumes.region) || '.' as note
    from marts.service_volumes as volumes order by analysis, region, service, year, month""",
    ("service",),
)

_VIEWS = [
    View(
        "prevalence",
        "Prevalence",
        "{site}: people diagnosed in the past {duration}",
        "Past years are estimated from observed cases and survival, not counted.",
        _PREVALENCE,
        _KEYS,
        projection,
        _PEOPLE,
    ),
    View(
        "survival",
        "If survival differs",
        "{site}: people diagnosed in the past {duration}, by future survival",
        "Each line assumes another course of survival. They are central estimates, without intervals.",
        _PREVALENCE,
        _KEYS[:-1],
        partial(curves, x="year", x_title=None, by="survival_scenario", has_bands=False),
        _PEOPLE,
        compares="survival_scenario",
    ),
    View(
        "delay",
        "Treatment delay",
        "{site}: deaths if treatment is delayed",
        "An exploratory model. Additional deaths are of patients who would have been cured, and earlier deaths of "
        "those who would have died later. Intervals leave out error in stage, treatment and recurrence.",
        _DELAY,
        _DELAY.keys,
        partial(intervals, label="delay", is_sorted=False),
        {
            "deaths": ("Number", "{outcome}"),
            "percent_of_baseline": ("Per cent", "{outcome}, per cent of those expected with no delay"),
        },
    ),
    View(
        "services",
        "Service volumes",
        "Monthly services: {service}",
        "",
        _SERVICES,
        _SERVICES.keys,
        months,
        {
            "services": ("Number", "Services a month"),
            "change_percent": ("Change", "Per cent above the reference"),
        },
    ),
]

SECTION = Section(
    "Care",
    _VIEWS,
    {
        "duration": ("Diagnosed within", "{}"),
        "survival_scenario": ("Survival", "survival: {}"),
        "outcome": ("Outcome", "{}"),
        "sensitivity_case": ("Case", "case {}"),
        "service": ("Service", "{}"),
    },
)
