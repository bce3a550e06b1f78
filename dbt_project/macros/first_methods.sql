{# A query for the method that each analysis names first. #}
{% macro first_methods() -%}
    select analysis, arg_min(method, place) as method from {{ ref('stg_raw__analysis_methods') }} group by analysis
{%- endmacro %}
