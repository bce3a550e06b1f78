-- Finds the ICD-10 codes of each site label: from its file or publisher, else from another file, else from the name alone.
-- One row per file, layout, and measure, site and ICD-10 label as printed.
-- Example: "Lung (C33-34)" -> C33-34; "Lung" in a tidy table, where no file gives its codes -> C33-34, is_assumed.
with labels as (
    select
        file_id,
        layout,
        measure_label,
        site_label,
        icd10_label,
        min(line) as line
    from {{ ref('stg_rows') }}
    where not is_population and value_kind != 'blank'
    group by all
),

names as (
    select
        {{ site_name('synonym') }} as site_name,
        site
    from {{ ref('site_synonyms') }}
    union
    select
        unnest([{{ site_name('site') }}, {{ site_name('site_label') }}]) as site_name,
        site
    from {{ ref('site_catalogue') }}
),

stated as (
    select
        labels.*,
        measures.meaning as measure,
        layouts.has_our_site_names,
        coalesce(
            nullif(labels.icd10_label, ''),
            publisher.icd10,
            -- "Lung (C33-34)", "C33-34" or "C33-34 Lung", unless the words after the codes take something away.
            nullif(regexp_extract(labels.site_label, '[(\[]\s*(?:ICD.?10:?\s*)?([CD]\d\d[^)\]]*)[)\]]\s*$', 1), ''),
            case
                when not regexp_matches(labels.site_label, '^[CD]\d\d') then null
                when regexp_matches(labels.site_label, '(?i)\b(excl|except|without|but|less)') then labels.site_label
                else regexp_replace(labels.site_label, '[\s:]+\(?[A-Za-z]{2}[^0-9]*$', '')
            end
        ) as stated_icd10
    from labels
    left join {{ ref('int_labels') }} as measures
        on labels.file_id = measures.file_id and measures.field = 'measure' and labels.measure_label = measures.label
    left join {{ ref('input_layouts') }} as layouts on labels.layout = layouts.layout
    left join {{ ref('publisher_sites') }} as publisher
        on
            coalesce(layouts.site_names_of, labels.layout) = publisher.layout
            and lower(labels.site_label) = lower(publisher.source_label)
            and coalesce(publisher.measure, measures.meaning) = measures.meaning
),

-- A label with no codes takes those that other files give to the same label.
shared_codes as (
    select
        measure,
        lower(site_label) as lower_label,
        min(stated_icd10) as icd10
    from stated
    group by all
    having count(distinct stated_icd10) = 1
)

select
    stated.file_id,
    stated.layout,
    stated.measure_label,
    stated.measure,
    stated.site_label,
    stated.icd10_label,
    stated.line,
    coalesce(stated.stated_icd10, shared_codes.icd10, by_name.icd10) as icd10,
    coalesce(stated.stated_icd10, shared_codes.icd10) is null and by_name.icd10 is not null as is_assumed
from stated
left join shared_codes on stated.measure = shared_codes.measure and lower(stated.site_label) = shared_codes.lower_label
-- A publisher's names have the publisher's meanings: AIHW's "Oral cancer" is not our oral.
left join names on stated.has_our_site_names and {{ site_name('stated.site_label') }} = names.site_name
left join {{ ref('site_codes') }} as by_name
    on names.site = by_name.site and by_name.priority = 1 and coalesce(by_name.measure, stated.measure) = stated.measure
