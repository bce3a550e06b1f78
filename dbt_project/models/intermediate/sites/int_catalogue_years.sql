-- A catalogue is the set of coded groups on offer in one year. Most years share theirs, so the algebra runs once for each.
with years as (
    select
        dataset,
        region,
        measure,
        sex,
        year,
        list_sort(list({
            'source_site_id': source_site_id,
            'file_id': slices.file_id,
            'precedence': slices.precedence,
            'is_usable': slices.unusable_because is null
        })) as entries
    from {{ ref('int_source_slices') }} as slices
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    where labels.codes is not null
    group by all
)

select
    *,
    dense_rank() over (order by measure, entries)::integer as catalogue_id
from years
