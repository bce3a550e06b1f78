{{ config(materialized='view') }}

{% set without_subtotals %}
    anti join (select * from {{ ref('int_age_overlaps') }} where is_subtotal) using (file_id, slice_id, age_from, age_to)
{% endset %}

-- Zeros above some age mean that the last group with people holds all older ages.
with oldest as (
    select
        file_id,
        slice_id,
        max(if(value > 0, age_from, null)) as last_peopled,
        if(max(age_to) >= 85, {{ open_age() }}, max(age_to)) as last_listed
    from {{ ref('int_reported_cells') }}
    {{ without_subtotals }}
    where measure = 'population' and age_kind = 'range' and value is not null
    group by all
)

select
    * exclude (highest_value, copies, valued_copies, last_line, is_subtotal, last_peopled, last_listed)
    replace (if(age_from = last_peopled, last_listed, age_to) as age_to)
from {{ ref('int_reported_values') }}
inner join (
    select * from {{ ref('int_slices') }}
    where not is_subtotal and sex != 'unknown'
) using (slice_id)
{{ without_subtotals }}
left join oldest using (file_id, slice_id)
where measure != 'population' or (age_kind = 'range' and value is not null and age_from <= last_peopled)
