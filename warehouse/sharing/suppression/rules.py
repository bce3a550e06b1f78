"""What may be published of each table. Whatever is not named here is withheld."""

from cancercast.warehouse.sharing.suppression import guards
from cancercast.warehouse.sharing.suppression.guards import observed, projected, small

# Records of the settings and the files, which the report quotes. They are published whole.
RECORDS = """
    audit.format history.builds history.inputs raw.analyses raw.analysis_age_bands raw.analysis_backtests
    raw.analysis_excluded_years raw.analysis_measures raw.analysis_methods raw.analysis_sites raw.file_tables
    raw.files"""

# Marts that hold no counts of cases, each with the columns that it may show beside the common labels.
OPEN_MARTS = {
    "marts.dim_age_groups": "age_label age_order",
    "marts.dim_analyses": "period_start preset scheme settings",
    "marts.dim_measures": "measure_label",
    "marts.dim_regions": "is_sum_of_others",
    "marts.dim_sexes": "sex_label",
    "marts.dim_sites": "is_all_cancers is_in_facts is_total site_label site_sex",
    "marts.dim_years": "decade first_day",
    "marts.populations": "basis",
    "marts.site_definitions": "files icd10_obtained icd10_wanted match recipe",
    "marts.exposures": "assumptions basis value",
    "marts.cohort_exposures": "birth_year value",
    "marts.population_by_smoking": "share",
    "marts.smoking_by_cohort": """age birth_year cigarettes_per_smoker current_smokers former_smokers is_extrapolated
        never_smokers simulated_current_smokers simulated_former_smokers simulated_never_smokers simulated_people""",
    "marts.survival_fits": """early_plateau hazard_change_percent improves_to is_other_mortality_assumed match
        other_mortality periods_of survival_icd10 survival_region survival_sex survival_site years_by_age
        years_published""",
}

# The counts that a mart with no `measure` column rests on.
IMPLIED_MEASURES = {
    "marts.attributable_deaths": "mortality",
    "marts.lung_deaths_by_smoking": "mortality",
    "marts.prevalence": "incidence",
    "marts.survival": "incidence",
    "marts.treatment_delay": "incidence",
}

_PROJECTED = (projected(), small("count"))
_PROJECTED_BY_AGE = (guards.AGE_GROUP_LATELY, small("count"))

# A row's figures are hidden when any of its table's guards holds.
GUARDS: dict[str, tuple[str, ...]] = {
    "marts.observed": (observed(),),
    "marts.observed_by_age": (guards.AGE_GROUP,),
    "marts.fact_observed": (guards.AGE_GROUP,),
    "marts.projections": _PROJECTED,
    "marts.projection_totals": _PROJECTED,
    "marts.projections_by_age": _PROJECTED_BY_AGE,
    "marts.fact_projected": _PROJECTED_BY_AGE,
    "marts.scenario_differences": (*_PROJECTED, small("baseline_count")),
    "marts.change": (*_PROJECTED, guards.BASE_PERIOD),
    "marts.ranks": (*_PROJECTED, guards.BASE_PERIOD, guards.BASE_TOTAL),
    "marts.decomposition": (projected(), guards.BASE_PERIOD, small("base_yearly_count", "yearly_count")),
    "marts.cumulative_risk": (
        f"shown.method is null and {observed(band=guards.ALL_AGES)}",
        f"shown.method is not null and {projected(band=guards.ALL_AGES)}",
        guards.SMALL_PROJECTION,
    ),
    "marts.comparisons": (guards.OBSERVED_YEAR, guards.PROJECTED_YEAR, small("count", "their_count")),
    "marts.backtests": (observed(band=guards.ALL_AGES), guards.BEFORE_ORIGIN, small("count")),
    "marts.backtest_scores": (f"{small('forecasts')} and {guards.ANY_IN_ANALYSIS}",),
    "marts.track_record": (guards.OBSERVED_YEAR, small("count")),
    "marts.fits": (guards.THIN_SERIES,),
    "marts.joinpoints": (guards.THIN_SERIES,),
    "marts.apc_effects": (guards.THIN_SERIES,),
    "marts.apc_tests": (guards.THIN_SERIES,),
    "marts.trends_skipped": (),
    "marts.covariate_effects": (guards.THIN_SERIES,),
    "marts.lag_profiles": (guards.THIN_SERIES,),
    "marts.attributable_deaths": (
        observed(),
        projected(),
        guards.LISTED_SITE,
        small("deaths", "attributable"),
    ),
    "marts.lung_deaths_by_smoking": (
        guards.AGE_GROUP,
        f"not shown.is_observed and {guards.AGE_GROUP_LATELY}",
        small("deaths"),
    ),
    # What a year adds to prevalence is its cases times a known chance of survival.
    "marts.prevalence": (projected(start="shown.year - 1", end="shown.year - 1"), small("count")),
    "marts.survival": (guards.THIN_SERIES,),
    "marts.treatment_delay": (guards.THIN_SERIES, small("deaths", "baseline_deaths")),
    "marts.service_volumes": (guards.SMALL_MONTH, small("services")),
    "audit.findings": (),
    "audit.gate_results": (),
    # Two builds' observations differ by a few late registrations, which are small counts too.
    "history.observed": ("true",),
    "history.projections": ("shown.years_observed > 0", projected(band=guards.ALL_AGES), small("count")),
}
