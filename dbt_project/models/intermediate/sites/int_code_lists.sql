-- A file of single ICD codes leaves out the codes that had no cases, or that do not exist (there is no C34.5).
-- `scope` is where an absent code can be taken as zero: everywhere in a list of 40 or more categories,
-- and otherwise within each category that the file lists down to its "unspecified" code, such as C34.9.
with groups as (
    select
        file_id,
        measure,
        {{ icd_first('codes') }} as first_code,
        first_code // 10 * 10 as category,
        bit_count(codes) as size,
        codes is null and regexp_matches(coalesce(icd10, ''), '(?i)^[CD]\d') as is_unreadable,
        size = 1 or (size = 10 and codes = {{ icd_range('category', 'category + 9') }}) as is_single
    from {{ ref('int_source_sites') }}
    where not is_total
),

files as (
    select
        file_id,
        measure,
        bool_and(is_single) and count(distinct category) >= 40 as is_full_list,
        bit_or({{ icd_range('category', 'category + 9') }}) filter (where size = 1 and first_code % 10 = 9) as closed
    from groups
    group by all
    having not bool_or(is_unreadable)
)

select
    file_id,
    measure,
    is_full_list,
    if(is_full_list, {{ icd_range(0, 1999) }}, closed) as scope
from files
where is_full_list or closed is not null
