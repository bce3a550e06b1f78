select
    analysis,
    site,
    site_label,
    site_sex,
    site_role in ('total', 'source_total') as is_total,
    site_role not in ('site', 'remainder') or (analysis, site) in (
        select (nesting.analysis, nesting.site) from {{ ref('int_site_nesting') }} as nesting
        where nesting.is_sum
    ) as is_sum,
    {{ site_key() }} as site_key
from {{ ref('sites') }}
semi join {{ ref('outputs') }} using (analysis, site)
order by all
