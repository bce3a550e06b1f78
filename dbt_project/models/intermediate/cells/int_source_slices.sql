-- Totals each slice, which is one year of a site group as the files give it, and says why it cannot be used, if so.
-- One row per dataset, region, measure, source site, sex and year, including absent years of rare sites that are taken as zero.
-- Example: a registry file has about 200 lung cases a year, but zero at every age in 2005
-- -> 2005 has total 0 and unusable_because "every count is zero in a series that usually has many cases".
with series as (
    select
        source_series_id,
        min(age_from) as age_from,
        max(age_to) as age_to,
        bool_or(coverage = 'hole') as has_hole,
        sum(usual_count) filter (where usual_count >= 10) as usual_in_common_ages
    from {{ ref('int_source_ages') }}
    where coverage != 'not_covered'
    group by all
),

summed as (
    select
        slice_id,
        sum(cells.amount) as total,
        min(cells.precedence) as precedence,
        arg_min(cells.file_id, cells.precedence::bigint * 1000000 + cells.file_id) as file_id,
        sum(cells.amount) / nullif(sum(ages.usual_count), 0) as size_against_usual,
        coalesce(sum(ages.usual_count) filter (where ages.usual_count >= 10), 0) as listed_in_common_ages
    from {{ ref('int_source_cells') }} as cells
    inner join {{ ref('int_source_ages') }} as ages using (source_series_id, age_from)
    group by all
),

judged as (
    select
        summed.* exclude (slice_id),
        {{ slice_key() }},
        series.age_from,
        series.age_to,
        case
            when file_slices.has_unknown_cells then 'a suppressed count cannot be estimated'
            -- WHO's zeros are true: a country stops using a code, or starts to.
            when files.is_international and files.omits_zeros then null
            when
                series.has_hole
                or (
                    not files.omits_zeros
                    and (series.usual_in_common_ages - summed.listed_in_common_ages) * summed.size_against_usual >= 10
                )
                then 'ages that usually have many cases are absent'
            when
                summed.total = 0
                and avg(nullif(summed.total, 0)) over (partition by source_series_id) >= 20
                then 'every count is zero in a series that usually has many cases'
            when dataset != 'observed' and file_slices.outside_ages > 0 then 'its age groups are coarser than ours'
        end as unusable_because,
        file_slices.outside_ages
    from summed
    inner join {{ ref('int_file_slices') }} as file_slices using (file_id, slice_id)
    inner join series using (source_series_id)
    inner join {{ ref('stg_files') }} as files using (file_id)
),

-- Someone else's projection is still worth showing as a count when it lacks our age groups.
counts_only as (
    select
        {{ slice_key() }},
        file_id,
        files.precedence,
        if(file_slices.has_ages, file_slices.known_age + file_slices.spread, file_slices.stated_total) as total
    from {{ ref('int_file_slices') }} as file_slices
    inner join {{ ref('stg_files') }} as files using (file_id)
    anti join (
        select * from judged
        where unusable_because is null
    ) using ({{ slice_key() }})
    where dataset != 'observed' and not file_slices.has_unknown_cells and total is not null
    qualify row_number() over (partition by {{ slice_key() }} order by files.precedence, file_id) = 1
),

sparse_file_years as (
    select distinct
        file_id,
        dataset,
        region,
        measure,
        sex,
        year
    from {{ ref('int_file_slices') }}
    qualify not bool_or(lists_zeros) over (partition by file_id)
),

-- In a file that lists no zeros, a rare site that is absent from a year that other sites have had no cases.
empty_years as (
    select
        {{ slice_key() }},
        file_id,
        rare.precedence,
        rare.age_from,
        rare.age_to,
        0 as total
    from (
        select
            file_id,
            {{ source_series_key() }},
            min(precedence) as precedence,
            min(age_from) as age_from,
            min(age_to) as age_to
        from judged
        group by all
        having avg(total) < 4
    ) as rare
    inner join sparse_file_years using (file_id, dataset, region, measure, sex)
    anti join {{ ref('int_file_slices') }} using ({{ slice_key() }})
    qualify row_number() over (partition by {{ slice_key() }} order by rare.precedence, file_id) = 1
)

select
    * exclude (size_against_usual, listed_in_common_ages, outside_ages),
    true as has_ages,
    false as is_implied
from judged
where dataset = 'observed' or unusable_because is null
union all by name
select
    *,
    false as has_ages,
    false as is_implied
from counts_only
union all by name
select
    *,
    true as has_ages,
    true as is_implied
from empty_years
