{# A sum of populations is labelled by its least certain part. #}
{% macro basis_rank(basis) -%}
    list_position(['supplied', 'interpolated', 'projection', 'rebased projection', 'cohort-change projection'], {{ basis }})
{%- endmacro %}
