select
    analysis,
    preset,
    scheme,
    project_to,
    period_start,
    standard,
    age_from,
    age_to,
    top_age,
    interval_kind,
    projected_population_from,
    settings
from {{ in_this_file(source('raw', 'analyses')) }}
