name: cancercast
config-version: 2
profile: cancercast

macro-paths: [macros, materializations]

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
      summaries:
        int_observed_summary: &incremental_by_block
          +materialized: incremental
          +incremental_strategy: append
          +on_schema_change: fail
          # Only a build knows which blocks its copy of these tables still has right.
          +full_refresh: "{{ (target.name == 'sandbox') | as_bool }}"
          +pre-hook: "{{ delete_changed_blocks() }}"
        int_projected_summary: *incremental_by_block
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
