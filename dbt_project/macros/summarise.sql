{#
    Sums series into outputs (sites, persons, all cancers), age bands, and years and five-year periods,
    and standardises their rates. An output has a year only when every one of its series does.

    cells:   a relation of series_key(), `by`, year, age_from, count and is_observed
    purpose: which of core.outputs to make
    by:      further columns that tell runs apart, such as the method
#}
{% macro summarise(cells, purpose, by=[]) %}
    {%- set key = ([series_key()] + by) | join(', ') -%}
    with members as (
        select
            {{ series_key() }},
            len(members) as member_count,
            unnest(members, recursive := true)
        from {{ ref('outputs') }}
        where purpose = '{{ purpose }}'
    ),

    output_cells as (
        select
            {{ key }},
            cells.year,
            cells.age_from,
            sum(cells.count) as count,
            bool_and(cells.is_observed) as is_observed
        from members
        inner join (select * rename (site as member_site, sex as member_sex) from {{ cells }}) as cells
            using (analysis, region, measure, member_site, member_sex)
        group by all
        having count(*) = min(members.member_count)
    ),

    year_cells as (
        select
            output_cells.*,
            people.age_to,
            people.population,
            {{ period_of('year', 'analyses.period_start') }} as period
        from output_cells
        inner join {{ ref('person_years') }} as people using (analysis, region, measure, sex, year, age_from)
        inner join {{ source('raw', 'analyses') }} as analyses using (analysis)
    ),

    period_cells as (
        select
            {{ key }},
            1 as period_years,
            year as year_start,
            age_from,
            age_to,
            count,
            population,
            1 as years_covered,
            is_observed::integer as years_observed
        from year_cells
        union all
        select
            {{ key }},
            5 as period_years,
            period as year_start,
            age_from,
            age_to,
            sum(count) as count,
            sum(population) as population,
            count(*) as years_covered,
            count(*) filter (where is_observed) as years_observed
        from year_cells
        group by all
    ),

    -- `weight` is what one case adds to the standardised rate, before the standard is scaled to sum to one.
    weighted as (
        select
            period_cells.*,
            bands.age_band,
            age_groups.standard_people,
            coalesce(1e5 * age_groups.standard_people / nullif(period_cells.population, 0), 0) as weight
        from period_cells
        inner join {{ ref('age_groups') }} as age_groups using (analysis, region, measure, age_from)
        inner join {{ ref('age_bands') }} as bands using (analysis)
        where period_cells.age_from between bands.age_from and bands.age_to
    )

    select
        {{ key }},
        age_band,
        min(age_from)::integer as age_from,
        nullif(max(age_to), {{ open_age() }})::integer as age_to,
        period_years,
        year_start::integer as year_start,
        (year_start + period_years - 1)::integer as year_end,
        min(years_covered)::integer as years_covered,
        min(years_observed)::integer as years_observed,
        sum(count) as count,
        sum(population) as population,
        1e5 * sum(count) / nullif(sum(population), 0) as crude_rate,
        sum(weight * count) / sum(standard_people) as asr,
        sum(weight * weight * count) / pow(sum(standard_people), 2) as asr_variance,
        max(weight) / sum(standard_people) as largest_weight,
        {%- for age in [75, 85] %}
            -- Cumulative risk needs every age from birth.
            case
                when sum(age_to - age_from + 1) filter (where age_to < {{ age }}) = {{ age }}
                    then 1 - exp(-sum((age_to - age_from + 1) * count / nullif(population, 0)) filter (where age_to < {{ age }}))
            end as risk_to_{{ age }},
        {%- endfor %}
        list_sort(list([age_from, count, population]) filter (where period_years = 5)) as by_age
    from weighted
    group by {{ key }}, age_band, period_years, year_start
{% endmacro %}
