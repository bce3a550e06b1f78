-- Left joins and one filter at the end: with inner joins, DuckDB hashes the cells, which are many times more.
select
    {{ series_key() }},
    year,
    age_from,
    cells.age_to,
    cells.count,
    people.population
from {{ ref('int_site_cells') }} as cells
left join (
    select * rename (age_from as youngest, age_to as oldest) from {{ ref('series_years') }}
    where has_population
) using (site_year_id)
left join {{ ref('person_years') }} as people using (analysis, region, measure, sex, year, age_from)
where if(people.age_to is null, false, age_from between youngest and oldest)
