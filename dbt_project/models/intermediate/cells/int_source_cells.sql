{{ config(materialized='view') }}

select
    cells.* exclude (is_estimated, period_from) replace (cells.amount * coalesce(shares.tilt, 1) as amount),
    source_series_id,
    {{ slice_key() }},
    files.precedence,
    contested.rival_file_id,
    contested.rival_line,
    contested.rival_reported,
    coalesce(contested.is_unsettled, false) as is_unsettled
from {{ ref('int_file_cells') }} as cells
inner join {{ ref('int_slices') }} using (slice_id)
left join {{ ref('stg_files') }} as files using (file_id)
left join {{ ref('int_period_shares') }} as shares using (file_id, source_series_id, year, age_from)
left join {{ ref('int_contested_cells') }} as contested using (slice_id, age_from)
where file_id = coalesce(contested.winner_file_id, file_id)
