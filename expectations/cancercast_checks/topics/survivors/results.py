"""Prevalence and treatment delay: limits are in order, nothing is missing, and survivors are fewer than cases."""

from cancercast_checks.check import OUR_FAULT, Check

_SERIES = "analysis, region, site, sex"


def _none(name: str, expects: str, wrong: str, rows: str) -> Check:
    return Check(
        name=name,
        expects=expects,
        query=f"select {_SERIES}, count(*) filter (where coalesce({wrong}, true)) as value from {rows} group by all",
        names_row="{analysis}, {region}, {site}, {sex}: {value} rows do not",
        fix=OUR_FAULT,
        may_be_empty=True,
        follows=True,
    )


CHECKS = [
    _none(
        "prevalence_limits",
        "every series with survival has prevalence, which lies within finite limits",
        "not (0 <= count_lower and count_lower <= count and count <= count_upper and isfinite(count_upper))",
        f"""marts.prevalence full join (
            select {_SERIES} from marts.survival_fits inner join raw.survivor_analyses using (analysis)
            where longest_duration is not null) using ({_SERIES})""",
    ),
    _none(
        "prevalence_is_below_cases",
        "fewer people are alive than were diagnosed",
        "alive > cases * (1 + 1e-6)",
        f"""(select {_SERIES}, max(count) as alive from marts.prevalence
                where scenario = 'baseline' and not is_projected group by all)
            inner join (select {_SERIES}, sum(count) as cases from core.counts where measure = 'incidence' group by all)
                using ({_SERIES})""",
    ),
    _none(
        "treatment_delay_limits",
        "excess deaths lie within finite limits",
        "not (deaths_lower <= deaths and deaths <= deaths_upper and isfinite(deaths_upper - deaths_lower))",
        "marts.treatment_delay",
    ),
]
