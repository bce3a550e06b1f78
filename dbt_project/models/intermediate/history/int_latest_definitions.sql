select
    analysis,
    region,
    measure,
    site,
    first(icd10_obtained order by last_year desc, icd10_obtained asc) as icd10
from {{ ref('definitions') }}
where last_year is not null
group by all
