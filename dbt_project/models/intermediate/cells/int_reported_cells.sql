with labelled as (
    select
        source_rows.file_id,
        source_rows.part,
        source_rows.line,
        case
            when data_types.meaning = 'observed' or source_rows.is_population then data_types.meaning
            when source_rows.layout = 'aihw_book' and data_types.meaning = 'projected' then 'AIHW'
            when data_types.meaning = 'projected' then files.file_name
        end as dataset,
        regions.meaning as region,
        if(source_rows.is_population, 'population', sites.measure) as measure,
        coalesce(sites.source_site_id, 0) as source_site_id,
        sexes.meaning as sex,
        years.meaning::integer as year,
        ages.age_kind,
        ages.age_from,
        ages.age_to,
        source_rows.value,
        source_rows.value_max
    from {{ ref('stg_rows') }} as source_rows
    inner join {{ ref('stg_files') }} as files on source_rows.file_id = files.file_id
    {% for field, name in [('region', 'regions'), ('sex', 'sexes'), ('year', 'years'), ('data_type', 'data_types')] %}
        inner join {{ ref('int_labels') }} as {{ name }}
            on
                source_rows.file_id = {{ name }}.file_id
                and {{ name }}.field = '{{ field }}'
                and source_rows.{{ field }}_label = {{ name }}.label
                and {{ name }}.meaning is not null
    {% endfor %}
    inner join {{ ref('int_age_labels') }} as ages
        on source_rows.file_id = ages.file_id and source_rows.age_label = ages.label and ages.age_kind is not null
    left join {{ ref('int_source_sites') }} as sites
        on
            source_rows.file_id = sites.file_id
            and source_rows.layout = sites.layout
            and source_rows.measure_label = sites.measure_label
            and source_rows.site_label = sites.site_label
            and source_rows.icd10_label = sites.icd10_label
    where source_rows.value_kind != 'blank'
)

select
    file_id,
    {{ slice_key() }},
    age_kind,
    age_from,
    age_to,
    min(value) as value,
    max(value) as highest_value,
    min(value_max) as value_max,
    count(*)::integer as copies,
    count(value)::integer as valued_copies,
    min(part) as part,
    min(line) as line,
    max(line) as last_line
from labelled
where measure is not null
group by all
