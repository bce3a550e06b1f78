-- Hidden counts that a total gives away are known, so are not imputed. Nor are those that another file prints.
with imputed as (
    select
        {{ slice_key() }},
        ages.group_from,
        sum(hidden.estimate) as imputed
    from (select * exclude (source_series_id, year) from {{ ref('int_suppressed_cells') }}) as hidden
    inner join {{ ref('int_slices') }} using (slice_id)
    inner join {{ ref('int_grouped_ages') }} as ages using (region_measure_id, age_from)
    left join (select * rename (age_from as group_from) from {{ ref('int_contested_cells') }}) as contested using (slice_id, group_from)
    where not hidden.is_from_totals and hidden.file_id = coalesce(contested.winner_file_id, hidden.file_id)
    group by all
),

fitted as (
    select * from {{ ref('series_years') }}
    where is_fitted
),

-- A site that is one group less another takes in the imputed cases of both.
by_series as (
    select
        {{ series_key() }},
        sum(imputed.imputed) as imputed
    from fitted
    inner join (
        select
            site_year_id,
            dataset,
            unnest(terms, recursive := true)
        from {{ ref('int_site_years') }}
    ) using (site_year_id)
    inner join imputed using ({{ slice_key() }})
    where imputed.group_from between fitted.age_from and fitted.age_to
    group by all
    having sum(imputed.imputed) > 0
)

select
    {{ series_key() }},
    by_series.imputed / greatest(sum(counts.count), by_series.imputed) as imputed_share
from by_series
inner join fitted using ({{ series_key() }})
inner join {{ ref('counts') }} as counts using ({{ series_key() }}, year)
group by {{ series_key() }}, by_series.imputed
