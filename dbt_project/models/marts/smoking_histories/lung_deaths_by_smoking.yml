version: 2

models:
  - name: lung_deaths_by_smoking
    description: >-
      Lung cancer deaths split by each lung model's shares for never, current and former smokers. One row per
      analysis, region, site, sex, method, scenario, year, age group and status, with no totals. Observed
      years are under the baseline only.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, site, sex, method, scenario, year, age_from, smoking_status)
      - not_null:
          arguments:
            column_name: analysis || region || site || sex || method || scenario || year || age_from || smoking_status
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - name: smoking_status
        data_type: varchar
        description: never, current or former.
      - name: is_observed
        data_type: boolean
        description: Whether the age group's deaths were observed. Their split is always the model's.
      - name: deaths
        data_type: double
        description: Deaths among people of this status, which is not the number that smoking caused.
      - name: share
        data_type: double
        description: Their share of the age group's deaths, from 0 to 1.
