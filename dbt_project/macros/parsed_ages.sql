{#
    A query for each age label's kind (range, total, unknown, or null if unreadable) and bounds. One row per file and label.
    `labels` has file_id, label, tidy_label, part and line.
    Example: "Under 5" -> 0 to 4; "85+" -> 85 to open_age(); "Oct-14", a spreadsheet's date -> 10 to 14, was_date.
#}
{% macro parsed_ages(labels) -%}
{% set months = "['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']" %}

with cleaned as (
    select
        file_id,
        label,
        part,
        line,
        trim(regexp_replace(
            regexp_replace(
                tidy_label, '\b(aged|ages|age|old|of)\b|(\d|\b)(years|year|yrs|yr|y)\b\.?|[.,]0+$', '\2', 'g'
            ),
            ' +', ' ', 'g'
        )) as words
    from {{ labels }}
),

shaped as (
    select
        *,
        list_transform(regexp_extract_all(words, '\d+'), lambda digits: try_cast(digits as integer)) as numbers,
        case
            when regexp_full_match(words, 'all( combined| groups)?|total|totals') then 'total'
            when
                regexp_full_match(words, 'unk|unknown|not (stated|known|specified|recorded|reported)|n\.?s\.?|unspecified|missing')
                then 'unknown'
            when regexp_full_match(words, '\d{1,3} ?(-|to| ) ?\d{1,3}') then 'range'
            when regexp_full_match(words, '\d{1,3} ?(-|to) ?(<|under) ?\d{1,3}') then 'range_below'
            when
                regexp_full_match(words, '\d{1,3} ?(\+|-|plus|(and|or|&) (over|older|more|above|up))')
                or regexp_full_match(words, '(>=|≥) ?\d{1,3}') then 'open'
            when regexp_full_match(words, '(>|over) ?\d{1,3}') then 'over'
            when regexp_full_match(words, '(<|under|less than|below) ?\d{1,3}') then 'under'
            when regexp_full_match(words, '\d{1,3}') then 'single'
            else 'other'
        end as shape
    from cleaned
),

-- A spreadsheet turns only 1-4, 5-9 and 10-14 into dates, with either number as the month.
dated as (
    select
        *,
        case
            when regexp_full_match(words, '2014-10-01( 00:00:00)?|(0?1[/.]10|10/0?1)[/.]2014') then [10, 14]
            when regexp_full_match(words, '\d{4}-\d\d-\d\d( 00:00:00)?') then list_sort(numbers[2:3])
            when regexp_full_match(words, '\d\d?[/.]\d\d?[/.]\d{4}') then list_sort(numbers[1:2])
            when regexp_full_match(words, '\d\d?[-. ]+[a-z]{3,4}\.?|[a-z]{3,4}[-. ]+\d\d?')
                then list_sort([numbers[1], list_position({{ months }}, regexp_extract(words, '[a-z]{3}'))])
        end as date_numbers
    from shaped
),

-- Bare numbers that are all multiples of five, but for the 1 of 1-4, name each group by its first age.
-- 1 to 18 may be group numbers, which cannot be told from ages and are not guessed.
files as (
    select
        file_id,
        count(*) >= 4 and bool_and(shape in ('single', 'open') and (numbers[1] % 5 = 0 or numbers[1] = 1)) as names_first_ages,
        bool_and(shape = 'single') and min(numbers[1]) >= 1 and max(numbers[1]) between 16 and 21 as may_be_numbered,
        list(numbers[1]) as first_ages
    from dated
    where shape not in ('total', 'unknown')
    group by file_id
),

-- In 0-5, 5-10 and so on, and in 0-1 beside 1-4, a group stops short of the age at which the next one starts.
-- One such label among ordinary ones is more likely a slip, and is left to overlap.
neighboured as (
    select
        file_id,
        label,
        list_contains(list(numbers[1]) over in_file, numbers[2]) and numbers[1] < numbers[2] as meets_next,
        numbers[1] = max(numbers[1]) over in_file and (numbers[2] % 5 = 0 or numbers[2] = numbers[1] + 1) as ends_run
    from dated
    where shape in ('range', 'range_below', 'open', 'over')
    window in_file as (partition by file_id)
),

stopping_short as (
    select
        file_id,
        label
    from neighboured
    inner join dated using (file_id, label)
    where dated.shape = 'range'
    qualify
        (meets_next and dated.numbers = [0, 1])
        or ((meets_next or ends_run) and avg(meets_next::integer) over (partition by file_id) > 0.5)
),

bounded as (
    select
        dated.*,
        dated.shape = 'single' and files.names_first_ages as was_first_age,
        case
            when dated.shape in ('total', 'unknown') then [-1, -1]
            when files.may_be_numbered then null
            when dated.date_numbers in ([1, 4], [5, 9], [10, 14]) then dated.date_numbers
            when dated.shape = 'range_below' or stopping_short.label is not null then [dated.numbers[1], dated.numbers[2] - 1]
            when dated.shape = 'range' then [dated.numbers[1], least(dated.numbers[2], {{ open_age() }})]
            when dated.shape = 'open' then [dated.numbers[1], {{ open_age() }}]
            -- Both "over 84" and "over 85" are written for 85+.
            when dated.shape = 'over' then [dated.numbers[1] + (dated.numbers[1] % 5 != 0)::int, {{ open_age() }}]
            when dated.shape = 'under' then [0, dated.numbers[1] - 1]
            when dated.shape = 'single' and files.names_first_ages
                then [
                    dated.numbers[1],
                    coalesce(list_min(list_filter(files.first_ages, lambda age: age > dated.numbers[1])) - 1, {{ open_age() }})
                ]
            when dated.shape = 'single' then [dated.numbers[1], dated.numbers[1]]
        end as bounds
    from dated
    left join files using (file_id)
    left join stopping_short using (file_id, label)
)

select
    file_id,
    label,
    part,
    line,
    case
        when shape in ('total', 'unknown') and bounds is not null then shape
        when bounds[1] <= bounds[2] and bounds[1] <= 125 then 'range'
    end as age_kind,
    bounds[1]::integer as age_from,
    bounds[2]::integer as age_to,
    coalesce(date_numbers = bounds, false) as was_date,
    coalesce(was_first_age, false) as was_first_age
from bounded
{%- endmacro %}
