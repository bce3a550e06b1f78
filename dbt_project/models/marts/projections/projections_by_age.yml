version: 2

models:
  - name: projections_by_age
    description: >-
      Projected counts by year and age group. This is the finest grain and holds no totals, so counts can be
      summed within one analysis, measure, method and scenario.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, method, scenario, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || method || scenario || year || age_from
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
      - {name: count, data_type: double, description: '{{ doc("count") }}'}
      - {name: population, data_type: double, description: '{{ doc("population") }}'}
      - {name: rate, data_type: double, description: '{{ doc("rate") }}'}
