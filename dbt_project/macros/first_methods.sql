{# A query for the method that each analysis names first. #}
{% macro first_methods() -%}
    select analysis, arg_min(method, rowid) as method from {{ source('raw', 'analysis_methods') }} group by analysis
{%- endmacro %}
