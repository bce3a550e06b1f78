{# BI tools relate tables by one column, and a site's id is unique only within its analysis. #}
{% macro site_key() -%} analysis || ': ' || site {%- endmacro %}

{# A mart by age, less every row that adds up others. #}
{% macro finest_facts(mart, by=[]) %}
    select
        {{ site_key() }} as site_key,
        {{ ([series_key()] + by) | join(', ') }},
        year,
        age_group,
        count
    from {{ in_this_file(ref(mart)) }}
    semi join (select * from {{ in_this_file(ref('int_site_nesting')) }} where is_additive) using ({{ series_key() }})
    qualify
        sex != 'persons'
        or bool_and(sex = 'persons') over (partition by {{ (['analysis, region, measure, site, year'] + by) | join(', ') }})
{% endmacro %}
