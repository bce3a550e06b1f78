select
    {{ series_key() }},
    year,
    age_from,
    cells.age_to,
    cells.count,
    people.population
from (
    select * rename (age_from as youngest, age_to as oldest) from {{ ref('series_years') }}
    where has_population
)
inner join {{ ref('int_site_cells') }} as cells using (site_year_id)
inner join {{ ref('person_years') }} as people using (analysis, region, measure, sex, year, age_from)
where age_from between youngest and oldest
