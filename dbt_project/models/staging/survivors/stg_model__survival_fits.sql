select
    analysis,
    region,
    site,
    sex,
    method,
    scenario,
    periods_of,
    last_year,
    years_by_age,
    years_published,
    hazard_change_percent,
    improves_to,
    early_plateau,
    other_mortality,
    is_other_mortality_assumed
from {{ in_this_file(source('model', 'survival_fits')) }}
