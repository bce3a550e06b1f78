"""This topic's tables in the workbook."""

from cancercast.display.sheet import COUNT, Sheet, Value

SHEETS = (
    Sheet(
        "Deaths by smoking",
        "Lung cancer deaths by smoking status, for selected years",
        """select region, site, method, scenario, sex, smoking_status, year::text as year, year as place,
            if(count(deaths) = count(*), sum(deaths), null) as deaths, count(deaths) < count(*) as is_suppressed
        from {lung_deaths_by_smoking} as split where split.year % 10 = 5 group by all""",
        ("region", "site", "method", "scenario", "sex", "smoking_status"),
        (Value("deaths", "", COUNT, "Number of deaths"),),
        across="year",
        note="The split is each model's, in observed years too.",
        leading=("never", "current", "former"),
    ),
)
