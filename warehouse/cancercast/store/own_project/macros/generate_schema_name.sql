{# Whatever schema a user's model asks for, it cannot replace one of our tables. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ (custom_schema_name or target.schema) if node.package_name == 'cancercast' else 'own_models' }}
{%- endmacro %}
