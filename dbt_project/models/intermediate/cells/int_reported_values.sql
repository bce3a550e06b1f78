-- Left joins and one filter at the end: with inner joins, DuckDB may hash the cells instead of the few labels.
with labelled as (
    select
        file_id,
        slices.slice_id,
        slices.period_from,
        slices.span,
        ages.age_kind::enum('range', 'total', 'unknown') as age_kind,
        ages.age_from,
        ages.age_to,
        source_rows.value / slices.span as value,
        source_rows.value_max,
        source_rows.part,
        source_rows.line
    from {{ ref('stg_rows') }} as source_rows
    left join {{ ref('int_slice_labels') }} as slices using ({{ row_labels() }})
    left join (select * rename (label as age_label) from {{ ref('int_age_labels') }}) as ages using (file_id, age_label)
    where source_rows.value_kind != 'blank'
)

select
    file_id,
    slice_id,
    age_kind,
    age_from,
    age_to,
    min(period_from) as period_from,
    min(span) as span,
    min(value) as value,
    max(value) as highest_value,
    min(value_max) as value_max,
    count(*)::integer as copies,
    count(value)::integer as valued_copies,
    min(part) as part,
    min(line) as line,
    max(line) as last_line
from labelled
where (slice_id is not null)::integer + (age_kind is not null)::integer = 2
group by all
