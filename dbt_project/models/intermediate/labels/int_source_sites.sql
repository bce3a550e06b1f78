with coded as (
    select
        labels.*,
        sets.codes,
        -- Groups with the same codes are one group, whatever each file calls them.
        coalesce(md5(sets.codes::varchar), {{ tidy_label('labels.site_label') }}) as identity
    from {{ ref('int_site_labels') }} as labels
    left join {{ ref('int_icd_sets') }} as sets using (icd10)
)

select
    * exclude (identity),
    dense_rank() over (order by identity)::integer as source_site_id,
    -- Registries' totals differ at the edges (C44, C97, the D codes) but hold nearly all of C00-97.
    coalesce(bit_count(codes & {{ icd_range(0, 979) }}) >= 930, false) as is_total
from coded
