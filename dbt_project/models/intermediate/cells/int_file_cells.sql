with grouped as (
    select
        leaves.file_id,
        leaves.slice_id,
        leaves.measure = 'population' as is_population,
        ages.group_from as age_from,
        ages.group_to as age_to,
        sum(coalesce(leaves.value, suppressed.estimate)) as reported,
        bool_or(leaves.value is null) as is_estimated,
        sum(leaves.age_to - leaves.age_from + 1) as years_of_age,
        min(leaves.period_from) as period_from,
        min(leaves.span) as span,
        min(leaves.part) as part,
        min(leaves.line) as line
    from {{ ref('int_leaf_cells') }} as leaves
    left join {{ ref('int_suppressed_cells') }} as suppressed
        using (file_id, slice_id, age_kind, age_from, age_to)
    left join {{ ref('int_grouped_ages') }} as ages using (region_measure_id, age_from)
    where leaves.age_to <= ages.group_to
    group by all
)

select
    grouped.* exclude (is_population, years_of_age),
    grouped.reported * (1 + coalesce(slices.spread / nullif(slices.known_age, 0), 0)) as amount
from grouped
left join {{ ref('int_file_slices') }} as slices using (file_id, slice_id)
where
    grouped.reported is not null
    -- A count that is left out is zero, but a population with an age left out is not known.
    and (not grouped.is_population or grouped.years_of_age >= least(grouped.age_to, 85) - grouped.age_from + 1)
