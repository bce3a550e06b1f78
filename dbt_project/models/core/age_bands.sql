select
    analysis,
    'all' as age_band,
    age_from,
    age_to
from {{ ref('stg_raw__analyses') }}
union all by name
select * from {{ source('raw', 'analysis_age_bands') }}
