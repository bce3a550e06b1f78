with ranked as (
    select
        cells.* replace (cells.amount * coalesce(shares.tilt, 1) as amount),
        -- In files of equal precedence, a single year beats a part of a period, and a printed count an estimated one.
        files.precedence * 4 + (cells.span > 1)::integer * 2 + cells.is_estimated::integer as standing
    from {{ ref('int_file_cells') }} as cells
    inner join {{ ref('stg_files') }} as files using (file_id)
    left join {{ ref('int_period_shares') }} as shares using (file_id, {{ slice_key() }}, age_from)
),

contenders as (
    select
        {{ slice_key() }},
        age_from,
        age_to,
        arg_min(file_id, standing::bigint * 1000000 + file_id) as file_id,
        min(standing) as standing,
        count(*) as files
    from ranked
    group by all
),

-- The other file that comes next in precedence among those that give another value.
rivals as (
    select
        {{ slice_key() }},
        age_from,
        arg_min(rival.file_id, rival.standing::bigint * 1000000 + rival.file_id) as rival_file_id,
        arg_min(rival.line, rival.standing::bigint * 1000000 + rival.file_id) as rival_line,
        arg_min(rival.reported, rival.standing::bigint * 1000000 + rival.file_id) as rival_reported,
        min(rival.standing) = min(winner.standing) as is_unsettled
    from (
        select * from contenders
        where files > 1
    ) as contested
    inner join ranked as winner using (file_id, {{ slice_key() }}, age_from)
    inner join ranked as rival using ({{ slice_key() }}, age_from)
    where abs(rival.reported - winner.reported) > 1e-6 * (1 + winner.reported) and not rival.is_estimated
    group by all
)

select
    ranked.* exclude (standing, is_estimated, period_from),
    ranked.standing // 4 as precedence,
    rivals.rival_file_id,
    rivals.rival_line,
    rivals.rival_reported,
    coalesce(rivals.is_unsettled, false) as is_unsettled
from ranked
semi join contenders using (file_id, {{ slice_key() }}, age_from)
left join rivals using ({{ slice_key() }}, age_from)
