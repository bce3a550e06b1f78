{{ config(materialized='view') }}

select * exclude (is_subtotal)
from {{ ref('int_reported_values') }}
inner join {{ ref('int_slices') }} using (slice_id)
