-- With no scheme set, files that state the ICD codes of a standard site get `standard`, and others keep their groups.
with standard_sites_stated as (
    select count(*) > 0 as any_stated
    from {{ ref('int_source_sites') }} as sources
    inner join (
        select sets.codes
        from {{ ref('site_codes') }}
        inner join {{ ref('int_icd_sets') }} as sets using (icd10)
        where site != 'all_cancers'
    ) as wanted on {{ icd_within('sources.codes', 'wanted.codes') }}
    where not sources.is_assumed
)

select
    analyses.analysis,
    coalesce(analyses.scheme, if(standard_sites_stated.any_stated, 'standard', 'source')) as scheme
from {{ ref('stg_raw__analyses') }} as analyses
cross join standard_sites_stated
