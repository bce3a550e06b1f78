-- Warnings about the population: years that were filled in or are lacking, an early end, and wide age groups.
-- One row per analysis, rule and message; coarse_ages is about the data, so has no analysis.
-- Example: North has populations for 2011 and 2016 but none between -> population_interpolated,
-- "no population for 2012-2015 (North): interpolated along birth cohorts".
{{ config(materialized='view') }}

with used as (
    select people.*
    from {{ ref('person_years') }} as people
    inner join {{ ref('horizons') }} as horizons using (analysis, region, measure)
    where people.year between horizons.first_year and horizons.project_to
),

coarse as (
    select
        region,
        string_agg({{ age_label('age_from', 'age_to') }}, ', ' order by age_from) as wide_groups
    from {{ ref('int_age_groups') }}
    where measure != 'population' and age_from < 85 and age_to > age_from + 4
    group by region, measure
)

select
    analysis,
    'population_' || lower(regexp_replace(basis, '[ -]', '_', 'g')) as rule,
    format(
        case basis
            when 'interpolated' then 'no population for {} ({}): interpolated along birth cohorts'
            when 'rebased projection'
                then 'the population projection for {} ({}) is rebased to meet the estimates, so that no step appears'
            else
                'no population for {} ({}): an assumed cohort-change projection stands in. '
                || 'Add an official projection to data/ before you publish counts'
        end,
        {{ year_runs('year') }}, {{ some_names('region') }}
    ) as message
from (select distinct
    analysis,
    region,
    year,
    basis
from used)
where basis not in ('supplied', 'projection')
group by analysis, basis

union all
select
    analysis,
    'years_without_population' as rule,
    format(
        '{} counts for {} are left out because the population does not reach them ({})',
        measure, {{ year_runs('year') }}, {{ some_names('region') }}
    ) as message
from {{ ref('series_years') }}
where not has_population
group by analysis, measure

union all
select
    analysis,
    'short_horizon' as rule,
    format(
        'projections stop in {}, where the population ends ({}). Add a longer one, or set project_to to extend it by cohort change',
        project_to, {{ some_names('region') }}
    ) as message
from {{ ref('horizons') }} as horizons
where
    horizons.project_to = horizons.supplied_to
    and horizons.project_to < horizons.last_fitted_year + 25
    and analysis in (
        select analyses.analysis from {{ ref('stg_raw__analyses') }} as analyses
        where analyses.project_to is null
    )
group by analysis, project_to

union all
select
    null as analysis,
    'coarse_ages' as rule,
    format(
        'the counts and the population only share wider age groups ({}), so those are used ({})',
        wide_groups, {{ some_names('region') }}
    ) as message
from coarse
group by wide_groups
