-- The values of the survival tables in use, from the preferred file, with observed and relative survival side by side.
-- One row per table, period, age range and number of years since diagnosis.
-- Example: rows for observed 0.60 and relative 0.68, both at 5 years for 2015-2019 and ages 65-74 -> one row with both.
with used as (
    select distinct
        table_id,
        region_key,
        survival_sex as sex,
        unnest(site_groups, recursive := true)
    from {{ ref('survival_sources') }}
),

-- A published value beats a suppressed one, whichever file is preferred.
preferred as (
    select *
    from {{ ref('int_survivor_rows') }}
    inner join used using (region_key, sex, site_label, icd10)
    where quantity = 'survival' and fault is null and years_from > 0 and age_from < 100
    qualify rank() over (
        partition by table_id, period_from, period_to, age_from, age_to, years_from, survival_type
        order by value is null, precedence
    ) = 1
),

by_type as (
    select
        table_id,
        period_from,
        period_to,
        age_from,
        age_to,
        years_from as years_since_diagnosis,
        survival_type,
        first(
            { 'value': value, 'lower': lower, 'upper': upper, 'place': place, 'file_name': file_name, 'layout': layout }
            order by lower is null, place
        ) as cell,
        if(max(value) - min(value) > 1e-9, string_agg(place || ' has ' || value, ', and ' order by place), null) as conflict
    from preferred
    group by all
)

select
    table_id,
    period_from,
    period_to,
    age_from,
    age_to,
    years_since_diagnosis,
    {% for name, part in [('observed', 'value'), ('lower', 'lower'), ('upper', 'upper')] %}
        min(cell.{{ part }}) filter (where survival_type = 'observed') as {{ name }},
    {% endfor %}
    min(cell.value) filter (where survival_type = 'relative') as relative,
    arg_min(cell.place, survival_type) as place,
    arg_min(cell.file_name, survival_type) as file_name,
    bool_or(cell.layout in {{ layouts_with('survival_is_by_follow_up') }}) as is_by_follow_up,
    min(conflict) as conflict
from by_type
group by all
