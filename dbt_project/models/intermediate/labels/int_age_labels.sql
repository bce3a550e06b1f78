with labels as (
    select * from {{ ref('int_labels') }}
    where field = 'age'
)

-- "Unknown" and "Not stated" count different people, so each such label gets a negative age, and a cell, of its own.
select
    * replace (
        if(age_kind = 'unknown', -dense_rank() over (order by {{ tidy_label('label') }}), age_from)::integer as age_from
    )
from ({{ parsed_ages('labels') }})
