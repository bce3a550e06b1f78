select distinct
    sex,
    case sex when 'male' then 'Males' when 'female' then 'Females' else 'Persons' end as sex_label
from {{ ref('person_years') }}
order by sex
