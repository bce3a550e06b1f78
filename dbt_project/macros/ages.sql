{# The last age of an open top group, so that ranges compare without nulls. Marts show it as null. #}
{% macro open_age() -%} 199 {%- endmacro %}

{% macro age_label(age_from, age_to) -%}
    case
        when {{ age_to }} = {{ open_age() }} then {{ age_from }} || '+'
        else {{ age_from }} || '-' || {{ age_to }}
    end
{%- endmacro %}
