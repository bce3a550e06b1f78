{# The `given` acknowledgement covers the row `found` in each of these columns: it names the same value, or none. #}
{% macro acknowledges(columns) -%}
    {%- for column in columns %}
        (given.{{ column }} is null or lower(given.{{ column }}::varchar) = lower(found.{{ column }}::varchar)){{ ' and' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
