{# A label in lower case, with one kind of dash and single spaces. #}
{% macro tidy_label(label) -%}
    trim(regexp_replace(regexp_replace(lower({{ label }}), '[\x{2010}-\x{2015}\x{2212}]', '-', 'g'), '[\s\x{a0}_]+', ' ', 'g'))
{%- endmacro %}

{# A site's name without punctuation or the word "cancer", for matching by name. #}
{% macro site_name(label) -%}
    {{ tidy_label("regexp_replace(lower(" ~ label ~ "), 'cancers?|[-,]', ' ', 'g')") }}
{%- endmacro %}

{# Aggregate: years as runs, such as "1968-1970, 2017". #}
{% macro year_runs(year) -%}
    {%- set years = "list_sort(list(distinct " ~ year ~ "))" -%}
    replace(
        array_to_string(
            list_filter(
                list_transform(
                    list_transform({{ years }}, lambda y: [y, list_contains({{ years }}, y - 1)::int, list_contains({{ years }}, y + 1)::int]),
                    lambda y: case when y[2] = 0 then y[1]::varchar when y[3] = 0 then '-' || y[1] end
                ),
                lambda part: part is not null
            ),
            ', '
        ),
        ', -', '-'
    )
{%- endmacro %}

{# Aggregate: the first few distinct names, and how many more there are. #}
{% macro some_names(name, most=5) -%}
    array_to_string(list_slice(list_sort(list(distinct {{ name }})), 1, {{ most }}), '; ')
    || case
        when count(distinct {{ name }}) > {{ most }} then ' and ' || (count(distinct {{ name }}) - {{ most }}) || ' more'
        else ''
    end
{%- endmacro %}
