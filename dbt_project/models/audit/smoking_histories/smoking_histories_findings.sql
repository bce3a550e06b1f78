select
    analysis,
    'smoking_known_in_backtest' as rule,
    'back-tests of the lung models hold out deaths but not smoking, so they flatter a true forecast' as message
from {{ source('model', 'backtests') }}
semi join (
    select distinct
        analysis,
        method
    from {{ source('model', 'death_shares') }}
) using (analysis, method)
group by analysis
