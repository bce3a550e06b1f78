{# A source series is one of a file's own site groups; a slice is one year of it. Populations are a measure too. #}
{% macro source_series_key() -%} dataset, region, measure, source_site_id, sex {%- endmacro %}

{% macro slice_key() -%} {{ source_series_key() }}, year {%- endmacro %}

{% macro series_key() -%} analysis, region, measure, site, sex {%- endmacro %}

{# The first year of the five-year period that holds `year`. #}
{% macro period_of(year, period_start) -%}
    ({{ year }} - (({{ year }} - {{ period_start }}) % 5 + 5) % 5)
{%- endmacro %}
