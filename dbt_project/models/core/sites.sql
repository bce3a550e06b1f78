with scheme_sites as (
    select
        analysis,
        sites.*
    from {{ ref('int_analysis_schemes') }}
    inner join {{ ref('int_scheme_sites') }} as sites using (scheme)
)

select
    scheme_sites.*,
    -- Asking for the total asks for its parts.
    count(asked.site) over analysis_sites = 0
    or asked.site is not null
    or coalesce(list_contains(
        list(scheme_sites.site) filter (where asked.site is not null and scheme_sites.site_role = 'total') over analysis_sites,
        scheme_sites.part_of
    ), false) as is_wanted
from scheme_sites
left join {{ source('raw', 'analysis_sites') }} as asked
    on scheme_sites.analysis = asked.analysis and lower(scheme_sites.site) = lower(asked.site)
window analysis_sites as (partition by scheme_sites.analysis)
