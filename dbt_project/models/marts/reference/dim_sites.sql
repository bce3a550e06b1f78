select
    analysis,
    site,
    site_label,
    site_sex,
    site_role not in ('site', 'remainder') or (analysis, site) in (
        select (nesting.analysis, nesting.site) from {{ ref('int_site_nesting') }} as nesting
        where nesting.is_sum
    ) as is_total,
    site = 'all_cancers' or site_role = 'source_total' as is_all_cancers,
    (analysis, site) in (
        select (nesting.analysis, nesting.site) from {{ ref('int_site_nesting') }} as nesting
        where nesting.is_additive
    ) as is_in_facts,
    {{ site_key() }} as site_key
from {{ ref('sites') }}
semi join {{ ref('outputs') }} using (analysis, site)
order by all
