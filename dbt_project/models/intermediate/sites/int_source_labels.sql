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
),

all_cancers as (
    select
        icd10 as total_icd10,
        sets.codes as total_codes
    from {{ ref('site_codes') }}
    inner join {{ ref('int_icd_sets') }} as sets using (icd10)
    where site = 'all_cancers' and priority = 1
),

judged as (
    select
        named.*,
        all_cancers.*,
        sizes.is_called_total or sums.is_all_cancers is true as is_all,
        {{ leaves_out_skin('named.site_label') }} as leaves_out_skin
    from named
    cross join all_cancers
    inner join {{ ref('int_source_sizes') }} as sizes using (measure, source_site_id)
    left join {{ ref('int_summed_sites') }} as sums using (measure, source_site_id)
)

-- A total that is known only by its name or its numbers is assumed to have the codes of all cancers.
select
    measure,
    source_site_id,
    min(site_label) over (partition by lower(site_label)) as site_label,
    case
        when is_all = is_total then icd10
        when is_all then total_icd10 || if(leaves_out_skin, ' excluding C44', '')
    end as icd10,
    if(is_all = is_total, is_assumed, is_all) as is_assumed,
    case
        when is_all = is_total then codes
        when is_all then if(leaves_out_skin, {{ icd_less('total_codes', icd_range(440, 449)) }}, total_codes)
    end as codes,
    is_all as is_total
from judged
