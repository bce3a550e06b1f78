select distinct
    measure,
    if(measure = 'incidence', 'New cases', 'Deaths') as measure_label
from {{ ref('series') }}
order by measure
