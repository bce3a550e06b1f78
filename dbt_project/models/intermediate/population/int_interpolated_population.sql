-- The supplied population, with the years in its gaps filled by following each birth cohort across the gap.
-- One row per analysis, region, sex, year and age group.
-- Example: 1,000 aged 40-44 in 2000 and 810 aged 50-54 in 2010 -> 900 aged 45-49 in 2005, their geometric mean.
{% set key %}analysis, region, sex{% endset %}

with supplied as (
    select * from {{ ref('int_supplied_population') }}
),

gaps as (
    select
        {{ key }},
        age_from,
        age_to,
        year as year_before,
        population as population_before,
        lead(year) over cell as year_after,
        lead(population) over cell as population_after
    from supplied
    window cell as (partition by {{ key }}, age_from order by year)
    qualify year_after > year_before + 1
),

missing as (
    select
        *,
        unnest(range(year_before + 1, year_after))::integer as year
    from gaps
),

-- The same people were younger at the start of the gap and older at its end.
-- Their number there is the part of each closed age group that they fill.
{% for side in ['before', 'after'] %}
    cohort_{{ side }} as (
        select
            missing.analysis,
            missing.region,
            missing.sex,
            missing.year,
            missing.age_from,
            sum(supplied.population * overlap.years / (supplied.age_to - supplied.age_from + 1)) as cohort_{{ side }}
        from missing
        inner join supplied
            on
                missing.analysis = supplied.analysis
                and missing.region = supplied.region
                and missing.sex = supplied.sex
                and missing.year_{{ side }} = supplied.year
        cross join
            lateral (
                select
                    least(missing.age_to + supplied.year - missing.year, supplied.age_to)
                    - greatest(missing.age_from + supplied.year - missing.year, supplied.age_from) + 1 as years
            ) as overlap
        where overlap.years > 0 and supplied.age_to < {{ open_age() }}
        group by missing.analysis, missing.region, missing.sex, missing.year, missing.age_from, missing.age_to
        having sum(overlap.years) = missing.age_to - missing.age_from + 1
    ),
{% endfor %}

weighted as (
    select
        *,
        (year - year_before) / (year_after - year_before) as progress
    from missing
    left join cohort_before using ({{ key }}, year, age_from)
    left join cohort_after using ({{ key }}, year, age_from)
)

select * from supplied
union all
select
    {{ key }},
    year,
    age_from,
    age_to,
    'interpolated' as basis,
    -- The youngest and oldest cannot be followed to both ends, so they are interpolated within their age group.
    coalesce(
        pow(cohort_before, 1 - progress) * pow(cohort_after, progress),
        population_before * (1 - progress) + population_after * progress
    ) as population
from weighted
