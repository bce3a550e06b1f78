select
    analysis,
    region,
    covariate,
    scenario,
    sex,
    year,
    {{ age_label('age_from', 'if(age_from = 85, ' ~ open_age() ~ ', age_from + 4)') }} as age_group,
    age_from,
    value,
    basis,
    assumptions
from {{ ref('stg_model__exposures') }}
order by analysis, region, covariate, scenario, sex, year, age_from
