select * exclude (site_role)
from {{ ref('definitions') }}
order by analysis, region, measure, site, first_year
