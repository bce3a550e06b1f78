with grouped as (
    select
        leaves.file_id,
        leaves.dataset,
        leaves.region,
        leaves.measure,
        leaves.source_site_id,
        leaves.sex,
        leaves.year,
        age_groups.age_from,
        age_groups.age_to,
        sum(coalesce(leaves.value, suppressed.estimate)) as reported,
        bool_or(leaves.value is null) as is_estimated,
        sum(leaves.age_to - leaves.age_from + 1) as years_of_age,
        min(leaves.period_from) as period_from,
        min(leaves.span) as span,
        min(leaves.part) as part,
        min(leaves.line) as line
    from {{ ref('int_leaf_cells') }} as leaves
    left join {{ ref('int_suppressed_cells') }} as suppressed
        using (file_id, {{ slice_key() }}, age_kind, age_from, age_to)
    inner join {{ ref('int_age_groups') }} as age_groups
        on
            leaves.region = age_groups.region
            and leaves.measure = age_groups.measure
            and leaves.age_from >= age_groups.age_from
            and leaves.age_to <= age_groups.age_to
    group by all
)

select
    grouped.* exclude (years_of_age),
    grouped.reported * (1 + coalesce(slices.spread / nullif(slices.known_age, 0), 0)) as amount
from grouped
left join {{ ref('int_file_slices') }} as slices using (file_id, {{ slice_key() }})
where
    grouped.reported is not null
    -- A count that is left out is zero, but a population with an age left out is not known.
    and (measure != 'population' or grouped.years_of_age >= least(grouped.age_to, 85) - grouped.age_from + 1)
