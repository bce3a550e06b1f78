{{ config(materialized='view') }}

select
    'total_by_numbers' as rule,
    format(
        'the {} counts of {} hold those of {}, so it is taken as {}, and is neither ranked nor added to them',
        measure, wholes.site_label, {{ some_names('parts.site_label', 3) }}, if(sums.is_all_cancers, 'all cancers', 'their total')
    ) as message
from (select
    *,
    unnest(parts) as part
from {{ ref('int_summed_sites') }}) as sums
inner join {{ ref('int_source_labels') }} as wholes using (measure, source_site_id)
inner join (select * rename (source_site_id as part) from {{ ref('int_source_labels') }}) as parts using (measure, part)
where sums.is_all_cancers or 'source' in (select used.scheme from {{ ref('int_analysis_schemes') }} as used)
group by measure, wholes.site_label, sums.is_all_cancers
