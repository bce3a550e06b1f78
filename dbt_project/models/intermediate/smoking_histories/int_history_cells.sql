-- Spreads the smoking histories over single birth years and ages, and keeps the value of the preferred file for each.
-- One row per region, sex, quantity, band of cigarettes a day (0 if it has none), birth year and age.
-- Example: initiation 0.1 for men born "1950-1954" at ages "15-19" -> 25 rows, each with value 0.1.
{% set fields = ['region', 'sex', 'birth_year', 'last_birth_year', 'age_group'] %}

with labelled as (
    select
        cells.file_id,
        cells.line,
        files.precedence,
        of_region.meaning as region,
        of_sex.meaning as sex,
        cells.quantity,
        cells.band as band_label,
        of_birth_year.span_from as born_from,
        coalesce(of_last_birth_year.span_to, of_birth_year.span_to) as born_to,
        of_age_group.span_from as age_from,
        least(of_age_group.span_to, 99) as age_to,
        cells.value
    from {{ ref('stg_raw__smoking_histories') }} as cells
    inner join {{ ref('stg_files') }} as files using (file_id)
    {% for field in fields %}
        left join (
            select * from {{ ref('int_history_labels') }}
            where field = '{{ field }}'
        ) as of_{{ field }}
            on cells.file_id = of_{{ field }}.file_id and coalesce(cells.{{ field }}, '') = of_{{ field }}.label
    {% endfor %}
    where cells.value is not null and of_sex.meaning in ('male', 'female')
),

by_cohort as (
    select
        *,
        unnest(generate_series(born_from, born_to))::integer as birth_year
    from labelled
),

by_age as (
    select
        *,
        unnest(generate_series(age_from, age_to))::integer as age
    from by_cohort
),

by_band as (
    select
        *,
        unnest(if(band_label = 'current', [1, 2, 3, 4, 5, 6], [coalesce(try_cast(band_label as integer), 0)])) as band
    from by_age
),

by_preference as (
    select
        region,
        sex,
        quantity,
        band,
        birth_year,
        age,
        precedence,
        min(value) as value,
        max(value) as highest_value,
        -- File and line as one number, which is far cheaper to carry through a million groups than a struct.
        min((file_id::bigint << 32) + line) as first_place,
        max((file_id::bigint << 32) + line) as last_place
    from by_band
    group by all
)

select
    * exclude (precedence, first_place, last_place),
    (first_place >> 32)::integer as file_id,
    (first_place & 4294967295)::integer as line,
    (last_place >> 32)::integer as last_file_id,
    (last_place & 4294967295)::integer as last_line
from by_preference
qualify precedence = min(precedence) over (partition by region, sex, quantity, band, birth_year, age)
