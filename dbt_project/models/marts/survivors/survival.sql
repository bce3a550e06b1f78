select
    analysis,
    region,
    site,
    sex,
    period_from,
    period_to,
    if(age_from = 0 and age_to = {{ open_age() }}, 'all', {{ age_label('age_from', 'age_to') }}) as age_group,
    age_from,
    nullif(age_to, {{ open_age() }}) as age_to,
    years_since_diagnosis,
    coalesce(cells.observed, filled.observed) as observed_survival,
    if(cells.observed is null, null, cells.lower) as observed_lower,
    if(cells.observed is null, null, cells.upper) as observed_upper,
    cells.relative as relative_survival,
    cells.observed is null as is_filled,
    cells.file_name
from {{ ref('survival_sources') }}
semi join {{ ref('stg_model__survival_fits') }} using (analysis, region, site, sex)
inner join {{ ref('survival_cells') }} as cells using (table_id)
left join (
    select * from {{ source('model', 'survival_filled') }}
    semi join ({{ first_methods() }}) using (analysis, method)
) as filled
    using (analysis, region, site, sex, period_from, period_to, age_from, age_to, years_since_diagnosis)
