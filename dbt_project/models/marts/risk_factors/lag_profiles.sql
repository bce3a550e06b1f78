select * exclude (scenario) from {{ source('model', 'lag_profiles') }}
where scenario = 'baseline'
order by all
