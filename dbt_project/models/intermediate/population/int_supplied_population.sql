-- Joins the population estimates and projections of the files into one run of years. By default, estimates come first,
-- and the projection is rescaled to meet them. One row per analysis, region, sex, year and age group; `basis` says which it is.
-- Example: 2020 has the last estimate, 1,020, and a projection of 1,000; 2025 is projected at 1,100
-- -> 1,020 for 2020 (supplied) and 1,122 for 2025 (rebased projection).
with side_by_side as (
    select * from {{ ref('int_mid_year_population') }}
),

-- The estimate over the projection in the nearest years that have both. Between two of them it moves in a line.
anchored as (
    select
        *,
        case when estimated / nullif(projected, 0) is not null then { 'year': year, 'ratio': estimated / projected } end as anchor,
        last(anchor ignore nulls) over (cell rows between unbounded preceding and current row) as earlier,
        first(anchor ignore nulls) over (cell rows between current row and unbounded following) as later
    from side_by_side
    window cell as (partition by region, sex, age_from order by year)
),

rebased as (
    select
        * exclude (anchor, earlier, later),
        coalesce(
            earlier.ratio + (later.ratio - earlier.ratio) * (year - earlier.year) / nullif(later.year - earlier.year, 0),
            earlier.ratio, later.ratio
        ) as ratio
    from anchored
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
                and bool_or(abs(rebased.ratio - 1) > 1e-9) over (partition by rebased.region, rebased.sex, rebased.year)
                then 'rebased projection'
            else 'projection'
        end as basis
    from rebased
    cross join {{ ref('stg_raw__analyses') }} as analyses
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
