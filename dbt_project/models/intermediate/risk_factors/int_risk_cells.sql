-- The tables of risk factors, Medicare (MBS) services and relative risks, stacked, with their labels read.
-- One row per value in a file. Where a cell is given more than once, is_chosen marks the copy to use.
-- Example: item 66655, "Males", "55-64", year "2019-20", month "Feb" -> male, ages 55 to 64, month 2 of 2020.
{% set months = "['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']" %}
{% set cell_key %}kind, region, state, name, status, sex, first_year, last_year, month, age_from, age_to{% endset %}

with written as (
    select
        'risk_factors' as kind,
        * rename (covariate as name)
    from {{ source('raw', 'risk_factors') }}
    union all by name
    select
        'mbs_services' as kind,
        * rename (item as name)
    from {{ source('raw', 'mbs_services') }}
    union all by name
    select
        'relative_risks' as kind,
        * rename (site as name)
    from {{ source('raw', 'relative_risks') }}
),

cells as (
    select
        * rename (region as region_label, sex as sex_label, year as year_label, month as month_label, name as name_label),
        coalesce(age_group, 'all') as age_label
    from written
    where value_kind != 'blank'
),

age_labels as (
    select
        file_id,
        age_label as label,
        {{ tidy_label('age_label') }} as tidy_label,
        min(part) as part,
        min(line) as line
    from cells
    group by all
),

ages as (
    select * from ({{ parsed_ages('age_labels') }})
),

region_labels as (
    select coalesce(region_label, '') as label from cells
),

regions as (
    select * from ({{ matched_regions('region_labels') }})
),

-- 2019-20 is a financial year and 2019-2020 may be two calendar years. Both are centred on 1 January 2020.
times as (
    select
        year_label,
        month_label,
        {{ tidy_label('year_label') }} as year_text,
        {{ tidy_label('month_label') }} as month_text,
        regexp_matches(month_text, '(19|20)\d\d') as is_dated,
        regexp_extract(year_text, '^(?:fy ?)?((?:1[89]|2[01])\d\d)(?: ?[-/] ?(\d\d|\d{4}))?$', ['opens', 'closes']) as years,
        try_cast(if(is_dated, regexp_extract(month_text, '(19|20)\d\d'), years['opens']) as integer) as first_year,
        case
            when is_dated or years['closes'] = '' then first_year
            when len(years['closes']) = 4 then years['closes']::integer
            else first_year + (years['closes']::integer - first_year % 100 + 100) % 100
        end as last_year,
        coalesce(regexp_full_match(month_text, 'all( months)?|total'), true) as is_whole_year,
        coalesce(
            list_position({{ months }}, regexp_extract(month_text, '[a-z]{3}')),
            try_cast(regexp_extract(month_text, '^(?:\d{4}[-/]?)?(\d\d?)(?:\.0|[-/]\d{4}|-\d\d( 00:00:00)?)?$', 1) as integer)
        ) as month
    from (select distinct
        year_label,
        month_label
    from cells)
),

meant as (
    select
        cells.kind,
        cells.file_id,
        cells.part,
        cells.line,
        cells.layout,
        cells.region_label,
        if(cells.kind = 'relative_risks', null, regions.region) as region,
        nullif(regexp_replace({{ tidy_label('cells.state') }}, '^(total|all|australia|aust?)$', ''), '') as state,
        replace({{ tidy_label("regexp_replace(cells.name_label, '[.]0$', '')") }}, ' ', '_') as name,
        regexp_extract(replace({{ tidy_label('cells.smoking_status') }}, 'ex', 'former'), '^(current|former|never)') as status,
        if(cells.sex_label is null, 'persons', sexes.meaning) as sex,
        -- A month of a financial year falls in one of its two calendar years.
        if(times.month < 7, times.last_year, times.first_year)::integer as first_year,
        if(times.month >= 7, times.first_year, times.last_year)::integer as last_year,
        times.month::integer as month,
        ages.age_kind,
        if(ages.age_kind = 'total', 0, ages.age_from) as age_from,
        if(ages.age_kind = 'total', {{ open_age() }}, ages.age_to) as age_to,
        cells.value / if(cells.unit = 'percent', 100, 1) as value,
        cells.value_max,
        case
            when cells.name_label is null then 'a blank covariate, item or site'
            when cells.kind = 'mbs_services' and not regexp_full_match(lower(cells.name_label), '\d{1,6}(\.0)?|total|all( items)?')
                then format('the item "{}"', cells.name_label)
            when cells.kind = 'relative_risks' and coalesce(status, '') = ''
                then format('the smoking status "{}"', coalesce(cells.smoking_status, ''))
            when cells.sex_label is not null and sexes.meaning is null then format('the sex "{}"', cells.sex_label)
            when
                cells.kind != 'relative_risks' and cells.sex_label is null
                and count(cells.sex_label) over (partition by cells.file_id, cells.part, cells.name_label) > 0
                then 'a blank sex among stated ones'
            when ages.age_kind is null then format('the age group "{}"', cells.age_label)
            when
                cells.kind != 'relative_risks'
                and not coalesce(times.last_year - times.first_year between 0 and if(cells.kind = 'mbs_services', 1, 9), false)
                then format('the year "{}"', coalesce(cells.year_label, ''))
            when not times.is_whole_year and not coalesce(times.month between 1 and 12, false)
                then format('the month "{}"', cells.month_label)
        end as unreadable
    from cells
    inner join regions on coalesce(cells.region_label, '') = regions.label
    left join {{ ref('label_meanings') }} as sexes on sexes.field = 'sex' and {{ tidy_label('cells.sex_label') }} = sexes.label
    left join ages on cells.file_id = ages.file_id and cells.age_label = ages.label
    left join times on cells.year_label is not distinct from times.year_label and cells.month_label is not distinct from times.month_label
),

ranked as (
    select
        meant.*,
        files.file_name,
        rank() over (partition by {{ cell_key }} order by files.precedence, meant.value is null) = 1 as is_preferred
    from meant
    inner join {{ ref('stg_files') }} as files using (file_id)
    -- A publisher's file covers many countries, which are only worth a warning if none is ours.
    qualify
        meant.region is not null
        or meant.layout not in {{ layouts_with('is_international') }}
        or count(meant.region) over (partition by file_id) = 0
)

select
    * exclude (is_preferred),
    (region is not null or kind = 'relative_risks') and unreadable is null as is_usable,
    is_usable and row_number() over (partition by {{ cell_key }} order by not is_preferred, file_id, part, line) = 1 as is_chosen,
    is_usable and is_preferred and coalesce(
        max(value) filter (where is_preferred) over copies - min(value) filter (where is_preferred) over copies > 1e-6 * (1 + value), false
    ) as is_contested
from ranked
window copies as (partition by {{ cell_key }})
