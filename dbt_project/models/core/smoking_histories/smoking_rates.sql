{{ config(materialized='view') }}

select
    region,
    sex,
    quantity,
    band,
    birth_year,
    age,
    value
from {{ ref('int_history_cells') }}
