select
    analysis,
    site,
    site_label,
    site_sex,
    site_role in ('total', 'source_total') as is_total
from {{ ref('sites') }}
semi join {{ ref('outputs') }} using (analysis, site)
order by all
