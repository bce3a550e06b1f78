select
    sites.analysis,
    sites.site,
    cells.status as smoking_status,
    cells.sex,
    cells.age_from,
    cells.age_to,
    cells.value as relative_risk
from {{ ref('int_risk_cells') }} as cells
inner join {{ ref('sites') }} as sites on {{ is_site_of_risk('cells', 'sites') }}
where cells.kind = 'relative_risks' and cells.is_chosen and cells.value is not null and cells.status != 'never'
