{# A set of ICD-10 codes is a bit string with one bit for each four-character code from C00.0 to D99.9. #}
{% macro icd_none() -%} repeat('0', 2000)::bit {%- endmacro %}

{% macro icd_range(first, last) -%}
    (repeat('0', {{ first }}) || repeat('1', {{ last }} - ({{ first }}) + 1) || repeat('0', 1999 - ({{ last }})))::bit
{%- endmacro %}

{% macro icd_less(codes, removed) -%} xor({{ codes }}, {{ codes }} & {{ removed }}) {%- endmacro %}

{% macro icd_within(inner, outer) -%} (({{ inner }} & {{ outer }}) = {{ inner }}) {%- endmacro %}

{% macro icd_overlap(left, right) -%} (bit_count({{ left }} & {{ right }}) > 0) {%- endmacro %}

{# The position of the lowest code, from 0; -1 for an empty set. #}
{% macro icd_first(codes) -%} (bit_position('1'::bit, {{ codes }}) - 1) {%- endmacro %}
