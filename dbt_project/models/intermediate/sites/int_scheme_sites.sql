with coded as (
    select
        members.scheme,
        catalogue.*,
        members.part_of
    from {{ ref('scheme_members') }} as members
    inner join {{ ref('site_catalogue') }} as catalogue using (site)
    union all by name
    select
        *,
        'site' as site_role,
        'all_cancers' as part_of
    from {{ source('raw', 'user_sites') }}
),

-- A scheme whose sites add up to something else has no all cancers.
sums as (
    select
        schemes.scheme,
        catalogue.*,
        nullif('all_cancers', catalogue.site) as part_of
    from (
        select distinct scheme from coded
        where part_of = 'all_cancers'
    ) as schemes
    cross join {{ ref('site_catalogue') }} as catalogue
    where catalogue.site in ('other', 'all_cancers')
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
