version: 2

models:
  - name: trends_skipped
    description: The series that have too little data for marts.apc_effects or marts.joinpoints.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, description)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || description
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: description
        data_type: varchar
        description: >-
          `age_period_cohort` or `joinpoint`.
      - name: reason
        data_type: varchar
        description: What the data lack.
