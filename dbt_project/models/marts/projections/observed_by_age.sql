{{ config(materialized='view') }}

select
    {{ series_key() }},
    counts.year,
    {{ age_label('counts.age_from', 'counts.age_to') }} as age_group,
    counts.age_from,
    nullif(counts.age_to, {{ open_age() }}) as age_to,
    counts.count,
    counts.population,
    1e5 * counts.count / nullif(counts.population, 0) as rate
from {{ in_this_file(ref('counts')) }} as counts
inner join {{ in_this_file(ref('sites')) }} as sites using (analysis, site)
where sites.site_role not in ('total', 'source_total', 'group')
