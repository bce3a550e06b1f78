"""What may be published of each column, by its name. Whatever is not named here is withheld."""

from enum import Enum, auto


class Kind(Enum):
    LABEL = auto()  # says what the row is about, or comes from no count: kept as it is
    PROSE = auto()  # kept, less any number of cases or deaths in it
    COUNT = auto()  # hidden with its row, or else rounded to a whole number
    FIGURE = auto()  # hidden with its row, or else rounded to three significant digits
    VERDICT = auto()  # hidden with its row, or else kept
    WITHHELD = auto()


_COLUMNS = {
    Kind.LABEL: """
        age_band age_from age_group age_to analysis assumed_inputs axis base_year_end base_year_start
        base_years_covered build_id built_at_utc check_name covariate degrees_of_freedom delay_weeks description
        disruption_end disruption_months disruption_start duration_years effect expects file_name first_year
        forecasts horizon icd10 interval_kind is_affected is_beyond_evidence is_complete is_fallback is_filled
        is_observed is_projected is_reference is_sum kind lag lag_along lags_searched last_year layer link measure
        method method_used midpoint model month null_hypothesis origin outcome parameters passed period_from
        period_to period_years population predicts region rows_checked rows_failed rule scenario service sex
        share_delayed site site_key sites smoking_status source span standard survival_scenario unit year year_end
        year_start years_covered years_fitted years_observed years_since_diagnosis""",
    Kind.PROSE: "adjustment caveat explanation fallback_reason message reason",
    Kind.COUNT: """
        attributable base_count base_yearly_count baseline_count baseline_deaths change count count_difference deaths
        from_ageing from_growth from_risk observed_count reference_services services their_count yearly_count""",
    Kind.FIGURE: """
        absolute_error annual_percent_change asr asr_change_percent asr_difference asr_difference_percent
        asr_percent_error attributable_percent base_asr base_percent_of_all_cancers baseline_asr
        baseline_percent_error bias_percent bic change_percent chi_square coefficient count_change_percent
        count_difference_percent count_percent_error coverage crude_rate deviance effect_slope error
        error_over_baseline estimate interval_score likelihood_ratio mean_absolute_error mean_absolute_percent_error
        mean_interval_score mean_relative_interval_score median_absolute_error observed_asr observed_lower
        observed_survival observed_upper p_value percent_error percent_lower percent_of_all_cancers
        percent_of_baseline percent_to_75 percent_to_85 percent_upper rate relative_survival share standard_error
        their_asr""",
    Kind.VERDICT: "base_rank is_asr_covered is_chosen is_count_covered is_covered is_low rank",
    # All of a series' cases, less the years that are shown, are its hidden years. Failures quote rows.
    Kind.WITHHELD: "cases failures",
}
_KINDS = {column: kind for kind, columns in _COLUMNS.items() for column in columns.split()}


def kind_of(column: str) -> Kind | None:
    """Limits go with what they are the limits of."""
    return _KINDS.get(column) or _KINDS.get(column.removesuffix("_lower").removesuffix("_upper"))
