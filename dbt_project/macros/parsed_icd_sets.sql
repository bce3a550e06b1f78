{#
    A query for the set of codes of each text in the distinct column `icd10` of `texts`, as a bit string (see icd_sets.sql).
    One row per readable text.
    Example: "C18-20, 26.0" -> C18.0 to C20.9, and C26.0; "C00-96 excl. C44" -> all of those but C44; "C34 small cell" -> no row.
#}
{% macro parsed_icd_sets(texts) -%}
with normalised as (
    select
        icd10,
        regexp_replace(
            regexp_replace({{ tidy_label('icd10') }}, ' ?(-| to ) ?', '-', 'g'),
            '\b(excluding|excl\.?|except|but not|but|without|less)', ' ! ', 'g'
        ) as words
    from {{ texts }}
    where icd10 is not null
),

tokens as (
    select
        icd10,
        unnest(regexp_extract_all(words, '[!/]|[^!/,;+&() ]+')) as token,
        generate_subscripts(regexp_extract_all(words, '[!/]|[^!/,;+&() ]+'), 1) as place
    from normalised
),

parsed as (
    select
        icd10,
        token,
        regexp_extract(
            token,
            '^([cd]?)(\d\d)\.?(\d?)(?:-(?:([cd]?)(\d\d)\.?(\d?)|\.?(\d)))?$',
            ['letter', 'category', 'digit', 'to_letter', 'to_category', 'to_digit', 'only_digit']
        ) as code,
        bool_or(token = '!') over earlier as is_excluded,
        bool_or(token = '/') over earlier as follows_slash,
        -- "C18-20, 26" keeps the last letter seen.
        last(nullif(regexp_extract(token, '^([cd])\d', 1), '') ignore nulls) over earlier as letter
    from tokens
    where token != 'and'
    window earlier as (partition by icd10 order by place)
),

ranges as (
    select
        icd10,
        is_excluded,
        follows_slash,
        case letter when 'c' then 0 when 'd' then 1000 end
        + try_cast(code.category as integer) * 10
        + coalesce(try_cast(code.digit as integer), 0) as first_code,
        case coalesce(nullif(code.to_letter, ''), letter) when 'c' then 0 when 'd' then 1000 end
        + coalesce(try_cast(code.to_category as integer), try_cast(code.category as integer)) * 10
        + case
            when code.only_digit != '' then case when code.digit != '' then try_cast(code.only_digit as integer) end
            when code.to_category != '' then coalesce(try_cast(code.to_digit as integer), 9)
            else coalesce(try_cast(code.digit as integer), 9)
        end as last_code
    from parsed
    where token not in ('!', '/')
),

pieces as (
    select
        *,
        case when first_code <= last_code then {{ icd_range('first_code', 'last_code') }} end as codes
    from ranges
),

combined as (
    select
        icd10,
        bit_or(codes) filter (where not is_excluded and not follows_slash) as listed,
        coalesce(bit_or(codes) filter (where not is_excluded and follows_slash), {{ icd_none() }}) as slashed,
        coalesce(bit_or(codes) filter (where is_excluded), {{ icd_none() }}) as excluded
    from pieces
    group by icd10
    -- One word that is not a code, such as a histology, and the text does not define a set of codes.
    having count(codes) = count(*)
),

-- A slash takes away in "C00-96/C44" and adds in "C33/C34": exclusive or does both.
sets as (
    select
        icd10,
        {{ icd_less('xor(listed, slashed)', 'excluded') }} as codes
    from combined
)

select
    icd10,
    codes
from sets
where bit_count(codes) > 0
{%- endmacro %}
