select
    place,
    rule,
    analysis,
    region,
    measure,
    site,
    sex,
    year,
    file_name,
    reason
from {{ in_this_file(source('raw', 'acknowledgements')) }}
