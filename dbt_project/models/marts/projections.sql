with cells as (
    select
        {{ series_key() }},
        rates.method,
        rates.scenario,
        year,
        age_from,
        rates.rate * people.population as count,
        false as is_observed
    from {{ source('model', 'rates') }} as rates
    inner join {{ ref('person_years') }} as people using (analysis, region, measure, sex, year, age_from)
    union all
    -- Observed years complete the periods and the sums in which projection starts.
    select
        {{ series_key() }},
        runs.method,
        runs.scenario,
        counts.year,
        counts.age_from,
        counts.count,
        true as is_observed
    from {{ ref('counts') }} as counts
    inner join (
        select distinct
            {{ series_key() }},
            method,
            scenario,
            last_year,
            min(last_year) over (partition by analysis, region, measure) - 3 as needed_from
        from {{ source('model', 'fits') }}
    ) as runs using ({{ series_key() }})
    where counts.year between runs.needed_from and runs.last_year
),

summary as (
    {{ summarise('cells', 'projected', ['method', 'scenario']) }}
),

limits as (
    select
        *,
        if(span = 'year', 1, 5) as period_years
    from {{ source('model', 'summaries') }}
    where span != 'total'
)

select
    {{ series_key() }},
    age_band,
    summary.age_from,
    summary.age_to,
    method,
    scenario,
    period_years,
    year_start,
    summary.year_end,
    summary.years_covered,
    summary.years_observed,
    summary.count,
    {{ limits_around('summary.count', 'limits.count', 'count') }},
    analyses.interval_kind,
    summary.population,
    summary.crude_rate,
    summary.asr,
    {{ limits_around('summary.asr', 'limits.asr', 'asr') }},
    analyses.standard
from summary
inner join {{ source('raw', 'analyses') }} as analyses using (analysis)
left join limits using ({{ series_key() }}, age_band, method, scenario, period_years, year_start)
where summary.years_observed < summary.years_covered
order by all
