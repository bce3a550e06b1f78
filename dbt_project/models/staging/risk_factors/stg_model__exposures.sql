select
    analysis,
    region,
    covariate,
    scenario,
    sex,
    year,
    age_from,
    value,
    basis,
    assumptions
from {{ in_this_file(source('model', 'exposures')) }}
