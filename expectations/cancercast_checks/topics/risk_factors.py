"""Checks of smoking, screening and testing, by layer."""

from cancercast_checks.check import OUR_FAULT, Check
from cancercast_checks.patterns import NAMES_SERIES, PLACE, ROUNDING, SERIES


def _cells(name: str, expects: str, is_wrong: str, shown: str, fix: str) -> Check:
    """One row for the sound cells of each file, and one for each different fault, at its first line."""
    return Check(
        name=name,
        expects=expects,
        query=f"""select {PLACE}, shown, wrong as value
            from (
                select file_name, arg_min(part, line) as part, min(line) as line,
                    case when {is_wrong} then {shown} end as shown, count(*) filter (where {is_wrong}) as wrong
                from staging.int_risk_cells group by all)""",
        names_row="{place}: {shown}",
        fix=fix,
        may_be_empty=True,
    )


_MOST = """case
    when kind = 'relative_risks' then 200
    when name in ('smoking_prevalence', 'former_smoking_prevalence', 'screening_participation') then 1
    when name = 'psa_rate' then 10
    when name in ('cigarette_sales', 'cigarettes_per_smoker', 'tar_yield') then 100 end"""

_CORE = [
    _cells(
        "covariate_labels_are_understood",
        "every label of a table of covariates, MBS services or relative risks is understood",
        "unreadable is not null",
        "unreadable || ' is not'",
        "Write years like 2019 or 2019-20, months like 3 or March, ages like 45-54 or 85+, "
        "and a smoking status as current or former.",
    ),
    _cells(
        "covariates_have_a_region",
        "a table of covariates or MBS services says which of the project's regions it is of",
        "region is null and region_label is null and kind != 'relative_risks'",
        "'it names none'",
        'Add a region column, or region = "NAME" under [files."FILE"] in cancercast.toml.',
    ),
    _cells(
        "covariates_are_possible",
        "shares are from 0 to 1, and rates, cigarettes, tar and relative risks are in their usual units",
        f"is_usable and (value > {_MOST} or (kind = 'relative_risks' and value = 0))",
        "format('{} is {:g}', if(kind = 'relative_risks', 'a relative risk', name), value)",
        "For percentages, end the heading with _percent. Cigarettes are a day, tar is in mg a cigarette, "
        "and PSA tests are per man a year.",
    ),
    _cells(
        "covariates_have_one_value",
        "each cell of a table of covariates, MBS services or relative risks has one value",
        "is_contested",
        "concat_ws(', ', name, status, sex, first_year, month) || format(' is {:g}', value)",
        "Remove one of the rows. If they are in different files, list the better file first under `prefer`.",
    ),
    Check(
        name="mbs_ages_do_not_overlap",
        expects="the age bands of an MBS item do not overlap, which would count services twice",
        query="""select region, item, count(*) filter (where overlaps_earlier) as value,
                min(year) filter (where overlaps_earlier) as year
            from (
                select *, age_from <= lag(age_to) over (
                    partition by region, item, sex, year, is_financial_year, month order by age_from, age_to
                ) as overlaps_earlier
                from core.mbs_services)
            group by all""",
        names_row="{region}, item {item}: they do in {year}",
        fix="Keep one set of age bands for each item and period.",
        may_be_empty=True,
    ),
    Check(
        name="covariates_exist",
        expects="every covariate in the settings is built in, or is named in a file",
        query="""with known as (select name from staging.int_risk_cells where kind = 'risk_factors')
            select analysis, setting, covariate, (not is_built_in and covariate not in (from known))::int as value
            from raw.analysis_covariates""",
        names_row="cancercast.toml: analyses.{analysis}.{setting}: nothing is called {covariate!r}",
        fix="Use tar_exposure, smoking_prevalence, cigarette_sales, screening_participation or psa_rate, or "
        "a name from a file's `covariate` column, in lower case with _ for spaces.",
        may_be_empty=True,
    ),
]

_MODEL = [
    Check(
        name="exposures_are_possible",
        expects="every exposure is finite and not negative",
        query="""select analysis, region, covariate, sex,
                count(*) filter (where not coalesce(isfinite(value) and value >= 0, false)) as value
            from model.exposures group by all""",
        names_row="{analysis}, {region}, {covariate}, {sex}: {value} values are not",
        fix=OUR_FAULT,
        may_be_empty=True,
    )
]

_MARTS = [
    Check(
        name="differences_reconcile_with_projections",
        expects="each scenario's difference is its count less the baseline's, and lies within its limits",
        query=f"""select {SERIES}, scenario, count(*) filter (where not coalesce(
                    abs(count - baseline_count - count_difference) <= {ROUNDING} * (1 + baseline_count)
                    and count_difference between count_difference_lower and count_difference_upper, false)) as value
            from marts.scenario_differences group by all""",
        names_row=NAMES_SERIES + ", {scenario}: {value} rows do not",
        fix=OUR_FAULT,
        may_be_empty=True,
    ),
    Check(
        name="attributable_deaths_reconcile_with_projections",
        expects="attributable deaths lie within their limits, and are a part of the deaths in marts.projections",
        query=f"""select analysis, region, site, sex, count(*) filter (where not coalesce(
                    attributable between attributable_lower and attributable_upper and attributable <= deaths
                    and abs(deaths - coalesce(count, deaths)) <= {ROUNDING} * (1 + deaths), false)) as value
            from marts.attributable_deaths
            left join (from marts.projections where measure = 'mortality' and scenario = 'baseline')
                using (analysis, region, site, sex, age_band, method, period_years, year_start)
            group by all""",
        names_row="{analysis}, {region}, {site}, {sex}: {value} rows do not",
        fix=OUR_FAULT,
        may_be_empty=True,
    ),
]

CHECKS: dict[str, list[Check]] = {"core": _CORE, "model": _MODEL, "marts": _MARTS}
