select
    file_id,
    part,
    layout,
    line,
    region,
    sex,
    birth_year,
    last_birth_year,
    age_group,
    quantity,
    band,
    value,
    value_kind,
    value_text,
    value_max
from {{ in_this_file(source('raw', 'smoking_histories')) }}
