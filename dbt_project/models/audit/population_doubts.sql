-- Warnings about populations that look wrong: a break between years, or a shape or a size that is wrong in every year.
-- One row per analysis, rule and message. A break that is impossible never gets here: the core gate refuses it.
-- Example: 2020 and later have 20% more people than 2019 leads to -> population_slip,
-- "the population of North, male, all ages goes from 100,000 in 2019 (people.csv, line 2) to 121,000 in 2020 (...)".
{{ config(materialized='view') }}

with supplied as (
    select * from {{ ref('int_supplied_population') }}
    semi join {{ ref('horizons') }} using (analysis, region)
),

cases as (
    select
        analysis,
        region,
        year,
        sum(total) as cases,
        bool_or(is_fitted) as is_fitted
    from {{ ref('series_years') }}
    group by all
),

fitted as (
    select
        analysis,
        region,
        min(year) as first_fitted,
        max(year) as last_fitted
    from cases
    where is_fitted
    group by all
),

slips as (
    select
        slips.*,
        -- A registry that takes in a new area gains cases with its people, and its rates are right.
        coalesce(
            abs(ln((cases.cases + 1) / (earlier.cases + 1)) - slips.jump_of_all_ages) < abs(slips.jump_of_all_ages) / 3, false
        ) as moves_with_cases,
        -- An error in the last fitted year or after it goes straight into the projected counts.
        slips.year >= fitted.last_fitted or (slips.is_large and slips.year > fitted.first_fitted) as changes_projections
    from {{ ref('int_population_slips') }} as slips
    inner join fitted using (analysis, region)
    left join cases using (analysis, region, year)
    left join (select * rename (year as year_before) from cases) as earlier using (analysis, region, year_before)
),

cohorts as (
    select
        analysis,
        region,
        sex,
        age_from,
        supplied.age_to,
        median(supplied.population / earlier.population) as kept,
        -- Wide enough for students, migrant workers, and ages that a census rounds.
        case
            when supplied.age_to = {{ open_age() }} then [if(age_from > 85, 0.1, 0.3), 5]
            when age_from >= 85 then [0.1, 1.25]
            when age_from between 15 and 35 then [0.4, 3]
            when age_from < 75 then [0.55, 1.6]
            else [0.35, 1.25]
        end as limits
    from supplied
    inner join (
        select * replace (year + 5 as year, age_from + 5 as age_from) from supplied
        where age_to = age_from + 4 and population >= 500
    ) as earlier using (analysis, region, sex, year, age_from)
    where supplied.age_to in (age_from + 4, {{ open_age() }})
    group by analysis, region, sex, age_from, supplied.age_to
    having count(*) >= 3 and kept not between limits[1] and limits[2]
),

sex_ratios as (
    select
        analysis,
        region,
        year,
        {% for name, ages in [('young', 'age_to < 15'), ('old', 'age_from >= 70')] %}
            sum(population) filter (where sex = 'male' and {{ ages }})
            / nullif(sum(population) filter (where sex = 'female' and {{ ages }}), 0) as {{ name }},
        {% endfor %}
        sum(population) filter (where age_to < 15) as children,
        sum(population) as people
    from supplied
    group by all
),

-- The ceiling is about half as high again as any registry's rate of all cancers at that age.
rates as (
    select
        {{ series_key() }},
        age_from,
        age_to,
        sum(count) / sum(population) as rate,
        rate / least(0.08, 0.001 * exp(0.06 * (age_from + least(age_to, 100) + 1) / 2)) as excess
    from {{ ref('counts') }}
    group by {{ series_key() }}, age_from, age_to
    having sum(count) >= 10 and excess > 1 + 3 / sqrt(sum(count))
),

files as (
    select
        slices.region,
        {{ some_names('files.file_name', 2) }} as file_names
    from {{ ref('int_slice_labels') }} as slices
    inner join {{ ref('stg_files') }} as files using (file_id)
    where slices.is_population
    group by all
)

select
    analysis,
    file_name,
    if(changes_projections and not moves_with_cases, 'population_slip', 'population_step') as rule,
    'the population of ' || description || if(moves_with_cases, '. The counts move with it', '') as message
from slips

union all by name
select
    analysis,
    'population_ages' as rule,
    format(
        'the population of {} ({}) does not follow its cohorts at ages {}: year after year, {}, ages {} are {:.2f} times '
        || 'the group below five years before',
        region, file_names, {{ some_names(age_label('age_from', 'age_to')) }},
        first(sex order by age_from, sex), first({{ age_label('age_from', 'age_to') }} order by age_from, sex),
        first(kept order by age_from, sex)
    ) as message
from cohorts
inner join files using (region)
anti join (
    select * from slips
    where is_large and year_back is null
) using (analysis, region)
group by analysis, region, file_names

union all by name
select
    analysis,
    'population_sexes' as rule,
    format(
        'the population of {} ({}) has {:,.0f} boys to 100 girls in {}, where about 105 is usual{}',
        region, file_names, 100 * median(young), {{ year_runs('year') }},
        if(median(young) between 0.75 and 1.35, ', and more old men than old women: the sexes look swapped', '')
    ) as message
from sex_ratios
inner join files using (region)
anti join (
    select * from slips
    where is_large
) using (analysis, region)
where children >= 2000 and (young not between 0.75 and 1.35 or (young < 0.98 and old > 1.1))
group by analysis, region, file_names

union all by name
select
    analysis,
    'population_scale' as rule,
    format(
        'the population of {} ({}) looks too small, as if in thousands: {} is {:,.0f} per 100,000, above any known rate',
        {{ some_names('region', 3) }}, file_names,
        arg_max(concat_ws(', ', measure || ' of ' || site, sex, 'ages ' || {{ age_label('age_from', 'age_to') }}), excess),
        arg_max(rate, excess) * 100000
    ) as message
from rates
inner join files using (region)
group by analysis, file_names

-- A cancer can be so rare that a thousand times its rate is still a possible one.
union all by name
select
    analysis,
    'population_scale' as rule,
    format(
        'the population of {} ({}) looks too small, as if in thousands: it is never above {:,.0f} people',
        {{ some_names('region', 3) }}, {{ some_names('file_names', 2) }}, max(people)
    ) as message
from sex_ratios
inner join files using (region)
anti join rates using (analysis)
group by analysis
having max(people) < 20000
