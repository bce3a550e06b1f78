with cells as (
    select
        leaves.*,
        coalesce(leaves.value, suppressed.estimate) as amount,
        if(leaves.age_to <= ages.group_to, ages.group_from, null) as group_from
    from {{ ref('int_leaf_cells') }} as leaves
    left join {{ ref('int_suppressed_cells') }} as suppressed
        using (file_id, slice_id, age_kind, age_from, age_to)
    left join {{ ref('int_grouped_ages') }} as ages using (region_measure_id, age_from)
    where leaves.measure != 'population'
),

slices as (
    select
        file_id,
        slice_id,
        coalesce(sum(amount) filter (where age_kind = 'range'), 0) as known_age,
        coalesce(sum(amount) filter (where age_kind = 'range' and group_from is null), 0) as outside_ages,
        coalesce(sum(amount) filter (where age_kind = 'unknown'), 0) as unknown_age,
        sum(value) filter (where age_kind = 'total') as stated_total,
        bool_or(age_kind = 'range') as has_ages,
        bool_or(age_kind = 'range' and amount is null) as has_unknown_cells,
        bool_or(value = 0) as lists_zeros,
        min(age_from) filter (where age_kind = 'range') = 0
        and max(age_to) filter (where age_kind = 'range') >= 85 as spans_all_ages
    from cells
    group by all
),

reconciled as (
    select
        slices.* replace (slices.spans_all_ages or (files.is_international and files.omits_zeros) as spans_all_ages),
        source_series_id,
        {{ slice_key() }},
        coalesce(stated_total - known_age - unknown_age, 0) as surplus
    from slices
    inner join {{ ref('int_slices') }} using (slice_id)
    inner join {{ ref('stg_files') }} as files using (file_id)
)

select
    *,
    -- A large surplus over a table that lacks some ages belongs to those ages, not to the ones listed.
    case
        when known_age = 0 then 0
        when spans_all_ages or surplus <= greatest(5, 0.05 * known_age) then unknown_age + greatest(surplus, 0)
        else unknown_age
    end as spread
from reconciled
