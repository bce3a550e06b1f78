{{ config(materialized='view') }}

{{ finest_facts('observed_by_age') }}
