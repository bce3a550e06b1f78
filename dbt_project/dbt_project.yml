name: cancercast
config-version: 2
profile: cancercast

flags:
  send_anonymous_usage_stats: false

seeds:
  cancercast:
    +schema: core

models:
  cancercast:
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: staging
    core:
      +schema: core
    audit:
      +schema: audit
    marts:
      +schema: marts
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
