select
    analysis,
    'all' as age_band,
    age_from,
    age_to
from {{ source('raw', 'analyses') }}
union all by name
select * from {{ source('raw', 'analysis_age_bands') }}
