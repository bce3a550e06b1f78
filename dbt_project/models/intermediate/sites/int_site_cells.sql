with terms as (
    select
        site_year_id,
        dataset,
        region,
        measure,
        sex,
        year,
        unnest(terms, recursive := true)
    from {{ ref('int_site_years') }}
),

numbered as materialized (
    select
        terms.site_year_id,
        terms.sign,
        slices.slice_id
    from terms
    inner join {{ ref('int_slices') }} as slices using ({{ slice_key() }})
),

summed as (
    select
        terms.site_year_id,
        cells.age_from,
        sum(terms.sign * cells.amount) as amount
    from numbered as terms
    inner join {{ ref('int_source_cells') }} as cells using (slice_id)
    group by all
)

select
    site_years.site_year_id,
    age_groups.age_from,
    age_groups.age_to,
    -- Spreading unknown ages can leave a difference a little under zero.
    greatest(coalesce(summed.amount, 0), 0) as count,
    greatest(-coalesce(summed.amount, 0), 0) as shortfall
from {{ ref('int_site_years') }} as site_years
inner join {{ ref('int_age_groups') }} as age_groups
    on
        site_years.region = age_groups.region
        and site_years.measure = age_groups.measure
        and age_groups.age_from between site_years.age_from and site_years.age_to
left join summed on site_years.site_year_id = summed.site_year_id and age_groups.age_from = summed.age_from
where site_years.has_ages
