select
    analysis,
    year
from {{ in_this_file(source('raw', 'analysis_excluded_years')) }}
