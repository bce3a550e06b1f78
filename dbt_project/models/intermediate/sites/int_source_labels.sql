-- Each group goes by its name in the preferred file of observations, and names that differ only in case are one name.
with observed_files as (
    select distinct file_id
    from {{ ref('int_file_slices') }}
    where dataset = 'observed'
),

named as (
    select
        sites.measure,
        sites.source_site_id,
        first(sites.site_label order by observed_files.file_id is null, files.precedence, sites.site_label) as site_label,
        first(sites.icd10 order by observed_files.file_id is null, files.precedence, sites.site_label) as icd10,
        bool_and(sites.is_assumed) as is_assumed,
        first(sites.codes) as codes,
        first(sites.is_total) as is_total
    from {{ ref('int_source_sites') }} as sites
    inner join {{ ref('stg_files') }} as files using (file_id)
    left join observed_files using (file_id)
    where sites.measure is not null
    group by all
)

select * replace (min(site_label) over (partition by lower(site_label)) as site_label)
from named
