select
    analysis,
    region,
    measure,
    site,
    sex,
    year,
    age_from,
    rate,
    scenario,
    method
from {{ in_this_file(source('model', 'rates')) }}
