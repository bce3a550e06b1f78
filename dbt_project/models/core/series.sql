select
    {{ series_key() }},
    site_role,
    age_from,
    age_to,
    min(year) as first_year,
    max(year) as last_year,
    max(year) filter (where is_fitted) as last_fitted_year,
    -- The total is projected as the sum of its parts, never by a model of its own.
    site_role != 'total' and bool_or(is_fitted) as is_modelled
from {{ ref('series_years') }}
where has_population
group by {{ series_key() }}, site_role, age_from, age_to
