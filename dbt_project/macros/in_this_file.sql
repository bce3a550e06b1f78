{#
    For views. A database takes its file's name, so a view that named it would break in a renamed or attached file.
    Only the sandbox of profiles.yml reads another file, which it attaches as `project`.
#}
{% macro in_this_file(relation) -%}
    {%- set parts = (relation | string).split('.') -%}
    {{ (parts if parts[0] == '"project"' else parts[-2:]) | join('.') }}
{%- endmacro %}
