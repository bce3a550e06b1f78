{% set rank %}standing::bigint * 1000000 + file_id{% endset %}

with shared_slices as (
    select slice_id
    from {{ ref('int_slice_labels') }}
    group by slice_id
    having min(file_id) != max(file_id)
),

ranked as (
    select
        cells.*,
        -- In files of equal precedence, a single year beats a part of a period, and a printed count an estimated one.
        files.precedence * 4 + (cells.span > 1)::integer * 2 + cells.is_estimated::integer as standing
    from {{ ref('int_file_cells') }} as cells
    inner join shared_slices using (slice_id)
    inner join {{ ref('stg_files') }} as files using (file_id)
),

winners as (
    select
        slice_id,
        age_from,
        arg_min(file_id, {{ rank }}) as winner_file_id,
        arg_min(reported, {{ rank }}) as winner_reported,
        min(standing) as winner_standing
    from ranked
    group by all
    having count(*) > 1
),

-- The other file that comes next in precedence among those that give another value.
rivals as (
    select
        slice_id,
        age_from,
        arg_min(file_id, {{ rank }}) as rival_file_id,
        arg_min(line, {{ rank }}) as rival_line,
        arg_min(reported, {{ rank }}) as rival_reported,
        min(standing) = min(winner_standing) as is_unsettled
    from winners
    inner join ranked using (slice_id, age_from)
    where abs(reported - winner_reported) > 1e-6 * (1 + winner_reported) and not is_estimated
    group by all
)

select * exclude (winner_reported, winner_standing)
from winners
left join rivals using (slice_id, age_from)
