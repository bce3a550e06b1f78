select
    {{ series_key() }},
    test as null_hypothesis,
    chi_square,
    degrees_of_freedom,
    p_value
from {{ source('model', 'apc_tests') }}
order by all
