{# For views in marts. A database takes its file's name, so a view that named it would break in a renamed or attached file. #}
{% macro in_this_file(relation) -%} {{ (relation | string).split('.')[-2:] | join('.') }} {%- endmacro %}
