select
    analysis,
    method,
    rowid as place
from {{ in_this_file(source('raw', 'analysis_methods')) }}
