{# A log mean as a whole number of steps, by which cut_poisson_moments is joined. #}
{% macro mean_step(log_mean) -%} round(50 * least(greatest({{ log_mean }}, -16), 6))::integer {%- endmacro %}

{#
    A query for the mean and variance of a Poisson count that is known to lie within bounds, for each pair of `lowest`
    and `highest` in `cells` and each mean_step. Looking them up is many times faster than summing them for each cell.
#}
{% macro cut_poisson_moments(cells) -%}
select
    lowest,
    highest,
    step,
    step / 50 as step_log_mean,
    sum(k * chance) / sum(chance) as cut_mean,
    greatest(sum(k * k * chance) / sum(chance) - cut_mean * cut_mean, 0) as cut_variance
from (
    select
        *,
        exp(k * step / 50 - lgamma(k + 1)) as chance
    from (select lowest, highest, unnest(range(least(lowest, highest), highest + 1)) as k from (select distinct lowest, highest from {{ cells }}))
    cross join (select unnest(range(-800, 301))::integer as step)
)
group by lowest, highest, step
{%- endmacro %}
