-- Splits the change in the yearly count since the base period into population growth, ageing and change in risk.
-- One row per analysis, region, measure, site, sex, age band, method, scenario and later five-year period.
-- Example: 1,000 cases a year, then 10% more people at every age and the same rates -> change 100, all of it from_growth.
{% set row_key %}{{ series_key() }}, age_band, method, scenario, base_year_start, base_year_end, year_start, year_end{% endset %}

with base as (
    select
        {{ series_key() }},
        observed.age_band,
        observed.year_start as base_year_start,
        observed.year_end as base_year_end,
        observed.population / observed.years_covered as size_0,
        observed.population as population_0,
        observed.by_age as by_age_0
    from {{ ref('int_observed_summary') }} as observed
    inner join {{ ref('horizons') }} as horizons using (analysis, region, measure)
    where observed.period_years = 5 and observed.year_start = horizons.base_period
),

-- by_age holds [first age, count, population] for each age group.
ages as (
    select
        {{ row_key }},
        base.size_0,
        base.population_0,
        future.population / future.years_covered as size_1,
        future.population as population_1,
        unnest(base.by_age_0) as cell_0,
        unnest(future.by_age) as cell_1
    from {{ ref('int_projected_summary') }} as future
    inner join base using ({{ series_key() }}, age_band)
    where future.period_years = 5 and future.year_start > base.base_year_start and len(future.by_age) = len(base.by_age_0)
),

-- crude_ij is the crude rate with the age structure of time i and the age-specific rates of time j.
crossed as (
    select
        {{ row_key }},
        size_0,
        size_1,
    {% for i, j in [(0, 0), (0, 1), (1, 0), (1, 1)] %}
        sum(coalesce(cell_{{ i }}[3] / population_{{ i }} * cell_{{ j }}[2] / nullif(cell_{{ j }}[3], 0), 0))
            as crude_{{ i }}{{ j }}{{ ',' if not loop.last }}
    {% endfor %}
    from ages
    group by all
)

-- Das Gupta: each factor's effect, averaged over the six orders in which the three can change.
select
    {{ row_key }},
    size_0 * crude_00 as base_yearly_count,
    size_1 * crude_11 as yearly_count,
    yearly_count - base_yearly_count as change,
    (size_1 - size_0) * ((crude_00 + crude_11) / 3 + (crude_01 + crude_10) / 6) as from_growth,
    (crude_10 - crude_00) * (size_0 / 3 + size_1 / 6) + (crude_11 - crude_01) * (size_1 / 3 + size_0 / 6) as from_ageing,
    (crude_01 - crude_00) * (size_0 / 3 + size_1 / 6) + (crude_11 - crude_10) * (size_1 / 3 + size_0 / 6) as from_risk
from crossed
order by all
