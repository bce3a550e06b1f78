-- Finds where a population jumps between two of the years in use, by more than its neighbours and its cohorts explain.
-- One row per analysis, region, sex, year and age group, or all ages together (age_from is null). A return is no new break.
-- Example: men aged 70-74 number 1,000, 1,010, 10,200, 1,030 in 2010-13 -> one row, for 2012, with year_back 2013.
{% set people %}analysis, region, sex{% endset %}
{# On the log scale. Censuses move most registries' populations by less. #}
{% set most_for_an_age, most_for_all_ages = 0.15, 0.05 %}

with used as (
    select
        analysis,
        region,
        min(horizons.first_year) as first_year,
        max(horizons.project_to) as project_to,
        min(analyses.age_from) as youngest,
        min(analyses.age_to) as oldest
    from {{ ref('horizons') }} as horizons
    inner join {{ ref('stg_raw__analyses') }} as analyses using (analysis)
    group by all
),

changes as (
    select
        *,
        lag(year) over cell as year_before,
        lag(basis) over cell as basis_before,
        lag(population) over cell as population_before,
        ln((population + 1) / (population_before + 1)) / (year - year_before) as growth
    from {{ ref('int_supplied_population') }}
    window cell as (partition by {{ people }}, age_from order by year)
),

-- Growth is explained as far as it lies between nil and that of the years either side.
neighboured as (
    select
        *,
        least(0, lag(growth) over cell, lead(growth) over cell) as slowest,
        greatest(0, lag(growth) over cell, lead(growth) over cell) as fastest,
        (year - year_before) * (growth - least(greatest(growth, slowest), fastest)) as jump
    from changes
    where growth is not null
    window cell as (partition by {{ people }}, age_from order by year)
),

cells as (
    select
        neighboured.*,
        greatest(1, (year - year_before) / 2) as leeway
    from neighboured
    inner join used using (analysis, region)
    where year > used.first_year and year_before < used.project_to and age_to >= used.youngest and age_from <= used.oldest
),

all_ages as (
    select
        {{ people }},
        year,
        min(year_before) as year_before,
        min(basis) as basis,
        min(basis_before) as basis_before,
        sum(population) as population,
        sum(population_before) as population_before,
        median(jump) as jump,
        {{ most_for_all_ages }} * max(leeway) + 3 / sqrt(1 + greatest(sum(population), sum(population_before))) as tolerance
    from cells
    group by all
    having abs(median(jump)) > tolerance / 2
),

-- A large or small generation moves each age group in turn, five years apart.
single_ages as (
    select
        cells.* exclude (growth, slowest, fastest, jump, leeway),
        (cells.year - cells.year_before) * (cells.growth - least(
            greatest(cells.growth, least(cells.slowest, younger.growth, older.growth)),
            greatest(cells.fastest, younger.growth, older.growth)
        )) - coalesce(all_ages.jump, 0) as jump,
        {{ most_for_an_age }} * cells.leeway + 3 / sqrt(1 + greatest(cells.population, cells.population_before))
        -- A step in all ages is never quite the same at each.
        + coalesce(abs(all_ages.jump), 0) / 4 as tolerance
    from cells
    left join all_ages using ({{ people }}, year)
    {% for name, shift in [('younger', 5), ('older', -5)] %}
        left join (
            select {{ people }}, growth, year + ({{ shift }}) as year, age_from + ({{ shift }}) as age_from from changes
        ) as {{ name }} using ({{ people }}, year, age_from)
    {% endfor %}
    where abs(cells.jump) > {{ most_for_an_age }} / 2
),

-- Jumps of half the tolerance are kept this far, since one may be the start or the end of a larger one.
jumps as (
    select
        *,
        coalesce(
            year - lag(year) over cell <= 10 and abs(jump + lag(jump) over cell) < 0.3 * abs(jump - lag(jump) over cell), false
        ) as undoes_last
    from (
        select * from all_ages
        union all by name
        select * from single_ages
    )
    where abs(jump) > tolerance / 2
    window cell as (partition by {{ people }}, age_from order by year)
),

runs as (
    select
        *,
        count(*) filter (where not undoes_last) over (partition by {{ people }}, age_from order by year) as run
    from jumps
)

select
    * exclude (undoes_last, run, tolerance),
    lead(year) over pairs as year_back
from runs
window pairs as (partition by {{ people }}, age_from, run order by year)
qualify row_number() over pairs % 2 = 1 and greatest(abs(jump) - tolerance, lead(abs(jump) - tolerance) over pairs) > 0
