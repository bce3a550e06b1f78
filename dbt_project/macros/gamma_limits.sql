{#
    The 2.5% and 97.5% points of a gamma distribution with unit scale, which DuckDB lacks: the Wilson-Hilferty cube
    plus a polynomial in shape^-1/2, fitted to the exact quantiles. Within 1e-5 of them for shapes of 1 and more.
    Smaller shapes come only from fractional counts, and get the cautious limit.
#}
{% macro gamma_cube(shape, z, corrections) -%}
    {{ shape }} * pow(
        1 - 1 / (9 * {{ shape }}) + ({{ z }}) / (3 * sqrt({{ shape }}))
        {%- for correction in corrections %} + ({{ correction }}) * pow({{ shape }}, -{{ (loop.index + 2) / 2 }}){% endfor %},
        3
    )
{%- endmacro %}

{% macro gamma_lower(shape) -%}
    case
        when {{ shape }} >= 1 - 1e-9
            then {{ gamma_cube('(' ~ shape ~ ')', -1.959963985, [0.00320849, 0.03622779, -0.03787274, 0.10336828, -0.04686394]) }}
        else 0
    end
{%- endmacro %}

{% macro gamma_upper(shape) -%}
    {{ gamma_cube('greatest(' ~ shape ~ ', 1)', 1.959963985, [-0.00501197, 0.01830517, -0.01776452, 0.00948264, -0.00209239]) }}
{%- endmacro %}
