"""What may be published of each table and column. Whatever is not named here is withheld."""

from enum import Enum, auto

from cancercast.warehouse.sharing.suppression import guards
from cancercast.warehouse.sharing.suppression.guards import observed, projected, small


class Kind(Enum):
    LABEL = auto()  # says what the row is about, or comes from no count: kept as it is
    PROSE = auto()  # kept, less any number of cases or deaths in it
    COUNT = auto()  # hidden with its row, or else rounded to a whole number
    FIGURE = auto()  # hidden with its row, or else rounded to three significant digits
    VERDICT = auto()  # hidden with its row, or else kept
    WITHHELD = auto()


_COLUMNS = {
    Kind.LABEL: """
        age_band age_from age_group age_to analysis axis base_year_end base_year_start base_years_covered basis
        build_id built_at_utc degrees_of_freedom description effect files first_year forecasts horizon icd10
        icd10_obtained icd10_wanted interval_kind is_affected is_fallback is_sum kind last_year link match measure
        method method_used midpoint model null_hypothesis origin parameters period_years population recipe region
        scenario sex site site_key source span standard unit year year_end year_start years_covered years_fitted
        years_observed file_name rule layer check_name expects passed rows_checked rows_failed""",
    Kind.PROSE: "adjustment caveat explanation fallback_reason message reason",
    Kind.COUNT: """
        base_count base_yearly_count baseline_count change count count_difference from_ageing from_growth from_risk
        observed_count their_count yearly_count""",
    Kind.FIGURE: """
        absolute_error annual_percent_change asr asr_change_percent asr_difference asr_difference_percent
        asr_percent_error base_asr base_percent_of_all_cancers baseline_asr baseline_percent_error bias_percent bic
        chi_square count_change_percent count_difference_percent count_percent_error coverage crude_rate deviance
        error error_over_baseline estimate interval_score mean_absolute_error mean_absolute_percent_error
        mean_interval_score mean_relative_interval_score median_absolute_error observed_asr p_value percent_error
        percent_of_all_cancers percent_to_75 percent_to_85 rate their_asr""",
    Kind.VERDICT: "base_rank is_asr_covered is_count_covered is_covered rank",
    # All of a series' cases, less the years that are shown, are its hidden years. Failures quote rows.
    Kind.WITHHELD: "cases failures",
}
_KINDS = {column: kind for kind, columns in _COLUMNS.items() for column in columns.split()}

# They hold no counts of cases, and are published whole.
OPEN_TABLES = frozenset(
    """marts.dim_age_groups marts.dim_analyses marts.dim_measures marts.dim_regions marts.dim_sexes marts.dim_sites
    marts.dim_years marts.populations marts.site_definitions audit.format history.builds history.inputs raw.files
    raw.analyses raw.analysis_age_bands raw.analysis_backtests raw.analysis_excluded_years raw.analysis_measures
    raw.analysis_methods raw.analysis_sites""".split()  # noqa: SIM905
)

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
    "marts.backtests": (observed(band=guards.ALL_AGES), small("count")),
    "marts.backtest_scores": (f"{small('forecasts')} and {guards.ANY_IN_ANALYSIS}",),
    "marts.track_record": (guards.OBSERVED_YEAR, small("count")),
    "marts.fits": (guards.THIN_SERIES,),
    "marts.joinpoints": (guards.THIN_SERIES,),
    "marts.apc_effects": (guards.THIN_SERIES,),
    "marts.apc_tests": (guards.THIN_SERIES,),
    "marts.trends_skipped": (),
    "audit.findings": (),
    "audit.gate_results": (),
    # Two builds' observations differ by a few late registrations, which are small counts too.
    "history.observed": ("true",),
    "history.projections": ("shown.years_observed > 0", projected(band=guards.ALL_AGES), small("count")),
}


def kind_of(column: str) -> Kind | None:
    """Limits go with what they are the limits of."""
    return _KINDS.get(column) or _KINDS.get(column.removesuffix("_lower").removesuffix("_upper"))
