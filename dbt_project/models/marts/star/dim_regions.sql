with sizes as (
    select
        analysis,
        region,
        measure,
        year,
        coalesce(sum(population) filter (where sex = 'persons'), sum(population)) as people
    from {{ ref('populations') }}
    group by all
),

compared as (
    select
        region,
        count(*) over block > 2 and abs(sum(people) over block - 2 * people) < 0.01 * people as is_sum
    from sizes
    window block as (partition by analysis, measure, year)
)

select
    region,
    avg(is_sum::integer) > 0.5 as is_sum_of_others
from compared
group by region
order by region
