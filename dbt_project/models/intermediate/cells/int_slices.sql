with slices as (
    select distinct
        slice_id,
        source_series_id,
        {{ slice_key() }}
    from {{ ref('int_slice_labels') }}
    where slice_id in (select distinct reported.slice_id from {{ ref('int_reported_values') }} as reported)
)

select
    *,
    dense_rank() over (order by region, measure)::integer as region_measure_id,
    -- Persons is a subtotal beside either sex. A population keeps it unless both sexes are there to add up.
    sex = 'persons' and (bool_or(sex = 'male') over sexes)::integer + (bool_or(sex = 'female') over sexes)::integer
    >= if(measure = 'population', 2, 1) as is_subtotal
from slices
window sexes as (partition by dataset, region, measure, source_site_id)
