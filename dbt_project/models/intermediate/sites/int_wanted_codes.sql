with built_in as (
    select
        sites.scheme,
        codes.*
    from {{ ref('int_scheme_sites') }} as sites
    inner join {{ ref('site_codes') }} as codes using (site)
    where sites.site_role = 'total' or sites.scheme in (select members.scheme from {{ ref('scheme_members') }} as members)
),

definitions as (
    select * from built_in
    union all by name
    select * from {{ ref('stg_raw__user_site_codes') }}
)

select
    scheme,
    site,
    sites.site_role,
    measures.measure,
    definitions.priority,
    icd10,
    sets.codes
from definitions
inner join {{ ref('int_scheme_sites') }} as sites using (scheme, site)
inner join (values ('incidence'), ('mortality')) as measures (measure)
    on coalesce(definitions.measure, measures.measure) = measures.measure
left join {{ ref('int_icd_sets') }} as sets using (icd10)
