-- Works out from ICD-10 codes and counts which sites lie within others, and which can be added up without counting a case twice.
-- One row per series: analysis, region, measure, site and sex.
-- Example: Colon (C18), Rectum (C19-20) and Bowel (C18-20), for the same years
-- -> Colon and Rectum are part_of Bowel and is_additive; Bowel is_sum, so is not additive.
{% set block_key %}analysis, region, measure, sex{% endset %}

with site_codes as (
    select
        scheme,
        measure,
        site,
        codes,
        false as has_other_definition
    from {{ ref('int_wanted_codes') }}
    where priority = 1
    union all
    select
        'source' as scheme,
        measure,
        site_label as site,
        bit_or(codes) as codes,
        count(codes) = 0 and count(icd10) > 0 as has_other_definition
    from {{ ref('int_source_labels') }}
    group by all
),

coded as (
    select
        {{ series_key() }},
        series.first_year,
        series.last_year,
        series.site_role,
        sites.part_of,
        series.site_role in ('total', 'source_total') as is_all,
        site_codes.codes,
        bit_count(site_codes.codes) as size,
        -- A group defined by histology, say, cuts across the groups that are defined by ICD-10 codes.
        site_codes.has_other_definition
        and count(site_codes.codes) filter (where not is_all) over (partition by {{ block_key }}) > 0 as cuts_across
    from {{ ref('series') }} as series
    inner join {{ ref('sites') }} as sites using (analysis, site)
    left join site_codes using (scheme, measure, site)
),

-- Each site with each larger one that shares codes with it. Of two with the same codes, the earlier name is larger.
overlapping as (
    select
        {{ block_key }},
        smaller.site,
        smaller.codes,
        larger.site as larger_site,
        larger.size as larger_size,
        {{ icd_within('smaller.codes', 'larger.codes') }} as is_within,
        smaller.first_year <= larger.first_year and smaller.last_year >= larger.last_year as has_its_years
    from coded as smaller
    inner join coded as larger using ({{ block_key }})
    where
        not smaller.is_all and not larger.is_all
        and (larger.size, smaller.site) > (smaller.size, larger.site)
        and {{ icd_overlap('smaller.codes', 'larger.codes') }}
),

-- The parts that each series is known by its counts to hold. One part in the analysis is enough to count cases twice.
held as (
    select
        {{ block_key }},
        wholes.site_label as larger_site,
        series.site
    from (select
        *,
        unnest(parts) as part
    from {{ ref('int_summed_sites') }}) as sums
    inner join {{ ref('int_source_labels') }} as wholes using (measure, source_site_id)
    inner join (select
        measure,
        source_site_id as part,
        site_label as site
    from {{ ref('int_source_labels') }}) using (measure, part)
    inner join {{ ref('series') }} as series using (measure, site)
    inner join {{ ref('sites') }} as sites using (analysis, site)
    where sites.scheme = 'source'
),

sums as (
    select
        {{ block_key }},
        larger_site as site
    from held
    union
    select
        {{ block_key }},
        larger_site as site
    from overlapping
    where is_within and has_its_years
    group by all
    having bit_count(bit_or(codes)) = min(larger_size)
    union
    select
        {{ block_key }},
        site
    from coded
    where site_role not in ('site', 'remainder')
),

nested as (
    select
        {{ block_key }},
        overlapping.site,
        first(overlapping.larger_site order by overlapping.larger_size asc, overlapping.larger_site desc)
        filter (where overlapping.is_within) as part_of,
        bool_or(sums.larger_site is null) as is_counted_elsewhere
    from overlapping
    left join (select * rename (site as larger_site) from sums) as sums using ({{ block_key }}, larger_site)
    group by all
),

totals as (
    select
        analysis,
        min(site) as total_site
    from {{ ref('sites') }}
    where site_role in ('total', 'source_total')
    group by analysis
)

select
    {{ series_key() }},
    totals.total_site,
    case when not coded.is_all then coalesce(nested.part_of, coded.part_of, totals.total_site) end as part_of,
    sums.site is not null as is_sum,
    not is_sum and absorbed.site is null
    and nested.is_counted_elsewhere is not true and coded.cuts_across is not true as is_additive
from coded
left join sums using ({{ series_key() }})
left join nested using ({{ series_key() }})
left join {{ absorbed_sites() }} as absorbed using ({{ series_key() }})
left join totals using (analysis)
