select
    analysis,
    measure,
    observed_from,
    observed_to,
    is_asked
from {{ in_this_file(source('raw', 'analysis_measures')) }}
