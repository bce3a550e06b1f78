"""What may be shown of this topic's marts when small counts are hidden."""

from cancercast.display import guards
from cancercast.display.guards import small
from cancercast.display.small_counts import Kind, SmallCountRules

RULES = SmallCountRules(
    guards={
        "marts.lung_deaths_by_smoking": (
            guards.AGE_GROUP,
            f"not shown.is_observed and {guards.AGE_GROUP_LATELY}",
            small("deaths"),
        ),
    },
    columns={
        Kind.LABEL: "is_observed smoking_status",
        Kind.COUNT: "deaths",
        Kind.FIGURE: "share",
    },
    open_marts={
        "marts.population_by_smoking": "share",
        "marts.smoking_by_cohort": """age birth_year cigarettes_per_smoker current_smokers former_smokers
            is_extrapolated never_smokers simulated_current_smokers simulated_former_smokers
            simulated_never_smokers simulated_people""",
    },
    implied_measures={"marts.lung_deaths_by_smoking": "mortality"},
)
