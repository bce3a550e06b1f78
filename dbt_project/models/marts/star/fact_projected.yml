version: 2

models:
  - name: fact_projected
    description: >-
      Projected counts by year and age group, for BI tools. No row adds up others or overlaps them, so any rows of
      one analysis, measure, method and scenario can be summed. It is a view of marts.projections_by_age.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, method, scenario, year, age_group)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || method || scenario || year || age_group
    columns:
      - {name: site_key, data_type: varchar, description: '{{ doc("site_key") }}'}
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - {name: count, data_type: double, description: '{{ doc("count") }}'}
