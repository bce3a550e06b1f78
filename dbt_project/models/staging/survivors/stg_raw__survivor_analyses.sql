select
    analysis,
    longest_duration,
    delay_year,
    survival_region
from {{ in_this_file(source('raw', 'survivor_analyses')) }}
