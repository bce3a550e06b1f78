with people as (
    select * from {{ ref('person_years') }}
    where region in (select status.region from {{ ref('stg_model__smoking_status') }} as status)
    -- Cases and deaths may have different age groups. Those of the deaths are used, to match their table.
    qualify measure = max(measure) over (partition by analysis, region)
),

shares as (
    select
        analysis,
        region,
        sex,
        status.scenario,
        year,
        people.age_from,
        people.age_to,
        people.population,
        weighted_avg(status.never_smokers, status.alive) as never_share,
        weighted_avg(status.current_smokers, status.alive) as current_share,
        weighted_avg(status.former_smokers, status.alive) as former_share
    from people
    inner join {{ ref('stg_model__smoking_status') }} as status using (analysis, region, sex, year)
    where status.age between least(people.age_from, 99) and people.age_to
    group by all
),

by_status as (
    select
        *,
        unnest(['never', 'current', 'former']) as smoking_status,
        unnest([never_share, current_share, former_share]) as share
    from shares
)

select
    analysis,
    region,
    sex,
    scenario,
    year,
    age_from,
    nullif(age_to, {{ open_age() }}) as age_to,
    {{ age_label('age_from', 'age_to') }} as age_group,
    smoking_status,
    population * share as population,
    share
from by_status
order by all
