-- Estimates the counts that a file hides, such as "<5": from its totals where it can, or else from the bound and the fitted rate.
-- One row per hidden cell: file, slice (one year of one of its series) and age range.
-- Example: all ages total 50, the ages shown add up to 47, and one age is "<5" -> estimate 3, is_from_totals.
with cells as (
    select
        cells.*,
        ln(cells.person_years) + fits.log_rate_in_year_0 + fits.trend * cells.year as log_mean,
        {{ mean_step('log_mean') }} as step
    from {{ ref('int_censored_cells') }} as cells
    left join {{ ref('int_censored_fits') }} as fits using (file_id, source_series_id, age_from)
),

moments as ({{ cut_poisson_moments(ref('int_censored_cells')) }}
),

-- The curve has no place for unknown ages, and with no bound nothing says that a count is small.
nearby as (
    select
        file_id,
        slice_id,
        age_kind,
        age_from,
        avg(known) over (
            partition by file_id, source_series_id, age_kind, age_from order by year range between 5 preceding and 5 following
        ) as usual
    from {{ ref('int_censored_cells') }}
    where age_kind = 'unknown' or highest is null
),

expected as (
    select
        cells.*,
        case
            when known is not null then known
            when highest is null then nearby.usual
            when age_kind = 'unknown' then least(greatest(nearby.usual, lowest), highest)
            when age_kind = 'range' then moments.cut_mean
        end as estimate
    from cells
    left join moments using (lowest, highest, step)
    left join nearby using (file_id, slice_id, age_kind, age_from)
),

balanced as (
    select
        *,
        known is null and age_kind != 'total' as is_open,
        coalesce(sum(known) filter (where age_kind != 'total') over slice, 0) as shown,
        sum(known) filter (where age_kind = 'total') over slice - shown as remainder,
        max(highest) filter (where age_kind = 'total' and known is null) over slice - shown as room,
        sum(estimate) filter (where is_open) over slice as estimated,
        coalesce(estimate + 1e-9, 1) / sum(coalesce(estimate + 1e-9, 1)) filter (where is_open) over slice as share
    from expected
    window slice as (partition by file_id, slice_id)
)

select
    file_id,
    slice_id,
    source_series_id,
    year,
    age_kind,
    age_from,
    age_to,
    case
        when known is not null then known
        when remainder >= 0 then least(remainder * share, highest)
        -- A total that is hidden too still limits its parts.
        when room between 0 and estimated then room * share
        else estimate
    end / span as estimate,
    span,
    known is not null or coalesce(remainder >= 0, false) as is_from_totals
from balanced
where is_suppressed and age_kind != 'total'
