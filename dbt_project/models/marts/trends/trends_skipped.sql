select
    {{ series_key() }},
    description,
    reason
from {{ source('model', 'trends_skipped') }}
order by all
