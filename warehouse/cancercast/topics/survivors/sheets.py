"""This topic's tables in the workbook."""

from cancercast.display.sheet import COUNT, RATE, Sheet, Value

SHEETS = (
    Sheet(
        "Prevalence",
        "People alive on 1 January who were diagnosed in the years before, for selected years",
        """select *, year || if(is_complete, '', '*') as day, year as place from {prevalence}
        qualify (max(year) over (partition by region) - year) in (0, 5, 10, 15, 20, 25)""",
        (
            "region",
            "method",
            "scenario",
            "survival_scenario",
            "site",
            "duration_years",
            "sex",
            "age_band",
            "interval_kind",
        ),
        (Value("count", "", COUNT, "Number of people", has_limits=True),),
        across="day",
        note="In a year marked *, the history of incidence is shorter than the duration, so the number is too low.",
        headings={"duration_years": "Years since diagnosis"},
    ),
    Sheet(
        "Treatment delay",
        "Additional deaths, and deaths that come earlier, by the length of the delay in treatment",
        """select *, delay_weeks || ' weeks' || if(is_beyond_evidence, '*', '') as delay, delay_weeks as place
        from {treatment_delay}""",
        ("region", "site", "scenario", "outcome", "disruption_months", "sex", "assumed_inputs"),
        (
            Value("deaths", "", COUNT, "Deaths", has_limits=True),
            Value("percent_of_baseline", "", RATE, "% of baseline deaths"),
        ),
        across="delay",
        note="A delay marked * is longer than any in the studies behind the hazard ratios.",
        headings={"disruption_months": "Months of disruption"},
    ),
)
