with cells as (
    select
        region,
        sex,
        year,
        age_from,
        least(age_to, greatest(age_from, 99)) as last_age,
        amount,
        dataset
    from {{ ref('int_source_cells') }}
    where measure = 'population'
    qualify rank() over (partition by region, sex, year order by dataset != 'observed', dataset) = 1
)

select
    region,
    sex,
    year,
    age_from,
    last_age as age_to,
    amount as population
from cells
