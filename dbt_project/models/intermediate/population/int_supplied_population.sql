with cells as (
    select
        dataset,
        region,
        sex,
        year,
        age_from,
        age_to,
        amount as population
    from {{ ref('int_source_cells') }}
    where measure = 'population'
),

side_by_side as (
    select
        region,
        sex,
        year,
        age_from,
        age_to,
        max(population) filter (where dataset = 'observed') as estimated,
        max(population) filter (where dataset = 'projected') as projected
    from cells
    group by all
),

-- The estimate over the projection in the last year that has both.
rebased as (
    select
        *,
        arg_max(estimated / nullif(projected, 0), year) over (partition by region, sex, age_from) as ratio
    from side_by_side
),

chosen as (
    select
        analyses.analysis,
        rebased.*,
        case
            when rebased.projected is not null and rebased.year >= analyses.projected_population_from then 'projection'
            when rebased.estimated is not null then 'supplied'
            when
                analyses.projected_population_from is null
                and bool_or(abs(rebased.ratio - 1) > 1e-9) over (partition by rebased.region, rebased.sex)
                then 'rebased projection'
            else 'projection'
        end as basis
    from rebased
    cross join {{ source('raw', 'analyses') }} as analyses
)

select
    analysis,
    region,
    sex,
    year,
    age_from,
    age_to,
    basis,
    case basis
        when 'supplied' then estimated
        when 'projection' then projected
        else projected * coalesce(ratio, 1)
    end as population
from chosen
