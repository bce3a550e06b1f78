{#
    A query for the files' cells with their slices and ages, which are null where a label cannot be read.
    The joins are left ones: with inner joins, DuckDB may hash the cells instead of the few labels.
#}
{% macro labelled_cells(condition) -%}
    select
        file_id,
        slices.* exclude ({{ row_labels() }}, is_derived),
        ages.age_kind::enum('range', 'total', 'unknown') as age_kind,
        ages.age_from,
        ages.age_to,
        source_rows.value,
        source_rows.value_max,
        source_rows.rate_per,
        source_rows.is_derived,
        source_rows.population_date,
        source_rows.part,
        source_rows.line
    from (select * from {{ ref('stg_rows') }} where value_kind != 'blank' and {{ condition }}) as source_rows
    left join {{ ref('int_slice_labels') }} as slices using ({{ row_labels() }})
    left join (select * rename (label as age_label) from {{ ref('int_age_labels') }}) as ages using (file_id, age_label)
{%- endmacro %}
