with age_groups as (
    select distinct
        age_from,
        age_to
    from {{ ref('person_years') }}
)

select
    {{ age_label('age_from', 'age_to') }} as age_group,
    case
        when age_to = {{ open_age() }} then age_from || ' and over'
        when age_to = 0 then 'Under 1'
        when age_to = age_from then age_from::varchar
        else age_from || ' to ' || age_to
    end as age_label,
    (row_number() over (order by age_from, age_to))::integer as age_order,
    age_from,
    nullif(age_to, {{ open_age() }}) as age_to
from age_groups
order by age_order
