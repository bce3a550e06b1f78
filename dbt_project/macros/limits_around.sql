{#
    The model's limits beside a point that was summed in SQL. Where the model's limit is its own point, the two
    sums can differ in the last digit, which would put the limit on the wrong side.
#}
{% macro limits_around(point, modelled, name) -%}
    {%- for side in ['lower', 'upper'] %}
        if(abs({{ modelled }}_{{ side }} - {{ point }}) < 1e-9 * {{ point }}, {{ point }}, {{ modelled }}_{{ side }})
            as {{ name }}_{{ side }}{{ ',' if loop.first }}
    {%- endfor %}
{%- endmacro %}
