{# A query for the layouts that have a trait: a column of the seed input_layouts. #}
{% macro layouts_with(trait) -%}
    (select traits.layout from {{ ref('input_layouts') }} as traits where traits.{{ trait }})
{%- endmacro %}
