-- Finds the groups with no stated codes whose counts hold those of others: exact sums, and totals that also hold sites
-- which are not listed. One row per measure and such source site, with its `parts`.
-- Example: "Everything" is never under the sum of the other 20 sites, and a tenth above it in all -> those 20, is_all_cancers.
with sites as (
    select * from {{ ref('int_source_sizes') }}
    where cases > 0 and not is_called_total
),

-- The largest groups that are no known site, each against all the smaller ones that are not sums themselves.
compared as (
    select
        sites.measure,
        largest.source_site_id as whole,
        sites.source_site_id
    from (
        select * from sites
        where not has_codes and cases >= 20
        qualify row_number() over (partition by measure order by cases desc, source_site_id asc) <= 2
    ) as largest
    inner join sites on largest.measure = sites.measure
    left join {{ ref('int_equal_sums') }} as sums on sites.measure = sums.measure and sites.source_site_id = sums.source_site_id
    where sites.source_site_id = largest.source_site_id or (sites.cases < largest.cases and sums.parts is null)
    window together as (partition by sites.measure, largest.source_site_id)
    qualify count(*) over together >= 3 and sum(sites.cases) over together / largest.cases - 1 between 0.1 and 2
),

slices as materialized (
    select
        measure,
        compared.whole,
        dense_rank() over (order by measure, compared.whole, region, sex)::integer as pair_id,
        year,
        slice_id,
        compared.source_site_id = compared.whole as is_whole
    from {{ ref('int_slices') }}
    inner join compared using (measure, source_site_id)
    where dataset = 'observed'
    qualify bool_or(is_whole) over (partition by measure, compared.whole, region, sex, year)
),

side_by_side as (
    select
        slices.pair_id,
        coalesce(sum(cells.amount) filter (where slices.is_whole), 0) as own,
        coalesce(sum(cells.amount) filter (where not slices.is_whole), 0) as others,
        lag(others) over years as others_before,
        lead(others) over years as others_after
    from {{ ref('int_source_cells') }} as cells
    inner join slices using (slice_id)
    group by slices.pair_id, cells.age_from, slices.year
    window years as (partition by slices.pair_id, cells.age_from order by slices.year)
),

-- A site that is merely large falls under the others by chance, where cases are few, as often as it falls under
-- another year's. A total never does, and its excess is far steadier than two counts' difference can be.
evidence as (
    select
        measure,
        whole,
        sum(own) / sum(others) as ratio,
        count(*) filter (where own + 0.5 < others) as times_under,
        least(count(*) filter (where own + 0.5 < others_before), count(*) filter (where own + 0.5 < others_after)) as times_by_chance,
        sum(pow(own - others, 2) / (own + others)) filter (where own + others >= 1) as misfit,
        count(*) filter (where own + others >= 1) as cells
    from side_by_side
    inner join (select distinct
        pair_id,
        measure,
        whole
    from slices) using (pair_id)
    group by all
    having sum(others) > 0
),

holding_sums as (
    select
        measure,
        whole,
        list(compared.source_site_id order by compared.source_site_id) as parts,
        len(parts) >= 8 and ratio <= 1.5 as is_all_cancers
    from evidence
    inner join compared using (measure, whole)
    where compared.source_site_id != whole
    group by measure, whole, ratio, cells, misfit, times_under, times_by_chance
    having
        (cells >= 30 and misfit < 0.3 * cells)
        or (times_by_chance >= 10 and times_under <= 0.1 * times_by_chance)
        -- Counts can be too large for chance to show, but no site is just above several others at every age and in every year.
        or (cells >= 30 and times_under = 0 and ratio <= if(count(*) >= 8, 1.5, 1.2))
)

select
    measure,
    source_site_id,
    coalesce(holding_sums.parts, equal_sums.parts) as parts,
    holding_sums.is_all_cancers is true and measure not in (
        select sizes.measure from {{ ref('int_source_sizes') }} as sizes
        where sizes.is_called_total
    ) as is_all_cancers
from (select * rename (whole as source_site_id) from holding_sums) as holding_sums
full join {{ ref('int_equal_sums') }} as equal_sums using (measure, source_site_id)
