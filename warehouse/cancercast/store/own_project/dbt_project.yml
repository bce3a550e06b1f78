# The dbt project around a user's models. Ours is copied into it as the package `cancercast`.
name: own_models
config-version: 2
profile: cancercast

flags:
  send_anonymous_usage_stats: false

seeds:
  own_models:
    +persist_docs:
      relation: true
      columns: true

models:
  own_models:
    +materialized: table
    +persist_docs:
      relation: true
      columns: true
