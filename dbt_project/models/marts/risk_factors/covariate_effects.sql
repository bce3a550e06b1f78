select
    {{ series_key() }},
    method,
    * exclude ({{ series_key() }}, method, scenario)
from {{ source('model', 'covariate_effects') }}
where scenario = 'baseline'
order by all
