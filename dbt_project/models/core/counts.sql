with years as (
    select * rename (age_from as youngest, age_to as oldest) from {{ ref('series_years') }}
    where has_population
),

merged_ages as (
    select * from {{ ref('int_analysis_ages') }}
    where (group_from, group_to) != (age_from, age_to)
),

-- Only the few groups that `top_age` merges are summed, as grouping every cell is slow.
merged as (
    select
        site_year_id,
        analysis,
        merged_ages.group_from as age_from,
        sum(cells.count) as count
    from years
    inner join merged_ages using (analysis, region, measure)
    inner join {{ ref('int_site_cells') }} as cells using (site_year_id, age_from)
    group by all
)

-- Left joins and one filter at the end: with inner joins, DuckDB hashes the cells, which are many times more.
select
    {{ series_key() }},
    year,
    age_from,
    people.age_to,
    coalesce(merged.count, cells.count) as count,
    people.population
from {{ ref('int_site_cells') }} as cells
left join years using (site_year_id)
left join merged using (site_year_id, analysis, age_from)
left join {{ ref('person_years') }} as people using (analysis, region, measure, sex, year, age_from)
where if(people.age_to is null, false, age_from between youngest and oldest)
