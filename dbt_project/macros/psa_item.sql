{# The Medicare Benefits Schedule item for a prostate-specific antigen test. #}
{% macro psa_item() -%} 66655 {%- endmacro %}
