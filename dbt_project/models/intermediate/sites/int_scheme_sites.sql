with coded as (
    select
        members.scheme,
        catalogue.*
    from {{ ref('scheme_members') }} as members
    inner join {{ ref('site_catalogue') }} as catalogue using (site)
    union all by name
    select
        *,
        'site' as site_role
    from {{ source('raw', 'user_sites') }}
),

sums as (
    select
        schemes.scheme,
        catalogue.*
    from (select distinct scheme from coded) as schemes
    cross join {{ ref('site_catalogue') }} as catalogue
    where catalogue.site_role != 'site'
),

source_groups as (
    select
        'source' as scheme,
        site_label as site,
        site_label,
        min(case
            when {{ icd_within('codes', icd_range(500, 589)) }} then 'female'
            when {{ icd_within('codes', icd_range(600, 639)) }} then 'male'
        end) as site_sex,
        if(bool_or(is_total), 'source_total', 'site') as site_role
    from {{ ref('int_source_labels') }}
    group by all
)

select *
from (
    select * from coded
    union all by name
    select * from sums
    union all by name
    select * from source_groups
)
semi join {{ ref('int_analysis_schemes') }} using (scheme)
