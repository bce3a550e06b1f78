-- Every cell of the series that hide some counts, with what is known of it and the people behind it.
-- One row per file, slice (one year of a series) and age range. A row that the file leaves out is here as a zero.
-- Example: "<5" in a file that prints zeros -> known is null, lowest 1 and highest 4; in one that prints none, lowest 0.
{% set series %}file_id, source_series_id{% endset %}
{% set series_number %}file_id::bigint * 1000000000 + source_series_id{% endset %}
{# Bounds apply to the count as printed, so the years of a period are estimated on the period's scale. #}
{% set printed %}* replace (round(value * span, 6) as value){% endset %}

with affected as (
    select distinct
        file_id,
        source_series_id,
        {{ source_series_key() }}
    from {{ ref('int_reported_cells') }}
    where value is null and measure != 'population'
),

-- The `if` keeps DuckDB from making a semi join, for which it hashes all cells instead of the few series.
listed as (
    select {{ printed }} from {{ ref('int_leaf_cells') }}
    where if({{ series_number }} in (select {{ series_number }} from affected), true, false)
),

ranges as (
    select * from listed
    where age_kind = 'range'
),

absent as (
    select * from (select distinct {{ series }}, slice_id, region_measure_id, region, sex, year, span from ranges)
    inner join (select distinct {{ series }}, age_kind, age_from, age_to from ranges) using ({{ series }})
    anti join ranges using (file_id, slice_id, age_from)
),

cells as (
    select * from listed
    union all by name
    select
        absent.*,
        0 as value
    from absent
    anti join ranges
        on
            absent.file_id = ranges.file_id
            and absent.slice_id = ranges.slice_id
            and absent.age_from <= ranges.age_to
            and absent.age_to >= ranges.age_from
),

-- Where no bound is printed, a file that shows no small counts reveals its threshold.
thresholds as (
    select
        file_id,
        case when min(value) between 3 and 20 then ceil(min(value)) - 1 end as hidden_max
    from (select {{ printed }} from {{ ref('int_reported_cells') }})
    semi join affected using (file_id)
    where measure != 'population' and value > 0
    group by file_id
),

-- Publishers also hide large counts, so that small ones cannot be worked out from totals.
large_ages as (
    select
        {{ series }},
        age_from,
        true as is_large
    from ranges
    inner join thresholds using (file_id)
    group by all
    having avg(coalesce(value, 0)) > 5 * (min(thresholds.hidden_max) + 1) and count(value) > 0.75 * count(*)
),

-- A stray zero, or those of a site that one sex cannot have, does not show that the mark spares zeros.
zeros as (
    select
        file_id,
        count(*) filter (where value = 0) >= 0.05 * count(*) filter (where value is null) as shows_zeros
    from cells
    where age_kind = 'range'
    group by file_id
),

by_sex as (
    select
        file_id,
        dataset,
        region,
        measure,
        source_site_id,
        year,
        age_kind,
        age_from,
        age_to,
        greatest(
            sum(value) filter (where sex = 'persons') - sum(value) filter (where sex != 'persons'), 0
        ) as other_sex
    from (select {{ printed }} from {{ ref('int_reported_cells') }})
    semi join affected using (file_id, dataset, region, measure, source_site_id)
    where sex != 'unknown'
    group by all
    having count(value) = 2 and count(value) filter (where sex = 'persons') = 1
),

-- Materialised, or DuckDB may first pair each population with the ages of every region.
wanted as materialized (
    select
        region,
        sex,
        ages.*
    from (select distinct
        region_measure_id,
        region,
        sex
    from ranges)
    inner join {{ ref('int_grouped_ages') }} as ages using (region_measure_id)
),

-- A rough population will do, since it only shapes the curve: that of any file, from the last year that has one.
peopled_years as (
    select
        wanted.region_measure_id,
        wanted.sex,
        leaves.year,
        wanted.group_from,
        sum(leaves.value) / count(distinct leaves.file_id || leaves.dataset) as people
    from {{ ref('int_leaf_cells') }} as leaves
    inner join wanted using (region, age_from)
    where leaves.measure = 'population' and wanted.sex in (leaves.sex, 'persons')
    group by all
),

people as (
    select
        *,
        unnest(range(if(lag(year) over years is null, least(year, 1900), year), lead(year, 1, greatest(year + 1, 2100)) over years))
            as used_in
    from peopled_years
    window years as (partition by region_measure_id, sex, group_from order by year)
)

select
    {{ series }},
    slice_id,
    year,
    span,
    age_kind,
    age_from,
    age_to,
    cells.value is null as is_suppressed,
    coalesce(cells.value, by_sex.other_sex) as known,
    coalesce(zeros.shows_zeros, false)::integer as lowest,
    coalesce(cells.value_max, if(large_ages.is_large, null, thresholds.hidden_max))::integer as highest,
    span * greatest(coalesce(people.people, 10000), 1) * if(
        ages.group_to = {{ open_age() }},
        -- Within the open group, people thin out with age.
        exp((ages.group_from - age_from) / 6) - exp((ages.group_from - age_to - 1) / 6),
        coalesce((age_to - age_from + 1) / (ages.group_to - ages.group_from + 1), 1)
    ) as person_years
from cells
left join thresholds using (file_id)
left join zeros using (file_id)
left join large_ages using ({{ series }}, age_from)
left join by_sex using (file_id, dataset, region, measure, source_site_id, year, age_kind, age_from, age_to)
left join {{ ref('int_grouped_ages') }} as ages using (region_measure_id, age_from)
left join (select * exclude (year) rename (used_in as year) from people) as people using (region_measure_id, sex, year, group_from)
