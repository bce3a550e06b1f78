-- Divides a value given for several years among them: `tilt` multiplies an equal part. One row per file, series, year and age.
-- Equal parts would make a staircase, whose flat last step a method would take for the recent trend.
-- So each period is tilted by the growth from the period before it to the one after, and keeps its total.
-- Example: 2010-14, in a series that grows by 2% a year -> tilts of about 0.96, 0.98, 1.00, 1.02 and 1.04.
{% set series %}file_id, source_series_id{% endset %}
{# An age group's own trend counts for half when it has this many cases in a period. #}
{% set prior_cases = 20 %}

with cells as (
    select
        {{ series }},
        period_from,
        span,
        age_from,
        min(amount) as amount
    from {{ ref('int_file_cells') }}
    inner join {{ ref('int_slices') }} using (slice_id)
    where span > 1
    group by all
),

periods as (
    select
        {{ series }},
        period_from,
        span,
        period_from + (span - 1) / 2 as middle,
        sum(amount) + {{ prior_cases }} / span as total,
        {% for side, shift in [('before', 'lag'), ('after', 'lead')] %}
            {{ shift }}(period_from, 1, period_from) over periods as period_{{ side }},
            {{ shift }}(middle, 1, middle) over periods as middle_{{ side }},
            {{ shift }}(total, 1, total) over periods as total_{{ side }},
        {% endfor %}
        sqrt(total_after / total_before) as half_growth
    from cells
    group by {{ series }}, period_from, span
    window periods as (partition by {{ series }} order by period_from)
),

slopes as (
    select
        {{ series }},
        age_from,
        cells.period_from,
        cells.span,
        ln(
            (coalesce(amount_after, 0) + {{ prior_cases }} / cells.span * periods.half_growth)
            / (coalesce(amount_before, 0) + {{ prior_cases }} / cells.span / periods.half_growth)
        ) / greatest(periods.middle_after - periods.middle_before, 1) as slope
    from cells
    inner join periods using ({{ series }}, period_from)
    {% for side in ['before', 'after'] %}
        left join (
            select * exclude (span) rename (period_from as period_{{ side }}, amount as amount_{{ side }}) from cells
        ) using ({{ series }}, period_{{ side }}, age_from)
    {% endfor %}
),

years as (
    select
        *,
        unnest(range(period_from, period_from + span))::integer as year
    from slopes
)

select
    {{ series }},
    year,
    age_from,
    exp(least(greatest(slope, -0.1), 0.1) * (year - period_from)) as weight,
    weight / avg(weight) over (partition by {{ series }}, period_from, age_from) as tilt
from years
