version: 2

models:
  - name: population_by_smoking
    description: >-
      The population split by the generator's shares of never, current and former smokers. One row per
      analysis, region, sex, scenario, year, age group and status, with no totals. Scenarios change the
      shares, not the number of people.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, sex, scenario, year, age_from, smoking_status)
      - not_null:
          arguments:
            column_name: analysis || region || sex || scenario || year || age_from || smoking_status
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - name: smoking_status
        data_type: varchar
        description: never, current or former.
      - name: population
        data_type: double
        description: People of this status.
      - name: share
        data_type: double
        description: Their share of the age group, from 0 to 1.
