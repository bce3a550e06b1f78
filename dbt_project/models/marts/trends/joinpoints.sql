select
    {{ series_key() }},
    kind,
    year_start,
    year_end,
    annual_percent_change,
    lower as annual_percent_change_lower,
    upper as annual_percent_change_upper
from {{ source('model', 'joinpoints') }}
order by all
