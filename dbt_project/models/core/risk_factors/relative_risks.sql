select
    sites.analysis,
    sites.site,
    cells.status as smoking_status,
    cells.sex,
    cells.age_from,
    cells.age_to,
    cells.value as relative_risk
from {{ ref('int_risk_cells') }} as cells
inner join {{ ref('sites') }} as sites
    on replace(cells.name, '_', ' ') in ({{ tidy_label('sites.site') }}, {{ tidy_label('sites.site_label') }})
where cells.kind = 'relative_risks' and cells.is_chosen and cells.value is not null and cells.status != 'never'
