-- Estimates the counts that a file hides, such as "<5": from its totals where it can, or else from the bound and nearby years.
-- One row per hidden cell: file, slice (one year of one of its series) and age range.
-- Example: all ages total 50, the ages shown add up to 47, and one age is "<5" -> estimate 3, is_from_totals.
{% set rounds = 4 %}
{% set cell_key %}file_id, slice_id, source_series_id, year, age_kind, age_from, age_to{% endset %}

with affected as (
    select distinct
        file_id,
        source_series_id,
        {{ source_series_key() }}
    from {{ ref('int_reported_cells') }}
    where value is null and measure != 'population'
),

-- Bounds apply to the count as printed, so the years of a period are estimated on the period's scale.
{% set printed %}* replace (round(value * span, 6) as value){% endset %}
cells as (
    select {{ printed }} from {{ ref('int_leaf_cells') }}
    semi join affected using (file_id, source_series_id)
),

-- Where no bound is printed, a file that shows no small counts reveals its threshold.
thresholds as (
    select
        file_id,
        case
            when min(value) filter (where value > 0) between 3 and 20
                then ceil(min(value) filter (where value > 0)) - 1
        end as hidden_max,
        bool_or(value = 0) as shows_zeros
    from (select {{ printed }} from {{ ref('int_reported_cells') }})
    semi join affected using (file_id)
    where measure != 'population'
    group by file_id
),

-- Rows left out are zeros, so a mean over neighbouring years divides by all of them.
slices as (
    select
        file_id,
        source_series_id,
        year,
        count(*) over (
            partition by file_id, source_series_id order by year range between 5 preceding and 5 following
        ) as years_near,
        count(*) < max(count(*)) over (partition by file_id, source_series_id) as omits_rows
    from cells
    group by file_id, source_series_id, year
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

round_0 as (
    select
        {{ cell_key }},
        cells.value is null as is_suppressed,
        coalesce(cells.value, by_sex.other_sex) as known,
        cells.span,
        slices.years_near,
        (thresholds.shows_zeros or bool_or(slices.omits_rows) over (partition by file_id))::integer as lowest,
        least(coalesce(cells.value_max, thresholds.hidden_max, 1000), 1000)::integer as highest,
        coalesce(
            known,
            if(highest <= 100, (lowest + highest) / 2, null),
            avg(known) over nearby
        ) as estimate
    from cells
    inner join thresholds using (file_id)
    inner join slices using (file_id, source_series_id, year)
    left join by_sex using (file_id, dataset, region, measure, source_site_id, year, age_kind, age_from, age_to)
    window nearby as (
        partition by file_id, source_series_id, age_kind, age_from
        order by year range between 5 preceding and 5 following
    )
),

-- Expectation-maximisation: a hidden count is the mean of a Poisson count, cut to its bounds,
-- whose own mean is that of the same age in the years around it.
{% for round in range(1, rounds + 1) %}
    means_{{ round }} as (
        select
            *,
            greatest(sum(estimate) over nearby / years_near, 0.01) as local_mean,
            case when known is null and highest <= 100 then range(least(lowest, highest), highest + 1) end as options
        from round_{{ round - 1 }}
        window nearby as (
            partition by file_id, source_series_id, age_kind, age_from
            order by year range between 5 preceding and 5 following
        )
    ),

    round_{{ round }} as (
        select
            * exclude (local_mean, options) replace (
                coalesce(
                    list_sum(list_transform(options, lambda k: k * exp(k * ln(local_mean) - lgamma(k + 1))))
                    / list_sum(list_transform(options, lambda k: exp(k * ln(local_mean) - lgamma(k + 1)))),
                    estimate
                ) as estimate
            )
        from means_{{ round }}
    ),
{% endfor %}

balanced as (
    select
        *,
        sum(known) filter (where age_kind = 'total') over slice
        - coalesce(sum(known) filter (where age_kind != 'total') over slice, 0) as remainder,
        coalesce(estimate, 1)
        / sum(coalesce(estimate, 1)) filter (where known is null and age_kind != 'total') over slice as share
    from round_{{ rounds }}
    window slice as (partition by file_id, slice_id)
)

select
    {{ cell_key }},
    case
        when known is not null then known
        when remainder >= 0 then least(remainder * share, if(highest <= 100, highest, null))
        else estimate
    end / span as estimate,
    span,
    known is not null or coalesce(remainder >= 0, false) as is_from_totals
from balanced
where is_suppressed and age_kind != 'total'
