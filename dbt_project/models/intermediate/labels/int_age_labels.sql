with labels as (
    select * from {{ ref('int_labels') }}
    where field = 'age'
)

select * from ({{ parsed_ages('labels') }})
