with modelled as (
    select * from {{ ref('stg_model__fits') }}
    where method_used in ('tsce_mixture', 'tsce_simulation', 'tsce_regression', 'lung_microsimulation', 'lung_model_mean')
)

select
    analysis,
    'lung_models_assumed' as rule,
    'the lung models follow published descriptions and are not CISNET''s programs. Parameters that the paper withholds are '
    || 'fitted or assumed, and distant years depend on the rule for the youngest cohorts. See marts.fits' as message
from modelled
group by analysis

union all
select
    analysis,
    'smoking_known_in_backtest' as rule,
    'back-tests of the lung models hold out deaths but not smoking, so a true forecast would do less well' as message
from {{ ref('stg_model__backtests') }}
semi join modelled using (analysis, method, method_used)
group by analysis
