-- Decides what it means when a series never lists an age group: no cases, an age that the file does not cover, or a hole.
-- One row per source series (a site group as the files give it, for one region, measure and sex) and age group.
-- Example: a series starts at 20-24, with 3 cases in all, and skips 50-54 between ages with hundreds
-- -> ages under 20 are no_cases, and 50-54 is a hole, unless the layout is one that leaves out zeros.
with listed as (
    select
        source_series_id,
        age_from,
        sum(amount) as cases,
        avg(amount) as usual_count
    from {{ ref('int_source_cells') }}
    where measure != 'population'
    group by all
),

-- In some layouts, an absent cell is known to be zero at any age that the file covers.
-- A file whose youngest or oldest ages have hardly any cases covers those beyond them too.
sparse_cells as (
    select cells.*
    from {{ ref('int_source_cells') }} as cells
    inner join {{ ref('stg_files') }} as files using (file_id)
    where files.omits_zeros and cells.measure != 'population'
),

covered as (
    select
        file_id,
        if(arg_min(cases, age_from) < greatest(20, 0.01 * sum(cases)), 0, min(age_from)) as youngest,
        if(arg_max(cases, age_from) < 20, {{ open_age() }}, max(age_from)) as oldest
    from (
        select
            file_id,
            age_from,
            sum(amount) as cases
        from sparse_cells
        group by all
    )
    group by file_id
),

known_zeros as (
    select
        source_series_id,
        min(covered.youngest) as youngest,
        max(covered.oldest) as oldest
    from sparse_cells
    inner join covered using (file_id)
    group by all
),

series as (
    select
        source_series_id,
        sum(cases) as series_cases
    from listed
    group by all
),

neighboured as (
    select
        source_series_id,
        age_from,
        age_groups.age_to,
        listed.usual_count,
        series.series_cases,
        last(listed.cases ignore nulls) over (ages rows between unbounded preceding and current row) as younger,
        first(listed.cases ignore nulls) over (ages rows between current row and unbounded following) as older
    from series
    inner join (
        select distinct
            source_series_id,
            region,
            measure
        from {{ ref('int_slices') }}
    ) using (source_series_id)
    inner join {{ ref('int_age_groups') }} as age_groups using (region, measure)
    left join listed using (source_series_id, age_from)
    window ages as (partition by source_series_id order by age_from)
)

select
    source_series_id,
    age_from,
    age_to,
    usual_count,
    -- An age that is never listed has no cases if the listed age beside it has hardly any.
    case
        when usual_count is not null then 'listed'
        when age_from between known_zeros.youngest and known_zeros.oldest then 'no_cases'
        when age_from >= 85 and max(if(usual_count is null, 0, age_to)) over (partition by source_series_id) >= 85 then 'no_cases'
        when least(younger, older) < 20 then 'no_cases'
        when younger is null and older < 0.01 * series_cases then 'no_cases'
        when younger is null or older is null then 'not_covered'
        else 'hole'
    end as coverage
from neighboured
left join known_zeros using (source_series_id)
