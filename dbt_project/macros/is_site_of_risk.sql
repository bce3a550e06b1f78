{# A relative risk's `cells.name` is the id or the label of a row of `sites`. #}
{% macro is_site_of_risk(cells, sites) -%}
    replace({{ cells }}.name, '_', ' ') in ({{ tidy_label(sites ~ '.site') }}, {{ tidy_label(sites ~ '.site_label') }})
{%- endmacro %}
