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

-- Spellings that differ only in case or spacing are one region.
regions as (
    select
        tidy_label,
        min(label) as region
    from tidied
    where field = 'region' and label != ''
    group by tidy_label
),

only_region as (
    select case count(*) when 0 then 'Unnamed region' when 1 then min(region) end as region
    from regions
)

select
    tidied.*,
    case tidied.field
        when 'region' then case when tidied.label = '' then only_region.region else regions.region end
        when 'year' then nullif(regexp_extract(tidied.tidy_label, '^((18|19|20|21)\d\d)([.,]0+)?$', 1), '')
        else meanings.meaning
    end as meaning
from tidied
cross join only_region
left join regions on tidied.field = 'region' and tidied.tidy_label = regions.tidy_label
left join {{ ref('label_meanings') }} as meanings
    on tidied.field = meanings.field and regexp_replace(tidied.tidy_label, '^(\d)\.0+$', '\1') = meanings.label
