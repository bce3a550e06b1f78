{# BI tools relate tables by one column, and a site's id is unique only within its analysis. #}
{% macro site_key() -%} analysis || ': ' || site {%- endmacro %}

{#
    A mart by age, less every row that adds up others. It is a view, so the rows are stored once. Its tables are
    named without their database, which takes the file's name, so that it still works in a renamed or attached file.
#}
{% macro finest_facts(mart, by=[]) %}
    -- depends_on: {{ ref(mart) }}, {{ ref('int_site_nesting') }}
    select
        {{ site_key() }} as site_key,
        {{ ([series_key()] + by) | join(', ') }},
        year,
        age_group,
        count
    from marts.{{ mart }}
    semi join (select * from staging.int_site_nesting where is_additive) using ({{ series_key() }})
    qualify
        sex != 'persons'
        or bool_and(sex = 'persons') over (partition by {{ (['analysis, region, measure, site, year'] + by) | join(', ') }})
{% endmacro %}
