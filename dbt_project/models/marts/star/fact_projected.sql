{{ config(materialized='view') }}

{{ finest_facts('projections_by_age', ['method', 'scenario']) }}
