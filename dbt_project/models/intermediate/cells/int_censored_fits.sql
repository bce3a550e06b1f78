-- Fits rates to each series that hides counts, by Poisson likelihood: a hidden cell counts as "within its bounds".
-- The log rate is a parabola in age, plus a small effect of each age, plus a linear trend. One row per file, series and age.
-- Example: lung is "<5" under age 45 in every year, and halves with each five years down from 60
-- -> the curve goes on falling, to rates that give children next to no cases.
{% set series %}file_id, source_series_id{% endset %}
{% set rounds = 10 %}
{# The parabola's terms, in twenties of years from age 60: a mean, a spread between sites, and one between a site's regions.
   They are near CI5plus's, with a lower and vaguer level, since it is the rare sites that are hidden. #}
{% set priors = [(-9.5, 2.5, 0.5), (1.2, 0.65, 0.25), (-0.37, 0.35, 0.15)] %}
{% set age_sd, trend_sd = 0.3, 0.015 %}

with recursive periods as materialized (
    select
        {{ series }},
        dense_rank() over (order by {{ series }})::integer as fit_id,
        age_from,
        lowest,
        highest,
        ((age_from + least(max(age_to), greatest(age_from + 4, 89)) + 1) / 2 - 60) / 20 as x,
        avg(avg(year)) over (partition by {{ series }}) as middle_year,
        avg(year) - middle_year as t,
        coalesce(sum(known), 0) as shown,
        coalesce(sum(person_years) filter (where known is not null), 0) as shown_people,
        count(*) - count(known) as hidden,
        coalesce(avg(person_years) filter (where known is null), 1) as hidden_people
    from {{ ref('int_censored_cells') }}
    where age_kind = 'range' and (known is not null or highest is not null)
    group by {{ series }}, age_from, lowest, highest, year // 5
),

moments as materialized ({{ cut_poisson_moments('periods') }}
),

series as materialized (
    select
        fit_id,
        {{ series }},
        measure,
        dense_rank() over (order by measure, source_site_id, sex) as peers,
        min(middle_year) as middle_year,
        sum(shown) / (sum(shown) + 200) as trust
    from periods
    inner join (select distinct
        source_series_id,
        measure,
        source_site_id,
        sex
    from {{ ref('int_slices') }}) using (source_series_id)
    group by fit_id, {{ series }}, measure, source_site_id, sex
),

-- Each round is a step of Newton's method.
fits as (
    select
        fit_id,
        age_from,
        0 as round,
        ln(
            (0.1 + sum(shown + hidden * (lowest + coalesce(highest - lowest, 0) / 4))) / sum(shown_people + hidden * hidden_people)
        ) as log_rate,
        0::double as trend,
    {% for prior in priors %}
        {{ prior[0] }}::double as term_{{ loop.index0 }}{{ ',' if not loop.last }}
    {% endfor %}
    from periods
    group by all

    union all
    (
        with expected as (
            select
                *,
                exp(log_rate + trend * t) * shown_people as shown_mean,
                log_rate + trend * t + ln(hidden_people) as log_mean,
                {{ mean_step('log_mean') }} as step
            from periods
            inner join fits using (fit_id, age_from)
            where round < {{ rounds }}
        ),

        scored as (
            select
                *,
                coalesce(hidden * greatest(exp(step_log_mean) - cut_variance, 0), 0) as hidden_information,
                shown_mean + hidden_information as information,
                shown - shown_mean
                + coalesce(hidden * (cut_mean - exp(step_log_mean)) - hidden_information * (log_mean - step_log_mean), 0) as score
            from expected
            left join moments using (lowest, highest, step)
        ),

        ages as materialized (
            select
                fit_id,
                age_from,
                {% for column in ['round', 'x', 'log_rate', 'trend', 'term_0', 'term_1', 'term_2'] %}
                    min({{ column }}) as {{ column }},
                {% endfor %}
                -- An age's own effect takes up a part of what the age says, and leaves this much to the parabola.
                1 / (1 + sum(information) * {{ age_sd ** 2 }}) as left_over,
                sum(information) as weight,
                sum(information * log_rate + score) as pull,
                sum(score * t) as trend_score,
                sum(information * t * t) as trend_information
            from scored
            group by fit_id, age_from
        ),

        summed as (
            select
                fit_id,
                {% for power in range(5) %}
                    sum(left_over * weight{{ ' * x' * power }}) as s{{ power }},
                {% endfor %}
                {% for power in range(3) %}
                    sum(left_over * pull{{ ' * x' * power }}) as pull_{{ power }},
                    min(term_{{ power }}) as term_{{ power }},
                {% endfor %}
                (sum(trend_score) - min(trend) / {{ trend_sd ** 2 }}) / (sum(trend_information) + 1 / {{ trend_sd ** 2 }}) as trend_step
            from ages
            group by fit_id
        ),

        -- A curve is drawn to those of its site and sex in other regions, or else to the shape of its file's other series.
        with_means as (
            select
                *,
                greatest(sum(trust) over site - trust, 0) as others,
                {{ priors[0][0] }} as usual_0,
                {% for n in [1, 2] %}
                    (0.2 * {{ priors[n][0] }} + sum(trust * term_{{ n }}) over kin - trust * term_{{ n }})
                    / (0.2 + sum(trust) over kin - trust) as usual_{{ n }},
                {% endfor %}
                {% for n in range(3) %}
                    (0.2 * usual_{{ n }} + sum(trust * term_{{ n }}) over site - trust * term_{{ n }}) / (0.2 + others) as mean_{{ n }},
                {% endfor %}
                others / (0.2 + others) as closeness
            from summed
            inner join series using (fit_id)
            window
                site as (partition by peers),
                kin as (partition by file_id, measure)
        ),

        -- Student's t with four degrees of freedom, which lets go of a curve that is plainly unlike the rest, as testis is.
        with_priors as (
            select
                {% for _, wide, narrow in priors %}
                    {% set n = loop.index0 %}
                    5 / (4 * ((1 - closeness) * {{ wide ** 2 }} + closeness * {{ narrow ** 2 }}) + pow(term_{{ n }} - mean_{{ n }}, 2))
                        as precision_{{ n }},
                    pull_{{ n }} + precision_{{ n }} * mean_{{ n }} as r{{ n }},
                {% endfor %}
                *
            from with_means
        ),

        -- Three equations in the parabola's terms, by elimination.
        solved as (
            select
                fit_id,
                trend_step,
                s0 + precision_0 as pivot_0,
                s2 + precision_1 - s1 * s1 / pivot_0 as pivot_1,
                s3 - s1 * s2 / pivot_0 as mixed,
                r1 - s1 * r0 / pivot_0 as rest,
                (r2 - s2 * r0 / pivot_0 - mixed * rest / pivot_1)
                / (s4 + precision_2 - s2 * s2 / pivot_0 - mixed * mixed / pivot_1) as bend,
                (rest - mixed * bend) / pivot_1 as slope,
                (r0 - s1 * slope - s2 * bend) / pivot_0 as level
            from with_priors
        )

        select
            fit_id,
            age_from,
            round + 1 as next_round,
            -- Far under its bound a hidden cell resists nothing, so a full step upwards would overshoot.
            least(left_over * (level + slope * x + bend * x * x + pull * {{ age_sd ** 2 }}), log_rate + 1 / (round + 2)) as next_log_rate,
            trend + least(greatest(0.7 * trend_step, -0.02), 0.02) as next_trend,
            level,
            slope,
            bend
        from ages
        inner join solved using (fit_id)
    )
)

select
    {{ series }},
    age_from,
    log_rate - trend * middle_year as log_rate_in_year_0,
    trend
from fits
inner join series using (fit_id)
where round = {{ rounds }}
