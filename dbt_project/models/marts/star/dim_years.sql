select distinct
    year,
    make_date(year, 1, 1) as first_day,
    year // 10 * 10 || 's' as decade
from {{ ref('person_years') }}
order by year
