-- Reads the region, measure, sex, year and data type labels of the counts and populations. One row per file, field and label.
-- `meaning` is null for a label that cannot be read, and for ages, which are only listed here, for int_age_labels.
-- Example: sex "M" -> male; year "2015-19" -> meaning 2015 with span 5.
with labels as (
    {% for field in ['region', 'measure', 'sex', 'year', 'age', 'data_type'] %}
        select
            file_id,
            '{{ field }}' as field,
            {{ field }}_label as label,
            arg_min(part, line) as part,
            min(line) as line
        from {{ ref('stg_rows') }}
        where value_kind != 'blank' {% if field == 'measure' %}and not is_population{% endif %}
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

tidied as (
    select
        *,
        {{ tidy_label('label') }} as tidy_label
    from labels
),

known as (
    select
        tidied.*,
        meanings.meaning,
        regexp_extract(
            if(tidied.field = 'year', tidied.tidy_label, ''),
            '^((?:18|19|20|21)\d\d)(?:[.,]0+| ?(?:-|/|to| ) ?(\d\d|\d{4}))?$', ['first', 'last']
        ) as years
    from tidied
    left join {{ ref('label_meanings') }} as meanings
        on tidied.field = meanings.field and regexp_replace(tidied.tidy_label, '^(\d)\.0+$', '\1') = meanings.label
),

-- Spellings that differ only in case or spacing are one region, as are the usual names of one country.
regions as (
    select
        coalesce(meaning, tidy_label) as region_key,
        first(label order by meaning is not null, label) as region
    from known
    where field = 'region' and label != ''
    group by region_key
),

only_region as (
    select case count(*) when 0 then 'Unnamed region' when 1 then min(region) end as region
    from regions
),

spanned as (
    select
        *,
        try_cast(years.first as integer) as first_year,
        case len(years.last)
            when 0 then 1
            when 2 then (years.last::integer - first_year % 100 + 100) % 100 + 1
            else years.last::integer - first_year + 1
        end as span
    from known
)

select
    spanned.* exclude (meaning, years, first_year, span),
    case spanned.field
        when 'region' then case when spanned.label = '' then only_region.region else regions.region end
        when 'year' then coalesce(spanned.meaning, case when spanned.span > 0 then spanned.first_year::varchar end)
        else spanned.meaning
    end as meaning,
    case when spanned.first_year is not null then spanned.span end as span
from spanned
cross join only_region
left join regions on spanned.field = 'region' and coalesce(spanned.meaning, spanned.tidy_label) = regions.region_key
