select
    analysis,
    service,
    items,
    reference_years,
    shortfall
from {{ in_this_file(source('raw', 'service_analyses')) }}
