-- The finest age groups that both the counts and the population can be summed into: five years wide where possible, up to 85+.
-- One row per region, measure and age group.
-- Example: deaths for 0-14, 15-19, 20-24 and so on, and a population by single ages to 100 -> 0-14, 15-19, 20-24, ..., 85+.
with ranges as (
    select
        region,
        measure,
        age_from,
        -- Ages from 85 are one group, as in the standard populations.
        if(age_to >= 85, {{ open_age() }}, age_to) as age_to,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('int_leaf_cells') }}
    where age_kind = 'range' and (dataset = 'observed' or measure = 'population')
    group by all
),

first_counts as (
    select
        region,
        min(first_year) as first_count_year
    from ranges
    where measure != 'population'
    group by region
),

-- Populations from before the first counts do not coarsen anything.
used as (
    select ranges.*
    from ranges
    inner join first_counts using (region)
    where ranges.last_year >= first_counts.first_count_year
),

spans as (
    select
        region,
        min(age_from) as youngest,
        max(age_to) + 1 as past_oldest
    from used
    where measure = 'population'
    group by region
),

candidates as (
    select distinct
        region,
        used.measure,
        spans.youngest,
        spans.past_oldest,
        unnest(list_concat(range(0, 90, 5), [spans.youngest, spans.past_oldest]))::integer as boundary
    from (select distinct
        region,
        measure
    from used) as used
    inner join spans using (region)
),

inside_ranges as (
    select candidates.*
    from candidates
    inner join used using (region)
    where
        used.measure in (candidates.measure, 'population')
        and candidates.boundary > used.age_from
        and candidates.boundary <= used.age_to
),

boundaries as (
    select * from candidates
    anti join inside_ranges using (region, measure, boundary)
    where boundary between youngest and past_oldest
)

select
    region,
    measure,
    boundary as age_from,
    lead(boundary) over (partition by region, measure order by boundary) - 1 as age_to
from boundaries
qualify age_to is not null
