{{ config(materialized='view') }}

-- Persons is a subtotal beside either sex. A population keeps it unless both sexes are there to add up.
with by_sex as (
    select
        dataset,
        region,
        measure,
        source_site_id,
        'persons' as sex
    from {{ ref('int_reported_cells') }}
    where sex in ('male', 'female')
    group by all
    having measure != 'population' or min(sex) != max(sex)
),

subtotals as (
    select * from {{ ref('int_age_overlaps') }}
    where is_subtotal
),

parts as (
    select * exclude (highest_value, copies, valued_copies, last_line)
    from {{ ref('int_reported_cells') }}
    anti join by_sex using ({{ source_series_key() }})
    anti join subtotals using (file_id, {{ slice_key() }}, age_from, age_to)
    where sex != 'unknown'
),

populations as (
    select
        *,
        max(age_from) filter (where value > 0) over slice as last_peopled,
        max(age_to) over slice as last_listed
    from parts
    where measure = 'population' and age_kind = 'range' and value is not null
    window slice as (partition by file_id, {{ slice_key() }})
)

select * from parts
where measure != 'population'
union all
-- Zeros above some age mean that the last group with people holds all older ages.
select * exclude (last_peopled, last_listed) replace (if(age_from = last_peopled, last_listed, age_to) as age_to)
from populations
where age_from <= last_peopled
