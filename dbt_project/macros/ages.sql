{# The last age of an open top group, so that ranges compare without nulls. Marts show it as null. #}
{% macro open_age() -%} 199 {%- endmacro %}

{% macro age_label(age_from, age_to) -%}
    case
        when {{ age_to }} = {{ open_age() }} then {{ age_from }} || '+'
        else {{ age_from }} || '-' || {{ age_to }}
    end
{%- endmacro %}

{# The share of those aged 85+ who are this old or older, as in the European standard of 2013. #}
{% macro share_from(age) -%}
    (case when {{ age }} <= 85 then 1 when {{ age }} <= 90 then 0.4 when {{ age }} <= 95 then 0.08 else 0 end)
{%- endmacro %}
