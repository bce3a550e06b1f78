{% macro skin_words() -%} skin|nmsc|c44|keratinocytes?|basal|bcc {%- endmacro %}

{#
    Whether a site's name says that it is all cancers, with or without skin cancers and tumours that are not invasive.
    "Grand Total" and "All sites but skin" do; "All other sites", "All leukaemias" and "All but lung" do not.
#}
{% macro names_a_total(label) -%}
    {%- set words = "regexp_replace(lower(" ~ label ~ "), '[^\\pL\\pN]+', ' ', 'g') || ' '" -%}
    {%- set whole = 'all|any|totals?|overall|combined|sum' -%}
    {%- set cancers = 'grand|together|of|the|cancers?|sites?|types?|invasive|primary|malignant|malignanc(y|ies)|neoplasms?|tumou?rs?'
        ~ '|cases|registrations|deaths' -%}
    {%- set apart = 'but|ex|exc|excl\\w*|except|without|less|minus|not|other than|incl?|including|with' -%}
    {%- set edges = skin_words() ~ '|non|melanoma|nonmelanoma|melanotic|other|and|squamous|scc|cell|carcinomas?|in|situ|benign' -%}
    {%- set head = ' ?((' ~ cancers ~ ') )*(' ~ whole ~ ') ((' ~ whole ~ '|' ~ cancers ~ ') )*' -%}
    {%- set tail = '((' ~ edges ~ '|' ~ cancers ~ ') )*' -%}
    (
        regexp_full_match({{ words }}, '{{ head }} ?')
        or regexp_full_match({{ words }}, '{{ head }}(({{ apart }}) {{ tail }}|{{ tail }}excluded ) ?')
        and regexp_matches({{ words }}, '\b({{ skin_words() }}|situ|benign)\b')
    )
{%- endmacro %}

{% macro leaves_out_skin(label) -%}
    (regexp_matches({{ label }}, '(?i)\b({{ skin_words() }})\b') and not regexp_matches({{ label }}, '(?i)\b(incl?|including|with)\b'))
{%- endmacro %}
