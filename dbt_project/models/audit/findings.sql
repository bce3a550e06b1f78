-- Every warning of a build: those about the inputs and each topic, and those known only after fitting, such as fallbacks.
-- One row per message, with its rule, and the analysis or file that it is about, if any.
-- Example: marts.fits shows that constant_rate replaced log_linear for male lung deaths -> fallback,
-- "log_linear could not be fitted to mortality for lung (male); constant_rate stands in. See marts.fits".
with fits as (
    select
        *,
        site || ' (' || sex || if(count(distinct region) over () > 1, ', ' || region, '') || ')' as series_name
    from {{ ref('fits') }}
),

found as (
    select * from {{ ref('input_findings') }}
    union all by name
    select * from {{ ref('risk_factors_findings') }}
    union all by name
    select * from {{ ref('survivors_findings') }}
    union all by name
    select * from {{ ref('smoking_histories_findings') }}

    union all by name
    select
        analysis,
        'fallback' as rule,
        format(
            '{} could not be fitted to {} for {}; {} stands in. See marts.fits',
            method, measure, {{ some_names('series_name', 3) }}, method_used
        ) as message
    from fits
    where is_fallback
    group by analysis, measure, method, method_used

    union all by name
    select
        analysis,
        'definition_step' as rule,
        format(
            '{} steps where its definition changes, so earlier years are rescaled for fitting, for {}. See marts.fits',
            measure, {{ some_names('series_name', 3) }}
        ) as message
    from fits
    where adjustment is not null
    group by analysis, measure

    union all by name
    select
        analysis,
        'caveat' as rule,
        format('{} of {}: {}', measure, {{ some_names('site') }}, caveat) as message
    from fits
    where caveat is not null
    group by analysis, measure, caveat

    union all by name
    select
        analysis,
        'no_backtest' as rule,
        format(
            'no back-test of {} from {} ({}): it needs fitted years up to then, and observed years after',
            measure, {{ year_runs('origin') }}, {{ some_names('region') }}
        ) as message
    from {{ ref('backtest_origins') }}
    anti join {{ ref('backtests') }} using (analysis, region, measure, origin)
    group by analysis, measure

    union all by name
    select
        'no_comparison' as rule,
        format(
            'the projections of {} match no region, site, sex and ages that are projected here, so are not in marts.comparisons',
            dataset
        ) as message
    from (
        select distinct dataset from {{ ref('int_file_slices') }}
        where dataset != 'observed'
    )
    anti join (select source as dataset from {{ ref('comparisons') }}) using (dataset)
)

select
    analysis,
    file_name,
    rule,
    message
from found
order by analysis nulls first, file_name, rule, message
