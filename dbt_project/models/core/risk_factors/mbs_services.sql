-- Counts of Medicare (MBS) services, summed over states and with subtotals dropped.
-- One row per region, item, sex, year, month (null for a whole year) and age range.
-- Example: for one item and month, NSW has 60, VIC has 40 and their total is given as 100 -> one row with 100 services.
{% set period %}region, name, first_year, last_year, month{% endset %}

with cells as (
    select * from {{ ref('int_risk_cells') }}
    where kind = 'mbs_services' and is_chosen and try_cast(name as integer) is not null
),

-- Subtotals over states, sexes and ages give way to their parts, one kind at a time.
by_state as (
    select * from cells
    qualify state is not null or count(state) over (partition by {{ period }}) = 0
),

by_sex as (
    select * from by_state
    qualify sex != 'persons' or bool_and(sex in ('persons', 'unknown')) over (partition by {{ period }}, state)
),

by_age as (
    select * from by_sex
    qualify age_kind != 'total' or bool_and(age_kind != 'range') over (partition by {{ period }}, state, sex)
),

-- A year's total gives way to its months only if all twelve are there.
whole_years as (
    select
        region,
        name,
        first_year - (shifted and month < 7)::integer as opens,
        opens + shifted::integer as closes
    from by_age
    cross join (select unnest([false, true]) as shifted)
    group by all
    having count(distinct month) = 12
)

select
    region,
    name::integer as item,
    sex,
    first_year as year,
    last_year > first_year as is_financial_year,
    month,
    if(age_kind = 'unknown', null, age_from) as age_from,
    if(age_kind = 'unknown', null, age_to) as age_to,
    -- A hidden count is taken as the middle of 1 to its bound, which is 5 unless stated.
    sum(coalesce(value, (1 + coalesce(value_max, 5)) / 2)) as services,
    bool_or(value is null) as is_estimated
from by_age
where
    month is not null
    or not exists (
        select 1 from whole_years
        where
            whole_years.region = by_age.region and whole_years.name = by_age.name
            and whole_years.opens = by_age.first_year and whole_years.closes = by_age.last_year
    )
group by all
