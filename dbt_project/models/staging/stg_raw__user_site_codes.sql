select
    scheme,
    site,
    priority,
    icd10
from {{ in_this_file(source('raw', 'user_site_codes')) }}
