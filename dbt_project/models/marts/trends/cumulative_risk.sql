select
    {{ series_key() }},
    method,
    scenario,
    period_years,
    year_start,
    year_end,
    years_covered,
    years_observed,
    100 * risk_to_75 as percent_to_75,
    100 * risk_to_85 as percent_to_85
from (
    select * from {{ ref('int_observed_summary') }}
    union all by name
    select * from {{ ref('int_projected_summary') }}
)
where age_band = 'all' and coalesce(risk_to_75, risk_to_85) is not null
order by all
