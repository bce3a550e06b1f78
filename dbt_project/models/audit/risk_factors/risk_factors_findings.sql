select
    analysis,
    null::varchar as file_name,
    'idle_scenario' as rule,
    format('no model reads anything that the scenario {} changes, so it equals the baseline', scenario) as message
from {{ ref('stg_model__differences') }}
anti join {{ source('model', 'scenarios_left_out') }} using (analysis, scenario)
group by analysis, scenario
having count(interval_kind) = 0

union all by name
select
    analysis,
    'scenario_left_out' as rule,
    format(
        'the scenario {} has no {} of {}, nor the sums that need it: {}',
        scenario, measure, {{ some_names("site || ' (' || sex || ', ' || region || ')'", 3) }}, reason
    ) as message
from {{ source('model', 'scenarios_left_out') }}
group by analysis, scenario, measure, reason

union all by name
select
    analysis,
    'no_attributable_deaths' as rule,
    format(
        'no attributable deaths for {}, because {}', {{ some_names("site || ' (' || sex || ', ' || region || ')'", 3) }}, reason
    ) as message
from {{ source('model', 'risk_factor_notes') }}
group by analysis, reason

union all by name
select
    analysis,
    'assumed_exposure' as rule,
    format('{} in {} is rebuilt with {}. See marts.exposures', covariate, {{ some_names('region') }}, assumptions) as message
from {{ ref('stg_model__exposures') }}
where assumptions is not null
group by analysis, covariate, assumptions
