-- Finds the groups with no stated codes whose counts are exactly those of some others added up, whatever they are called.
-- One row per measure and such source site, with the fewest `parts` that make it.
-- Example: "Gut" equals Colon plus Rectum in every cell -> parts Colon and Rectum.
{# Sums of up to four groups from anywhere in a file are tried among this many groups, and runs of neighbours among any number. #}
{% set most_sites = 120 %}

with sites as (
    select
        *,
        row_number() over listed as position,
        sum(fingerprint) over listed as running
    from {{ ref('int_source_sizes') }}
    where cases > 0 and not is_called_total
    window listed as (partition by measure order by place, source_site_id)
),

candidates as (
    select * from sites
    where not has_stated_codes and cases >= 20
),

few as (
    select * from sites
    qualify count(*) over (partition by measure) <= {{ most_sites }}
),

ones_and_twos as (
    select
        measure,
        one.fingerprint + if(one.position = other.position, 0, other.fingerprint) as fingerprint,
        list_distinct([one.position, other.position]) as positions
    from few as one
    inner join few as other using (measure)
    where one.position <= other.position
),

-- Where many sites have the same counts, pairing every way of making one sum with every other would take minutes.
halves as materialized (
    select * from ones_and_twos
    qualify row_number() over (partition by measure, fingerprint order by len(positions), list_sort(positions)) <= 4
),

smaller as (
    select
        measure,
        candidates.position,
        list(sites.position) as positions,
        sum(sites.fingerprint) - min(candidates.fingerprint) as surplus
    from candidates
    inner join sites using (measure)
    where sites.cases < candidates.cases
    group by all
),

-- What each search still needs is materialised, or DuckDB may first pair every half with every other.
first_halves as materialized (
    select
        measure,
        candidates.position,
        halves.positions,
        candidates.fingerprint - halves.fingerprint as fingerprint
    from candidates
    inner join halves using (measure)
    where candidates.fingerprint > halves.fingerprint
),

openings as materialized (
    select
        measure,
        candidates.position,
        sites.position as first_position,
        sites.running - sites.fingerprint + candidates.fingerprint as running
    from candidates
    inner join sites using (measure)
),

equal_sums as (
    select
        measure,
        first_halves.position,
        list_concat(first_halves.positions, halves.positions) as positions
    from first_halves
    inner join halves using (measure, fingerprint)
    where not list_has_any(first_halves.positions, halves.positions)
    union all
    select
        measure,
        openings.position,
        range(openings.first_position, closing.position + 1) as positions
    from openings
    inner join sites as closing using (measure, running)
    where openings.first_position < closing.position
    union all
    -- All but one, such as skin.
    select
        smaller.measure,
        smaller.position,
        list_filter(smaller.positions, lambda part: part != sites.position) as positions
    from smaller
    inner join sites on smaller.measure = sites.measure and smaller.surplus = sites.fingerprint
    where list_contains(smaller.positions, sites.position) and len(smaller.positions) > 2
),

simplest as (
    select * from equal_sums
    qualify row_number() over (partition by measure, position order by len(positions), positions) = 1
)

select
    measure,
    wholes.source_site_id,
    list(parts.source_site_id order by parts.source_site_id) as parts
from simplest
inner join sites as wholes using (measure, position)
inner join sites as parts using (measure)
where list_contains(simplest.positions, parts.position)
group by all
