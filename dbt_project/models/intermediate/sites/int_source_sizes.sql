-- What each of the files' groups amounts to, for telling totals by their numbers. One row per measure and source site.
-- Example: Bowel is Colon plus Rectum in every cell -> its fingerprint is the sum of theirs.
with labels as (
    select
        measure,
        source_site_id,
        min(site_label) as site_label,
        min([file_id, line]) as place,
        bool_or(codes is not null and not is_assumed) as has_stated_codes,
        bool_or(codes is not null) as has_codes,
        bool_or(is_total or (codes is null and {{ names_a_total('site_label') }})) as is_called_total
    from {{ ref('int_source_sites') }}
    group by all
),

-- Codes say what holds what, so a measure whose groups all state theirs is not read.
slices as (
    select
        slice_id,
        measure,
        source_site_id,
        (hash(region, sex, year) % 1000003)::bigint + 1 as weight
    from {{ ref('int_slices') }}
    where dataset = 'observed' and measure in (
        select labels.measure from labels
        where not labels.has_stated_codes
    )
),

sums as (
    select
        slices.measure,
        slices.source_site_id,
        sum(cells.reported) as cases,
        sum(round(cells.reported * cells.span)::hugeint * (slices.weight * (hash(slices.weight, cells.age_from) % 1000003)::bigint))
            as fingerprint
    from {{ ref('int_source_cells') }} as cells
    inner join slices using (slice_id)
    group by slices.measure, slices.source_site_id
)

select
    labels.* replace (
        -- ALL is also acute lymphoblastic leukaemia.
        labels.is_called_total and not coalesce(
            lower(labels.site_label) = 'all' and not labels.has_stated_codes
            and sums.cases < 0.9 * max(sums.cases) over (partition by measure), false
        ) as is_called_total
    ),
    sums.cases,
    sums.fingerprint
from labels
left join sums using (measure, source_site_id)
